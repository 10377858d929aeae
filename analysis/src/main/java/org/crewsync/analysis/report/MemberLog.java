package org.crewsync.analysis.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;

/** One member's signal over the period. */
final class MemberLog {
  private static final int MOST_PROBLEMS = 50;

  private record Power(long time, double meanSquare) {}

  /** The primary channel's RMS in microvolts, over the last window. */
  final Trace amplitude = new Trace();

  final Spans unusable = new Spans();
  final Spans patchy = new Spans();
  final Spans paused = new Spans();
  final Spans clockInDoubt = new Spans();
  final RunningMean usable = new RunningMean();
  final RunningMean rateHz = new RunningMean();
  final RunningMean driftPpm = new RunningMean();
  final RunningMean packetLoss = new RunningMean();
  final DoubleSummaryStatistics errorSeconds = new DoubleSummaryStatistics();
  final Set<String> channels = new LinkedHashSet<>();

  /** Milliseconds for which each problem stood. */
  final Map<String, Long> problems = new LinkedHashMap<>();

  long interpolated;
  boolean byTriggers;

  private final long window;
  private final Deque<Power> recent = new ArrayDeque<>();
  private long interpolatedSoFar = -1;
  private long unbrokenSince;

  MemberLog(long window) {
    this.window = window;
  }

  /** Returns the amplitude over the last window, if there is one. */
  OptionalDouble add(MemberStatus status, Coverage.Hop hop) {
    usable.add(status.usable());
    if (status.quality() != Quality.GOOD) {
      (status.paused() ? paused : status.quality() == Quality.BAD ? unusable : patchy)
          .add(hop.from(), hop.to());
    }
    if (!status.problem().isEmpty()
        && (problems.size() < MOST_PROBLEMS || problems.containsKey(status.problem()))) {
      problems.merge(status.problem(), hop.to() - hop.from(), Long::sum);
    }
    status.channels().forEach(channel -> channels.add(channel.label()));
    addClock(status.clock(), hop);
    return addAmplitude(status, hop);
  }

  private void addClock(ClockStatus clock, Coverage.Hop hop) {
    clock.rateHz().ifPresent(rateHz::add);
    clock.driftPpm().ifPresent(driftPpm::add);
    clock.packetLoss().ifPresent(packetLoss::add);
    clock.errorSeconds().ifPresent(errorSeconds);
    byTriggers |= clock.byTriggers();
    if (!clock.problem().isEmpty()) {
      clockInDoubt.add(hop.from(), hop.to());
    }
    // The count runs from the start of a run, which may lie before the period.
    if (interpolatedSoFar >= 0) {
      interpolated +=
          clock.interpolated() - (clock.interpolated() < interpolatedSoFar ? 0 : interpolatedSoFar);
    }
    interpolatedSoFar = clock.interpolated();
  }

  private OptionalDouble addAmplitude(MemberStatus status, Coverage.Hop hop) {
    List<ChannelStatus> all = status.channels();
    double rms = all.isEmpty() ? 0 : all.get(all.size() - 1).rmsMicrovolts().orElse(0);
    while (!recent.isEmpty() && recent.getFirst().time() <= hop.to() - window) {
      recent.removeFirst();
    }
    if (rms <= 0) {
      return OptionalDouble.empty();
    }
    if (recent.isEmpty()) {
      unbrokenSince = hop.from();
    }
    recent.addLast(new Power(hop.to(), rms * rms));
    if (status.quality() == Quality.BAD || hop.to() - unbrokenSince < window) {
      return OptionalDouble.empty();
    }
    double sum = 0;
    for (Power power : recent) {
      sum += power.meanSquare();
    }
    double overWindow = Math.sqrt(sum / recent.size());
    amplitude.add(hop.to(), overWindow);
    return OptionalDouble.of(overWindow);
  }
}
