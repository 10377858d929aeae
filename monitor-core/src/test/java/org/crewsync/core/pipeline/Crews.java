package org.crewsync.core.pipeline;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.crewsync.core.metric.Metric;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;

/** Drives a pipeline with signals held in arrays. */
public final class Crews {
  public final List<Update> updates = new ArrayList<>();
  public final List<CrewEvent> events = new ArrayList<>();
  public BiConsumer<String, double[][]> onSignal = (member, step) -> {};
  BiConsumer<String, RuntimeException> onFault =
      (metric, fault) -> {
        throw fault;
      };
  public final CrewListener listener =
      new CrewListener() {
        @Override
        public void onUpdate(Update update) {
          updates.add(update);
        }

        @Override
        public void onEvent(CrewEvent event) {
          events.add(event);
        }

        @Override
        public void onSignal(String member, List<String> channels, long first, double[][] step) {
          onSignal.accept(member, step);
        }

        @Override
        public void onFault(String metric, RuntimeException fault) {
          onFault.accept(metric, fault);
        }
      };
  public final Pipeline pipeline;
  private final CrewPlan plan;
  private int played;

  public Crews(CrewPlan plan) {
    this(plan, plan.createMetrics());
  }

  Crews(CrewPlan plan, List<Metric> metrics) {
    this.plan = plan;
    pipeline = new Pipeline(plan, metrics, Instant.EPOCH, listener);
  }

  public static CrewPlan plan(int members, Map<String, ?> settings) {
    List<String> ids =
        List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j").subList(0, members);
    return CrewPlan.of("unit", ids, Settings.bind(PipelineSettings.class, settings));
  }

  public static Crews of(int members) {
    return new Crews(plan(members, Map.of()));
  }

  /** Independent noise of 10 µV, by member, channel and sample. */
  public static double[][][] noise(int members, int seconds, long seed) {
    Random random = new Random(seed);
    double[][][] signals = new double[members][2][seconds * Grid.RATE];
    for (double[][] member : signals) {
      for (double[] channel : member) {
        Arrays.setAll(channel, i -> 10 * random.nextGaussian());
      }
    }
    return signals;
  }

  public Crews follow(String protocol) {
    pipeline.follow(Protocol.parse(protocol), "");
    return this;
  }

  public Crews open(String... labels) {
    plan.members()
        .forEach(
            id ->
                pipeline.accept(
                    id, new SourceEvent.Opened(new StreamInfo(id, List.of(labels), Grid.RATE))));
    return this;
  }

  /** Plays on from the last call; a member whose signal is shorter falls silent. */
  public Crews play(double[][][] signals, int block) {
    int length = Arrays.stream(signals).mapToInt(member -> member[0].length).max().orElseThrow();
    for (int from = 0; from < length; from += block) {
      for (int m = 0; m < signals.length; m++) {
        int start = from;
        int to = Math.min(from + block, signals[m][0].length);
        if (start < to) {
          double[] stamps =
              IntStream.range(start, to).mapToDouble(i -> Grid.seconds(played + i)).toArray();
          double[][] data =
              Arrays.stream(signals[m])
                  .map(channel -> Arrays.copyOfRange(channel, start, to))
                  .toArray(double[][]::new);
          pipeline.accept(
              plan.members().get(m), new SourceEvent.Samples(new SampleBlock(stamps, data)));
        }
      }
      pipeline.advanceTo(Grid.seconds(played + Math.min(from + block, length)));
    }
    played += length;
    return this;
  }

  public Crews finish() {
    pipeline.finish(Grid.seconds(played));
    return this;
  }

  public Crews run(double[][][] signals) {
    return open("Fp1", "Fp2").play(signals, 64).finish();
  }

  public Update at(int seconds) {
    return updates.stream()
        .filter(update -> update.elapsed().equals(Duration.ofSeconds(seconds)))
        .findFirst()
        .orElseThrow();
  }

  public Reading reading(int seconds, String metric, String scope) {
    return at(seconds).reading(new Series(metric, Scope.parse(scope))).orElseThrow();
  }

  public List<CrewEvent> events(CrewEvent.Kind kind) {
    return events.stream().filter(event -> event.kind() == kind).toList();
  }
}
