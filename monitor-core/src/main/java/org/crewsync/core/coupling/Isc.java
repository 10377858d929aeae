package org.crewsync.core.coupling;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.signal.Scalp;

/**
 * The series of inter-subject correlation for one crew.
 *
 * @param places what {@link #PART} is divided by: the sites where they are known before the run,
 *     and else the regions of the head
 */
public record Isc(List<String> members, Duration window, List<String> places) {
  public static final String NAME = "isc";

  /** Each block alone. Blocks do not overlap, so any stretch has the z Σz / √n. */
  public static final String BLOCK = "isc_block";

  /** Where the crew's sequential test stands. */
  public static final String EVIDENCE = "isc_evidence";

  /** What a site, a band or blinks gave to the crew's z in a block. */
  public static final String PART = "isc_part";

  public static final List<String> BANDS = List.of("delta", "theta", "alpha", "beta");
  public static final String BLINKS = "blinks";

  /** The least signal that has a value. */
  public static final Duration SHORTEST = Duration.ofSeconds(32);

  public Isc {
    places =
        places.isEmpty()
            ? Stream.of(Scalp.Region.values()).map(Object::toString).toList()
            : List.copyOf(places);
  }

  /**
   * Whether the metric only explains {@code isc}, and so is not to be listed or tested beside it.
   */
  public static boolean isDetail(String metric) {
    return metric.startsWith(NAME + "_");
  }

  /** The weakest correlation that so many blocks would have shown. */
  static double weakestShown(long blocks, double correlationForEachZ) {
    // While the pattern is being learnt, a score is about three quarters of what it could be.
    return RisingEvidence.weakestShownIn(blocks) * correlationForEachZ / 0.75;
  }

  /** The usual time from a loss to its alarm, for a crew with this mean z in a block. */
  public static Duration usualDelay(double meanScore) {
    return LossLimits.of(new UsualScore(meanScore, 1), false, LossTolerance.USUAL).usualDelay(1);
  }

  public List<MetricInfo> metrics() {
    return List.of(
        new MetricInfo(
            NAME,
            "Inter-subject correlation",
            "How far people's EEG moves together between 2 and 16 Hz, whatever the amplitude. A stimulus or a movement that they share counts too.",
            "",
            -0.1,
            0.5,
            window,
            MetricInfo.Shape.PAIR,
            false,
            true),
        new MetricInfo(
            BLOCK,
            "Correlation in 4 s",
            "The inter-subject correlation of the latest 4 s alone. It is noisy, and is there to be averaged over a step or an event.",
            "",
            -0.5,
            1,
            CrewCoupling.BLOCK,
            MetricInfo.Shape.PAIR,
            false,
            true),
        new MetricInfo(
            EVIDENCE,
            "Evidence of coupling",
            "Where the alarm's test stands. Reaching 1 arms or clears the alarm, and falling from there to 0 raises it.",
            "",
            0,
            1,
            CrewCoupling.BLOCK,
            MetricInfo.Shape.CREW,
            false,
            false),
        new MetricInfo(
            PART,
            "Part of the correlation",
            "What a site, a band or shared blinks gave to the crew's z in the latest 4 s.",
            "",
            -2,
            5,
            CrewCoupling.BLOCK,
            MetricInfo.Shape.CREW,
            false,
            false));
  }

  /** In the order of an update's readings. */
  public List<Series> series() {
    List<Series> series = new ArrayList<>();
    scopes().forEach(scope -> series.add(new Series(NAME, scope)));
    scopes().forEach(scope -> series.add(new Series(BLOCK, scope)));
    series.add(new Series(EVIDENCE, Scope.CREW));
    places.forEach(place -> series.add(new Series(PART, Scope.CREW, "", place)));
    BANDS.forEach(band -> series.add(new Series(PART, Scope.CREW, band, "")));
    series.add(new Series(PART, Scope.CREW, BLINKS, ""));
    return series;
  }

  private List<Scope> scopes() {
    List<Scope> scopes = new ArrayList<>(List.of(Scope.CREW));
    members.forEach(member -> scopes.add(new Scope.Member(member)));
    scopes.addAll(Scope.pairsOf(members));
    return scopes;
  }
}
