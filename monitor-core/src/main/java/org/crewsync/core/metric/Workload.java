package org.crewsync.core.metric;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.signal.Scalp;

/**
 * One member's theta power at Fz over alpha power at Pz, or at the nearest sites. Each is the
 * median over the window's segments, since a blink multiplies a segment's frontal theta.
 */
public record Workload(Duration window) implements MemberMetric {
  public static final String NAME = "workload";

  private static final MemberWindow.Feature<WindowSegments<double[]>> POWERS =
      WindowSegments.feature(Welch.SEGMENT, Welch.SEGMENT / 2, Workload::thetaAndAlpha);

  /** The labels that it reads among these; none if no label names a site. */
  public static List<String> sitesAmong(List<String> labels) {
    return positions(labels).stream().map(labels::get).toList();
  }

  /** In words, the sites that it reads among these. */
  public static String describeSites(List<String> labels) {
    List<String> front = Scalp.nearest(labels, "Fz").stream().map(labels::get).toList();
    List<String> back = Scalp.nearest(labels, "Pz").stream().map(labels::get).toList();
    return front.isEmpty()
        ? "none, since no channel's label names a site"
        : "theta at "
            + String.join(" and ", front)
            + " over alpha at "
            + String.join(" and ", back);
  }

  @Override
  public MetricInfo info() {
    return new MetricInfo(
        NAME,
        "Workload",
        "Frontal theta over parietal alpha, which tends to rise with mental effort. Compare a person only with their own baseline. Opening the eyes raises it too.",
        "",
        0,
        5,
        window,
        MetricInfo.Shape.MEMBER,
        true,
        false);
  }

  @Override
  public List<String> channels() {
    return List.of("nearest to Fz", "nearest to Pz");
  }

  @Override
  public Optional<List<Integer>> choose(List<String> labels) {
    return Optional.of(positions(labels));
  }

  /**
   * Two for the front, then two for the back. A site that is alone in being nearest comes twice.
   */
  private static List<Integer> positions(List<String> labels) {
    List<Integer> front = Scalp.nearest(labels, "Fz");
    List<Integer> back = Scalp.nearest(labels, "Pz");
    return front.isEmpty()
        ? List.of()
        : List.of(
            front.get(0), front.get(front.size() - 1), back.get(0), back.get(back.size() - 1));
  }

  @Override
  public Estimate estimate(MemberWindow member) {
    WindowSegments<double[]> segments = member.get(POWERS);
    List<double[]> used =
        IntStream.range(0, segments.count())
            .mapToObj(segments::get)
            .filter(Objects::nonNull)
            .toList();
    double alpha = median(used, 1);
    return new Estimate(
        alpha > 1e-20 ? median(used, 0) / alpha : Double.NaN,
        OptionalDouble.empty(),
        Estimate.qualityOfSegments(used.size(), segments.count()));
  }

  private static double median(List<double[]> powers, int which) {
    return new Median().evaluate(powers.stream().mapToDouble(both -> both[which]).toArray());
  }

  private static double[] thetaAndAlpha(MemberWindow member, int from) {
    return new double[] {
      power(member, 0, from, Fatigue.THETA), power(member, 2, from, Fatigue.ALPHA)
    };
  }

  private static double power(MemberWindow member, int firstChannel, int from, Band band) {
    double[] bins = new double[Welch.BINS];
    Welch.addSegment(member.channel(firstChannel), from, 2, bins);
    Welch.addSegment(member.channel(firstChannel + 1), from, 2, bins);
    return band.bins(Welch.SEGMENT).mapToDouble(bin -> bins[bin]).sum();
  }
}
