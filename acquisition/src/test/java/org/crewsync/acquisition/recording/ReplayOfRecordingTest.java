package org.crewsync.acquisition.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.LongStream;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.signal.StreamInfo;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A live run with awkward sources is recorded, and its files are replayed through the pipeline. */
class ReplayOfRecordingTest {
  private static final Instant START = Instant.parse("2026-03-05T10:00:00.123456Z");
  private static final int SECONDS = 180;
  private static final PipelineSettings SETTINGS = Settings.defaults(PipelineSettings.class);

  @TempDir static Path data;
  private static Output live;

  private static class Output implements CrewListener {
    final List<Update> updates = new ArrayList<>();
    final List<String> markers = new ArrayList<>();

    @Override
    public void onUpdate(Update update) {
      updates.add(update);
    }

    @Override
    public void onEvent(CrewEvent event) {
      if (event.kind() == CrewEvent.Kind.MARKER) {
        markers.add(event.elapsed().toMillis() + " " + event.comment());
      }
    }
  }

  /** A headset with its own rate and offset, which is silent while {@code absent}. */
  private static final class Headset {
    final Random random;
    final double rate;
    final double offset;
    final DoublePredicate absent;
    final double[] state = new double[3];
    long count;
    boolean opened;

    Headset(int rate, double offset, DoublePredicate absent) {
      random = new Random(rate);
      this.rate = rate;
      this.offset = offset;
      this.absent = absent;
    }

    void deliver(double until, Consumer<SourceEvent> sink) {
      double[] stamps =
          LongStream.range(count, (long) (until * rate))
              .mapToDouble(i -> i / rate / 1.0001)
              .toArray();
      count += stamps.length;
      double[][] microvolts = new double[3][stamps.length];
      for (int i = 0; i < stamps.length; i++) {
        for (int c = 0; c < 3; c++) {
          state[c] = 0.9 * state[c] + 5 * random.nextGaussian();
          boolean stuck = rate == 250 && c == 1 && stamps[i] > 90 && stamps[i] < 92;
          microvolts[c][i] = stuck ? 0 : offset * (c - 0.5) + state[c];
        }
      }
      if (!absent.test(until)) {
        if (!opened) {
          sink.accept(
              new SourceEvent.Opened(new StreamInfo("headset", List.of("Fp1", "Fp2", "Cz"), rate)));
          opened = true;
        }
        sink.accept(new SourceEvent.Samples(new SampleBlock(stamps, microvolts)));
      }
    }
  }

  private static Pipeline pipeline(List<String> members, Instant start, Output output) {
    Pipeline pipeline =
        new Pipeline(
            new CrewPlan("unit1", members.stream().map(Seat::of).toList(), SETTINGS, true),
            start,
            output);
    pipeline.follow(Protocol.parse("baseline=80,task"), "");
    return pipeline;
  }

  @BeforeAll
  static void runLive() {
    Map<String, Headset> crew = new TreeMap<>();
    crew.put("ro", new Headset(250, 0, time -> time < 1.3));
    crew.put("ss", new Headset(256, 61_000, time -> time < 2.7 || (time > 130 && time < 133)));
    crew.put("to", new Headset(500, -900, time -> time < 41.1 || time > 170));
    RecordingSettings settings = new RecordingSettings(true, data, Duration.ofSeconds(25));
    try (RawRecorder recorder =
        RawRecorder.start(settings, data, "unit1", START, SETTINGS.analysis().hop())) {
      live =
          new Output() {
            @Override
            public void onSignal(
                String member, List<String> channels, long first, double[][] microvolts) {
              recorder.onSignal(member, channels, first, microvolts);
            }

            @Override
            public void onEvent(CrewEvent event) {
              super.onEvent(event);
              recorder.onEvent(event);
            }
          };
      Pipeline pipeline = pipeline(List.copyOf(crew.keySet()), START, live);
      pipeline.accept("ss", new Marker(49.999, "alarm flood"));
      for (int tick = 1; tick <= SECONDS * 10; tick++) {
        double now = tick / 10.0;
        crew.forEach((id, headset) -> headset.deliver(now, event -> pipeline.accept(id, event)));
        pipeline.advanceTo(now);
      }
      pipeline.finish(SECONDS);
    }
  }

  private static Output replay(Instant from) {
    List<ReplayFile> files = new ArrayList<>();
    RawRecordings.list(data, from, null, "unit1")
        .forEach(file -> files.add(new ReplayFile(null, file.path())));
    Collections.swap(files, 0, 2);
    Output output = new Output();
    try (RecordedCrew replay = RecordedCrew.open(files, ReadOptions.defaults())) {
      Pipeline pipeline = pipeline(replay.members(), replay.start().orElseThrow(), output);
      pipeline.finish(
          replay.play(
              pipeline::accept,
              reached -> {
                pipeline.advanceTo(reached);
                return true;
              }));
      assertThat(replay.warnings()).isEmpty();
    }
    return output;
  }

  private static void assertClose(
      OptionalDouble actual, OptionalDouble expected, double tolerance, String what) {
    assertThat(actual.isPresent()).as(what).isEqualTo(expected.isPresent());
    assertThat(actual.orElse(0)).as(what).isCloseTo(expected.orElse(0), within(tolerance));
  }

  @Test
  void givesTheLiveRunsValues() {
    Output replayed = replay(null);

    assertThat(replayed.updates)
        .extracting(Update::time)
        .isEqualTo(live.updates.stream().map(Update::time).toList());
    int indices = 0;
    for (int i = 0; i < live.updates.size(); i++) {
      for (Reading expected : live.updates.get(i).readings()) {
        Reading actual = replayed.updates.get(i).reading(expected.series()).orElseThrow();
        String what = expected.series() + " at " + live.updates.get(i).elapsed();
        assertThat(actual.quality()).as(what).isEqualTo(expected.quality());
        // A correlation lies about 0, so its error is held against its range; its parts are z
        // scores.
        String metric = expected.series().metric();
        double scale =
            metric.equals("isc_part")
                ? 10
                : metric.startsWith("isc") ? 1 : Math.abs(expected.value().orElse(0));
        assertClose(actual.value(), expected.value(), 1e-4 * scale + 1e-6, what);
        assertClose(actual.index(), expected.index(), 1e-3, what);
        assertClose(actual.z(), expected.z(), 0.02, what);
        indices += expected.index().isPresent() ? 1 : 0;
      }
    }
    assertThat(indices).isGreaterThan(300);
    assertThat(replayed.markers)
        .containsExactly("0 phase: baseline", "49999 alarm flood", "80000 phase: task");
  }

  @Test
  void laterFilesAloneKeepThePhaseOfTheHop() {
    Output replayed = replay(START.plusSeconds(80));

    assertThat(replayed.updates.get(0).time()).isEqualTo(START.plusSeconds(76));
    // Not isc, which rests on minutes of signal, and on what it has learnt since the run began.
    Series series = new Series("bicoherence", Scope.CREW);
    Reading expected = live.updates.get(39).reading(series).orElseThrow();
    assertThat(expected.value()).isPresent();
    assertClose(
        replayed.updates.get(21).reading(series).orElseThrow().value(),
        expected.value(),
        1e-4,
        "at 160 s");
  }
}
