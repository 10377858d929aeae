package org.crewsync.acquisition.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;

/** A simulated crew's signal, made slice by slice in constant memory. */
public final class Simulation implements CrewFeed {
  private final SimulationSettings settings;
  private final List<Person> people;
  private final long samples;
  private long delivered;
  private long sceneNumber;

  private Simulation(SimulationSettings settings, List<RealBackground> real) {
    this.settings = settings;
    people =
        IntStream.range(0, settings.members())
            .mapToObj(
                i ->
                    new Person(
                        settings.seats().get(i), settings, real.isEmpty() ? null : real.get(i)))
            .toList();
    Duration length = settings.seconds();
    samples = length == null ? Long.MAX_VALUE : sampleAt(Durations.seconds(length));
  }

  public static Simulation of(SimulationSettings settings) {
    return new Simulation(settings, List.of());
  }

  /**
   * The task signal and mishaps on recorded EEG, one for each seat, which brings its own artefacts.
   */
  public static Simulation over(SimulationSettings settings, List<RealBackground> backgrounds) {
    return new Simulation(settings, backgrounds);
  }

  @Override
  public List<String> members() {
    return settings.seats();
  }

  @Override
  public Map<String, StreamInfo> streams() {
    return members().stream().collect(Collectors.toMap(seat -> seat, this::stream));
  }

  @Override
  public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
    if (delivered == samples) {
      return OptionalDouble.empty();
    }
    Scene scene = presentScene();
    long first = delivered;
    long end = Math.min(first + settings.rate() / 4, Math.min(samples, sampleAt(scene.to())));
    double[] stamps = new double[(int) (end - first)];
    double[] mainsTurns = new double[stamps.length];
    for (int i = 0; i < stamps.length; i++) {
      stamps[i] = (double) (first + i) / settings.rate();
      mainsTurns[i] = Artefacts.mainsTurns(stamps[i]);
    }
    for (Person person : people) {
      String seat = person.seat();
      if (first == 0) {
        sink.accept(seat, new SourceEvent.Opened(stream(seat)));
      }
      double[][] microvolts = person.next(first, stamps, mainsTurns, scene);
      if (!scene.mishapsOf(seat).contains(Scene.Mishap.SILENT)) {
        sink.accept(seat, new SourceEvent.Samples(new SampleBlock(stamps, microvolts)));
      }
    }
    delivered = end;
    return OptionalDouble.of((double) end / settings.rate());
  }

  /** Stays at 0 in a run without end. */
  @Override
  public double progress() {
    return settings.seconds() == null ? 0 : (double) delivered / samples;
  }

  private StreamInfo stream(String seat) {
    return new StreamInfo("simulated " + seat, settings.channels(), settings.rate());
  }

  private Scene presentScene() {
    while (sampleAt(settings.scenario().scene(sceneNumber).to()) <= delivered) {
      sceneNumber++;
    }
    return settings.scenario().scene(sceneNumber);
  }

  private long sampleAt(double seconds) {
    return Math.round(seconds * settings.rate());
  }
}
