package org.crewsync.acquisition.playback;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.SampleStream;
import org.crewsync.acquisition.file.Wearer;

/**
 * A stream's first trigger events, in seconds from its origin.
 *
 * @param fromMarkers whether they are markers, since the stream has no triggers of its own
 * @param duration of the whole stream
 */
record TriggerEvents(List<Event> events, boolean fromMarkers, double duration) {
  private static final int MOST = 256;

  /** Covers the jitter of time stamps, and the drift over the first events. */
  private static final double TOLERANCE_SECONDS = 0.1;

  record Event(double time, double code) {}

  /** A time of another stream's origin on this one's clock, and how many events then coincide. */
  record Match(double offset, int events) {}

  static TriggerEvents of(SampleStream stream) {
    Wearer wearer = stream.wearers().get(0);
    Column trigger = wearer.trigger();
    double threshold =
        trigger != null && wearer.photodiode() ? threshold(stream, trigger) : Double.NaN;
    List<Event> onsets = new ArrayList<>();
    List<Event> markers = new ArrayList<>();
    double[] lastCodeAndTime = {Double.NaN, 0};
    stream.scan(
        rows -> {
          for (int i = 0; trigger != null && i < rows.size() && onsets.size() < MOST; i++) {
            double value = rows.columns()[trigger.index()][i];
            double code =
                wearer.photodiode() ? (value > threshold ? 1 : 0) : Double.isNaN(value) ? 0 : value;
            if (code != 0 && code != lastCodeAndTime[0] && !Double.isNaN(lastCodeAndTime[0])) {
              onsets.add(new Event(rows.stamps()[i], code));
            }
            lastCodeAndTime[0] = code;
          }
          lastCodeAndTime[1] = rows.stamps()[rows.size() - 1];
        },
        marker -> {
          if (markers.size() < MOST) {
            markers.add(new Event(marker.time(), MarkerTriggers.code(marker.text())));
          }
        });
    List<Event> events = onsets.isEmpty() ? markers : onsets;
    events.sort(Comparator.comparingDouble(Event::time));
    return new TriggerEvents(events, onsets.isEmpty() && !markers.isEmpty(), lastCodeAndTime[1]);
  }

  /** The ways to lay the other stream's events on these, those that pair early events first. */
  List<Match> matches(TriggerEvents other) {
    List<Match> matches = new ArrayList<>();
    for (int sum = 0; sum < events.size() + other.events.size(); sum++) {
      for (int i = Math.max(0, sum - other.events.size() + 1);
          i <= Math.min(sum, events.size() - 1);
          i++) {
        Event own = events.get(i);
        Event theirs = other.events.get(sum - i);
        if (Math.min(i, sum - i) < 8 && own.code() == theirs.code()) {
          double offset = own.time() - theirs.time();
          matches.add(new Match(offset, coinciding(other, offset)));
        }
      }
    }
    return matches;
  }

  private int coinciding(TriggerEvents other, double offset) {
    int count = 0;
    int from = 0;
    for (Event theirs : other.events) {
      double time = theirs.time() + offset;
      while (from < events.size() && events.get(from).time() < time - TOLERANCE_SECONDS) {
        from++;
      }
      for (int i = from;
          i < events.size() && events.get(i).time() <= time + TOLERANCE_SECONDS;
          i++) {
        if (events.get(i).code() == theirs.code()) {
          count++;
          break;
        }
      }
    }
    return count;
  }

  /** Halfway between the mean light level and the brightest. */
  private static double threshold(SampleStream stream, Column light) {
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    stream.scan(
        rows ->
            Arrays.stream(rows.columns()[light.index()]).filter(Double::isFinite).forEach(levels),
        marker -> {});
    return (levels.getAverage() + levels.getMax()) / 2;
  }
}
