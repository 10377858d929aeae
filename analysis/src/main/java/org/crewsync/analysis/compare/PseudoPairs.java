package org.crewsync.analysis.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.InputException;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.signal.SourceEvent;

/**
 * The pseudo-pair control. Each pair of seats is computed twice, by the real pipeline and over the
 * same time: as recorded, and with the second seat taken from another run of the same protocol.
 * What the protocol alone causes is in both, so only what the real pairs have beyond it can be
 * their interaction.
 */
public final class PseudoPairs {

  /** One crew's recording. Crews' seats are matched by position. */
  public record Run(CrewPlan plan, CrewFeed feed) {}

  private final Protocol protocol;
  private final Field field;
  private final ComparedWindows pseudo;
  private final ComparedWindows real;

  public PseudoPairs(List<MetricInfo> metrics, Protocol protocol, String phase, Field field) {
    List<MetricInfo> ofPairs =
        metrics.stream().filter(metric -> metric.shape() != MetricInfo.Shape.MEMBER).toList();
    if (ofPairs.isEmpty()) {
      throw new InputException(
          "the pseudo-pair control needs a metric of pairs, and these all measure one member");
    }
    ComparedWindows.Selection measure = new ComparedWindows.Selection(ofPairs, Scope.CREW, field);
    this.protocol = protocol;
    this.field = field;
    pseudo =
        new ComparedWindows(
            "pseudo-pairs (people from different runs) in " + phase, phase, measure);
    real = new ComparedWindows("real pairs in " + phase, phase, measure);
  }

  /**
   * Plays a run beside the one that lends it partners, until either ends. For the two sides to hold
   * the same people, every run must lend once.
   */
  public void add(Run run, Run lender) {
    int size = run.plan().seats().size();
    if (lender.plan().seats().size() != size) {
      throw new InputException(
          "the runs must have crews of one size, but one has %s members and another %s"
              .formatted(size, lender.plan().seats().size()));
    }
    Player own = new Player(run);
    Player lent = new Player(lender);
    List<PairRun> reals = new ArrayList<>();
    List<PairRun> pseudos = new ArrayList<>();
    for (int a = 0; a < size; a++) {
      for (int b = a + 1; b < size; b++) {
        reals.add(pair(own, a, own, b));
        pseudos.add(pair(own, a, lent, b));
      }
    }
    List<PairRun> all = Stream.concat(reals.stream(), pseudos.stream()).toList();
    real.startOver();
    pseudo.startOver();
    for (boolean more = true; more; ) {
      more = (own.reached <= lent.reached ? own : lent).play();
      for (PairRun pair : all) {
        pair.advanceTo(Math.min(own.reached, lent.reached), !more);
      }
      while (all.stream().allMatch(PairRun::hasUpdate)) {
        List<Update> realUpdates = reals.stream().map(PairRun::take).toList();
        List<Update> pseudoUpdates = pseudos.stream().map(PairRun::take).toList();
        real.accept(mean(realUpdates, pseudoUpdates));
        pseudo.accept(mean(pseudoUpdates, realUpdates));
      }
    }
  }

  /** Pseudo-pairs first, so that "higher" means that the real pairs are. */
  public Comparison comparison() {
    return new Comparison(pseudo, real);
  }

  private PairRun pair(Player first, int firstSeat, Player second, int secondSeat) {
    Seat one = first.run.plan().seats().get(firstSeat);
    Seat other = second.run.plan().seats().get(secondSeat);
    PairRun pair = new PairRun(one, other, first.run.plan().settings(), protocol);
    first.send(one, pair::acceptFirst);
    second.send(other, pair::acceptSecond);
    return pair;
  }

  private Update mean(List<Update> pairs, List<Update> counterparts) {
    Map<Series, RunningMean> zs = means(pairs, counterparts, Field.Z);
    List<Reading> readings = new ArrayList<>();
    means(pairs, counterparts, field)
        .forEach(
            (series, mean) ->
                readings.add(
                    mean.count() == 0
                        ? Reading.bad(series, true)
                        : new Reading(
                            series,
                            mean.mean(),
                            mean.mean(),
                            requireNonNull(zs.get(series)).mean(),
                            Quality.GOOD,
                            true)));
    Update any = pairs.get(0);
    return new Update(any.crew(), any.time(), any.elapsed(), any.phase(), readings, List.of());
  }

  /** Over those pairs whose counterparts have a number too, so that both sides match. */
  private static Map<Series, RunningMean> means(
      List<Update> pairs, List<Update> counterparts, Field field) {
    Map<Series, RunningMean> means = new LinkedHashMap<>();
    for (int i = 0; i < pairs.size(); i++) {
      for (Reading reading : pairs.get(i).readings()) {
        if (reading.withinPhase() && reading.series().scope().equals(Scope.CREW)) {
          RunningMean mean = means.computeIfAbsent(reading.series(), unused -> new RunningMean());
          if (counterparts
              .get(i)
              .reading(reading.series())
              .filter(other -> field.of(other).isPresent())
              .isPresent()) {
            field.of(reading).ifPresent(mean::add);
          }
        }
      }
    }
    return means;
  }

  /** Hands each member's events to every pair that the member is in. */
  private static final class Player {
    private final Run run;
    private final Map<String, Consumer<SourceEvent>> sinks = new HashMap<>();
    private double reached;

    Player(Run run) {
      this.run = run;
    }

    void send(Seat seat, Consumer<SourceEvent> sink) {
      sinks.merge(seat.id(), sink, Consumer::andThen);
    }

    boolean play() {
      OptionalDouble next =
          run.feed()
              .next((member, event) -> sinks.getOrDefault(member, unused -> {}).accept(event));
      reached = next.orElse(reached);
      return next.isPresent();
    }
  }
}
