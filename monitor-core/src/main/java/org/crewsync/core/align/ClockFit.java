package org.crewsync.core.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.core.align.Envelope.Point;
import org.crewsync.core.signal.Grid;

/**
 * The line from a sample's place in its stream to its time, through the {@link Envelope} of the
 * stamps: the rate from the last three minutes, the offset from the last twenty seconds.
 */
final class ClockFit {
  private static final int RATE_POINTS = 720;
  private static final int OFFSET_POINTS = 80;
  private static final int POINTS_PER_REFIT = 8;
  private static final int POINTS_TO_RISE = 6;
  private static final int POINTS_TO_FALL = 2;
  private static final double SMOOTH_SECONDS = 1.1e-3;
  private static final double KNOWN_RATE_ERROR = 1e-4;

  private final double nominal;
  private final boolean counted;

  /** The offset may step between segments, as where an unknown number of samples is missing. */
  private final List<List<Point>> segments = new ArrayList<>();

  private Envelope envelope = new Envelope();
  private RateEstimate rate;
  private double period;
  private long anchorIndex;
  private double anchorTime;
  private double spread;
  private long seenUpTo;
  private long points;
  private int kept;
  private int above;
  private int below;
  private int slips;

  /** With {@code counted}, no sample goes missing unseen, so later stamps mean a slower link. */
  ClockFit(double nominalRate, boolean counted, List<StampedSample> steady) {
    this.nominal = 1 / nominalRate;
    this.counted = counted;
    period = nominal;
    rate = new RateEstimate(nominal, Double.POSITIVE_INFINITY, 0);
    // Which samples are the promptest depends on the period, which is found from them.
    for (int pass = 0; pass < 3; pass++) {
      segments.clear();
      kept = 0;
      restart(steady);
    }
  }

  /** Keeps the rate, and takes the offset afresh from these samples. */
  void restart(List<StampedSample> steady) {
    List<Point> segment = new ArrayList<>();
    envelope = new Envelope();
    for (StampedSample sample : steady) {
      Point point = envelope.add(sample, period);
      if (point != null) {
        segment.add(point);
      }
      seenUpTo = sample.index();
    }
    Point unfinished = segment.isEmpty() ? envelope.finish(period) : null;
    if (unfinished != null) {
      segment.add(unfinished);
    }
    segments.add(segment);
    kept += segment.size();
    above = 0;
    below = 0;
    refit(true);
  }

  /** Learns from the stream's next sample, unless it is more than {@code limit} off the line. */
  void observe(StampedSample sample, double limit) {
    Point point = sample.index() > seenUpTo ? envelope.add(sample, period) : null;
    if (point == null || Math.abs(point.time() - time(point.index())) > limit) {
      return;
    }
    double misfit = point.time() - time(point.index());
    above = misfit > resolution() && !counted ? above + 1 : 0;
    below = misfit < -resolution() ? below + 1 : 0;
    List<Point> segment = current();
    segment.add(point);
    kept++;
    boolean stepped = above == POINTS_TO_RISE || below == POINTS_TO_FALL;
    if (stepped) {
      List<Point> moved = segment.subList(segment.size() - above - below, segment.size());
      segments.add(new ArrayList<>(moved));
      moved.clear();
      above = 0;
      below = 0;
      slips += counted ? 0 : 1;
    }
    refit(++points % POINTS_PER_REFIT == 0 || kept < OFFSET_POINTS || stepped);
  }

  double time(long index) {
    return anchorTime + (index - anchorIndex) * period;
  }

  double period() {
    return period;
  }

  /** The least step in the stamps that stands out from their noise. */
  double resolution() {
    return 0.6 * period + 4 * rate.noise();
  }

  /** How late a delivery may be without a loss or a stall being suspected. */
  double usualLateness() {
    return spread + resolution();
  }

  /** Whether the stamps look computed, not measured; if so they may hide the device's drift. */
  boolean isSmooth() {
    return spread <= SMOOTH_SECONDS;
  }

  /** How far the line may be from the stream's least delay. */
  double error() {
    return rate.noise();
  }

  /** How far the line wanders from moment to moment. */
  double wobble() {
    return 2 * rate.noise() / Math.sqrt(Math.min(current().size(), OFFSET_POINTS));
  }

  /** How often samples may have gone missing without being counted. */
  int slips() {
    return slips;
  }

  OptionalDouble measuredRate() {
    boolean known = rate.error() < KNOWN_RATE_ERROR * nominal || period != nominal;
    return known ? OptionalDouble.of(1 / rate.period()) : OptionalDouble.empty();
  }

  private List<Point> current() {
    return segments.get(segments.size() - 1);
  }

  private void refit(boolean rateToo) {
    for (; kept > RATE_POINTS; kept--) {
      segments.get(0).remove(0);
      segments.removeIf(List::isEmpty);
    }
    List<Point> segment = current();
    List<Point> recent =
        segment.subList(Math.max(0, segment.size() - OFFSET_POINTS), segment.size());
    if (rateToo) {
      spread = usualSpread();
      rate = RateEstimate.of(segments, nominal, spread / kept);
      period = rate.trustedPeriod(nominal);
    }
    anchorIndex = recent.get(recent.size() - 1).index();
    double[] times = new double[recent.size()];
    Arrays.setAll(
        times, i -> recent.get(i).time() + (anchorIndex - recent.get(i).index()) * period);
    Arrays.sort(times);
    int half = (times.length + 1) / 2;
    double quartile = times[half / 2];
    double sum = 0;
    for (int i = 0; i < half; i++) {
      sum += Math.max(times[i] - quartile, -3 * rate.noise());
    }
    anchorTime = quartile + sum / half;
    snapToGrid();
  }

  /** The upper quartile of the latest points' spreads. */
  private double usualSpread() {
    double[] spreads = new double[Math.min(kept, OFFSET_POINTS)];
    int wanted = spreads.length;
    for (int s = segments.size() - 1; wanted > 0; s--) {
      for (int i = segments.get(s).size() - 1; i >= 0 && wanted > 0; i--) {
        spreads[--wanted] = segments.get(s).get(i).spread();
      }
    }
    Arrays.sort(spreads);
    return spreads[(spreads.length - 1) * 3 / 4];
  }

  /** Stamps that are the grid's own, but rounded, put a stream on the grid exactly. */
  private void snapToGrid() {
    double onGrid = Grid.seconds(Math.round(anchorTime * Grid.RATE));
    if (period == 1.0 / Grid.RATE && isSmooth() && Math.abs(anchorTime - onGrid) <= spread / 8) {
      anchorTime = onGrid;
    }
  }
}
