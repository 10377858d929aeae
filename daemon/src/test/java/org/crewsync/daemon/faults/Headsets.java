package org.crewsync.daemon.faults;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.supervision.CrewInput;

/** A simulated crew's live sources, which the test moves on and can break. */
final class Headsets {
  /** What a member's source sends in place of each block. */
  final Map<String, Function<SampleBlock, List<SourceEvent>>> faults = new HashMap<>();

  private final Simulation simulation;
  private final Map<String, Consumer<SourceEvent>> sinks = new HashMap<>();
  private final Map<String, SourceEvent> openings = new HashMap<>();

  Headsets(int members, String channels) {
    simulation = signal(members, channels);
  }

  static Simulation signal(int members, String channels) {
    return Simulation.of(
        SimulationSettings.of(
            Map.of(
                "members",
                members,
                "channels",
                channels,
                "seed",
                members,
                "scenario",
                "rest=64,coupled",
                "strength",
                2,
                "artefacts",
                false)));
  }

  CrewInput input() {
    Map<String, Source> sources = new LinkedHashMap<>();
    simulation.members().forEach(member -> sources.put(member, source(member)));
    return CrewInput.live(sources);
  }

  /** Sends the next quarter of a second of a run that began at {@code start}. */
  void send(double start) {
    simulation.next(
        (member, event) -> {
          SourceEvent now = event.shifted(start);
          if (now instanceof SourceEvent.Samples samples && faults.containsKey(member)) {
            faults.get(member).apply(samples.block()).forEach(sinks.get(member));
          } else {
            openings.putIfAbsent(member, now);
            sinks.get(member).accept(now);
          }
        });
  }

  void disconnect(String member) {
    faults.put(member, block -> List.of());
    sinks.get(member).accept(new SourceEvent.Closed("the cable is out"));
  }

  void reconnect(String member) {
    faults.remove(member);
    sinks.get(member).accept(openings.get(member));
  }

  private Source source(String member) {
    return new Source() {
      @Override
      public void start(Consumer<SourceEvent> sink) {
        sinks.put(member, sink);
      }

      @Override
      public void close() {}
    };
  }
}
