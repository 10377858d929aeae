package org.crewsync.acquisition.playback;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent.Marker;

/** Turns markers into trigger codes, so that files with only annotations can be aligned by them. */
final class MarkerTriggers {
  private static final Pattern CODE = Pattern.compile("(?:Stimulus/)?S?\\s*([1-9]\\d{0,4})");

  private final Queue<Marker> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Marker::time));
  private final double halfPeriod;

  MarkerTriggers(double rate) {
    halfPeriod = 0.5 / rate;
  }

  /** The number that the text names, or else one that stands for the text. */
  static int code(String text) {
    Matcher number = CODE.matcher(text);
    return number.matches()
        ? Integer.parseInt(number.group(1))
        : (1 << 17) + (text.hashCode() & 0xfffff);
  }

  void add(Marker marker) {
    waiting.add(marker);
  }

  /** The block, with each marker's code at the sample nearest to it. */
  SampleBlock addTo(SampleBlock block) {
    double[] codes = new double[block.size()];
    for (int i = 0; i < codes.length; i++) {
      while (!waiting.isEmpty() && waiting.element().time() < block.stamps()[i] + halfPeriod) {
        Marker marker = waiting.remove();
        if (block.stamps()[i] - marker.time() < 4 * halfPeriod) {
          codes[i] = code(marker.text());
        }
      }
    }
    return new SampleBlock(block.stamps(), block.microvolts(), block.counters(), codes);
  }
}
