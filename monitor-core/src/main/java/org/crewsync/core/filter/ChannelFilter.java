package org.crewsync.core.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.crewsync.core.signal.Grid;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** Butterworth high-pass (order 2), band-stops (order 2) and low-pass (order 9) for one channel. */
public final class ChannelFilter {
  private static final double NOTCH_WIDTH_HZ = 4;

  /** One second-order section, in direct form II. Running iirj's own takes twice as long. */
  private static final class Section {
    private final double a1;
    private final double a2;
    private final double b0;
    private final double b1;
    private final double b2;
    private double last;
    private double beforeLast;

    Section(Biquad design) {
      a1 = design.getA1() / design.getA0();
      a2 = design.getA2() / design.getA0();
      b0 = design.getB0() / design.getA0();
      b1 = design.getB1() / design.getA0();
      b2 = design.getB2() / design.getA0();
    }

    double next(double input) {
      double state = input - a1 * last - a2 * beforeLast;
      double output = b0 * state + b1 * last + b2 * beforeLast;
      beforeLast = last;
      last = state;
      return output;
    }
  }

  private final Section[] sections;
  private boolean running;
  private double offset;

  public ChannelFilter(FilterSettings settings) {
    List<Butterworth> chain = new ArrayList<>();
    if (settings.enabled()) {
      addTo(chain).highPass(2, Grid.RATE, settings.highPassHz());
      for (double centre : settings.notchesHz()) {
        addTo(chain).bandStop(2, Grid.RATE, centre, NOTCH_WIDTH_HZ);
      }
      addTo(chain).lowPass(9, Grid.RATE, settings.lowPassHz());
    }
    sections =
        chain.stream()
            .flatMap(stage -> IntStream.range(0, stage.getNumBiquads()).mapToObj(stage::getBiquad))
            .map(Section::new)
            .toArray(Section[]::new);
  }

  /**
   * Filters the next sample. NaN gives NaN, and the filter then starts afresh: no gap is bridged.
   */
  public double next(double microvolts) {
    if (Double.isNaN(microvolts)) {
      running = false;
      return Double.NaN;
    }
    if (!running) {
      restart(microvolts);
    }
    double value = microvolts - offset;
    for (Section section : sections) {
      value = section.next(value);
    }
    return value;
  }

  private void restart(double first) {
    for (Section section : sections) {
      section.last = 0;
      section.beforeLast = 0;
    }
    // An amplifier's offset would otherwise ring through the high-pass for seconds.
    offset = first;
    running = true;
  }

  private static Butterworth addTo(List<Butterworth> chain) {
    Butterworth stage = new Butterworth();
    chain.add(stage);
    return stage;
  }
}
