package org.crewsync.analysis.compare;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.analysis.SiteSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Update;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;

/** Compares recordings of one protocol, which it plays through the pipeline. */
public final class RecordedComparison {
  private final SiteSettings config;
  private final String crew;
  private final ReadOptions options;
  private final Protocol protocol;
  private final Consumer<String> onWarning;
  private final Set<String> warned = new HashSet<>();

  /** Seats and channels are those of {@code crew}. */
  public RecordedComparison(
      SiteSettings config,
      String crew,
      ReadOptions options,
      Protocol protocol,
      Consumer<String> onWarning) {
    this.config = config;
    this.crew = crew;
    this.options = options;
    this.protocol = protocol;
    this.onWarning = onWarning;
  }

  /** Two runs, whose files are each {@code [ID=]FILE}. */
  public Comparison twoRuns(List<String> one, List<String> other, Sides sides) {
    requirePhases(sides);
    ComparedWindows first = sides.first(String.join(" ", one), metrics());
    ComparedWindows second = sides.second(String.join(" ", other), metrics());
    play(one, first);
    play(other, second);
    return new Comparison(first, second);
  }

  /** Two phases of one run. */
  public Comparison twoPhases(List<String> files, Sides sides) {
    requirePhases(sides);
    ComparedWindows first = sides.first(String.join(" ", files), metrics());
    ComparedWindows second = sides.second(String.join(" ", files), metrics());
    play(files, first.andThen(second));
    return new Comparison(first, second);
  }

  /** The pseudo-pair control, in which each run borrows partners from the next. */
  public Comparison pseudoPairs(List<List<String>> runs, Sides sides) {
    requirePhases(sides);
    if (runs.size() < 2) {
      throw new InputException(
          "the pseudo-pair control needs at least two runs: give --run for each");
    }
    requireDistinct(runs);
    PseudoPairs control = new PseudoPairs(metrics(), protocol, sides.firstPhase(), sides.field());
    for (int i = 0; i < runs.size(); i++) {
      try (CrewFeed own = open(runs.get(i));
          CrewFeed lender = open(runs.get((i + 1) % runs.size()))) {
        control.add(new PseudoPairs.Run(plan(own), own), new PseudoPairs.Run(plan(lender), lender));
        warn(own);
      }
    }
    return control.comparison();
  }

  private List<MetricInfo> metrics() {
    return CrewPlan.of(crew, List.of("a", "b"), config.pipeline()).metrics();
  }

  private void play(List<String> files, Consumer<Update> sink) {

    try (CrewFeed feed = open(files)) {
      CrewSetup setup = config.setup(crew, feed.members(), feed.streams()).withProtocol(protocol);
      new CrewMonitor(setup, Instant.EPOCH, CrewListener.ofUpdates(sink)).playAll(feed, () -> {});
      warn(feed);
    }
  }

  private void requirePhases(Sides sides) {
    List<String> known = protocol.steps().stream().map(Protocol.Step::phase).distinct().toList();
    for (String phase : List.of(sides.firstPhase(), sides.secondPhase())) {
      if (!known.contains(phase)) {
        throw new InputException(
            "--phases: the protocol has no phase "
                + Text.quote(phase)
                + "; "
                + Text.suggest(phase, known));
      }
    }
  }

  /** A file in two runs would make real pairs of pseudo-pairs. */
  private static void requireDistinct(List<List<String>> runs) {
    Set<Path> seen = new HashSet<>();
    for (List<String> run : runs) {
      for (ReplayFile file : ReplayFile.parseAll(run)) {
        if (!seen.add(file.path().toAbsolutePath().normalize())) {
          throw new InputException(
              Text.oneLine(file.path().toString())
                  + " is given twice, but each run must be another recording");
        }
      }
    }
  }

  private CrewFeed open(List<String> files) {
    return RecordedCrew.open(ReplayFile.parseAll(files), options);
  }

  /** Channels go by position here, since the runs may have used different headsets. */
  private CrewPlan plan(CrewFeed feed) {
    return config.setup(crew, feed.members(), Map.of()).plan();
  }

  private void warn(CrewFeed feed) {
    Stream.concat(config.pipeline().analysis().warnings().stream(), feed.warnings().stream())
        .filter(warned::add)
        .forEach(onWarning);
  }
}
