package org.crewsync.acquisition;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.acquisition.recording.RawRecordings.RawFile;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SourceEvent;

/** Collects what the sources of seats a and b report, and analyses it in virtual time. */
public final class LiveCrew {
  private record Report(double time, String seat, SourceEvent event) {}

  private final List<Report> reports = new ArrayList<>();

  public Consumer<SourceEvent> seat(String seat, DoubleSupplier clock) {
    return event -> reports.add(new Report(clock.getAsDouble(), seat, event));
  }

  /** The updates from the first whole window on. */
  public List<Update> analyse() {
    return analyse(CrewListener.NONE);
  }

  /** The same, with a recorder that is given every channel. */
  public List<Update> analyse(CrewListener recorder) {
    List<Update> updates = new ArrayList<>();
    PipelineSettings settings =
        Settings.bind(
            PipelineSettings.class, Map.of("analysis", Map.of("metrics", "bicoherence, mi")));
    CrewListener output =
        new CrewListener() {
          @Override
          public void onUpdate(Update update) {
            updates.add(update);
          }

          @Override
          public void onSignal(String member, List<String> channels, long first, double[][] step) {
            recorder.onSignal(member, channels, first, step);
          }

          @Override
          public void onSkew(String member, SourceEvent.Skew skew) {
            recorder.onSkew(member, skew);
          }
        };
    Pipeline pipeline =
        new Pipeline(
            new CrewPlan(
                "unit",
                List.of(Seat.of("a"), Seat.of("b")),
                settings,
                recorder != CrewListener.NONE),
            Instant.EPOCH,
            output);
    pipeline.follow(Protocol.parse("baseline=72,task"), "");
    reports.sort(Comparator.comparingDouble(Report::time));
    for (Report report : reports) {
      pipeline.accept(report.seat(), report.event());
      pipeline.advanceTo(report.time());
    }
    return updates.stream().filter(update -> update.elapsed().toSeconds() >= 32).toList();
  }

  /** Takes what raw recordings of seats a and b give. */
  public static LiveCrew replaying(List<RawFile> files) {
    LiveCrew crew = new LiveCrew();
    List<ReplayFile> paths = files.stream().map(file -> new ReplayFile(null, file.path())).toList();
    double[] now = {0};
    try (RecordedCrew replay = RecordedCrew.open(paths, ReadOptions.defaults())) {
      replay.play(
          (seat, event) -> crew.seat(seat, () -> now[0]).accept(event),
          reached -> {
            now[0] = reached;
            return true;
          });
    }
    return crew;
  }

  public static Reading pair(Update update) {
    return update.reading(new Series("bicoherence", Scope.parse("a+b"))).orElseThrow();
  }

  public static double share(List<Update> updates, Predicate<Reading> test) {
    return (double) updates.stream().map(LiveCrew::pair).filter(test).count() / updates.size();
  }
}
