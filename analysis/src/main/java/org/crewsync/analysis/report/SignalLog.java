package org.crewsync.analysis.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** The members' signal quality, clocks and amplitude, from the status in each update. */
final class SignalLog {
  /** The series that is known to follow amplitude, and is therefore shown beside it. */
  static final Series FOLLOWER = new Series("bispectrum", Scope.CREW);

  private static final int LEAST_WINDOWS_TO_CORRELATE = 20;

  final Map<String, MemberLog> members = new LinkedHashMap<>();

  /** The geometric mean of the members' amplitudes. */
  final Trace crewAmplitude = new Trace();

  private final SimpleRegression fit = new SimpleRegression();
  private final long window;

  SignalLog(Optional<MetricInfo> follower) {
    window = follower.map(MetricInfo::window).orElse(Planes.WINDOW).toMillis();
  }

  void add(Update update, Coverage.Hop hop) {
    RunningMean logs = new RunningMean();
    for (MemberStatus status : update.members()) {
      members
          .computeIfAbsent(status.id(), unused -> new MemberLog(window))
          .add(status, hop)
          .ifPresent(rms -> logs.add(Math.log10(rms)));
    }
    // With someone missing, the mean would jump though nobody's signal had changed.
    if (logs.count() > 0 && logs.count() == update.members().size()) {
      double log = logs.mean().orElseThrow();
      crewAmplitude.add(hop.to(), Math.pow(10, log));
      update
          .reading(FOLLOWER)
          .ifPresent(reading -> reading.value().ifPresent(value -> fit.addData(log, value)));
    }
  }

  /** Pearson's r between the follower and the logarithm of the crew's amplitude. */
  OptionalDouble correlation() {
    double r = fit.getR();
    return fit.getN() >= LEAST_WINDOWS_TO_CORRELATE && Double.isFinite(r)
        ? OptionalDouble.of(r)
        : OptionalDouble.empty();
  }
}
