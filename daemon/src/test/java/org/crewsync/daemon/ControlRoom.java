package org.crewsync.daemon;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.supervision.CrewInput;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.crewsync.testkit.Lockstep;

/** The real daemon with a live crew of three, whose time passes only when a script says so. */
final class ControlRoom implements AutoCloseable {
  private static final String CONFIG =
      """
      opcua: {enabled: false}
      analysis: {metrics: [isc, workload, bicoherence]}
      crews: [{id: unit1, simulate: {members: 3, channels: [Fz, Pz]}}]
      """;

  /** A view may wait a second to be sent, and two for a seat that has no signal. */
  private static final long USUAL_LAG_MILLIS = 3_500;

  private final Path dataDir;
  private final AtomicLong millis = new AtomicLong(1_800_000_000_000L);
  private final Map<String, Consumer<SourceEvent>> sinks = new LinkedHashMap<>();
  private final Map<String, SourceEvent> openings = new HashMap<>();
  private Daemon daemon;
  private Simulation people;
  private double seatedAt;

  ControlRoom(Path dataDir) {
    this.dataDir = dataDir;
    new UserStore(dataDir, 1_000).add("lead", Role.SUPERVISOR, "correct horse");
    start(0);
  }

  String url() {
    return daemon.addresses().get("Console");
  }

  /** {@code seat SEED SCRIPT}, {@code leave}, {@code play SECONDS} or {@code restart SECONDS}. */
  void obey(String line) {
    String[] words = line.split(" ", -1);
    switch (words[0]) {
      case "seat" -> {
        people =
            Simulation.of(
                SimulationSettings.of(
                    Map.of(
                        "members",
                        3,
                        "seed",
                        words[1],
                        "scenario",
                        words[2],
                        "strength",
                        2,
                        "channels",
                        "Fz, Pz",
                        "artefacts",
                        false)));
        seatedAt = millis.get() / 1e3;
      }
      case "leave" -> {
        people = null;
        openings.clear();
        sinks.values().forEach(sink -> sink.accept(new SourceEvent.Closed("switched off")));
      }
      case "play" -> pass(Integer.parseInt(words[1]), true);
      case "restart" -> {
        int port = URI.create(url()).getPort();
        daemon.close();
        sinks.replaceAll((seat, sink) -> event -> {});
        pass(Integer.parseInt(words[1]), false);
        start(port);
        openings.forEach((seat, opened) -> sinks.get(seat).accept(opened));
      }
      default -> throw new IllegalArgumentException(line);
    }
  }

  private void start(int port) {
    ConfigSource source =
        ConfigSource.of(CONFIG, List.of("data-dir=" + dataDir, "web.port=" + port));
    daemon =
        new Daemon(
            source,
            source.bind(Configuration.class),
            () -> millis.get() / 1e3,
            () -> millis.get() / 1e3,
            run -> {
              Map<String, Source> headsets = new LinkedHashMap<>();
              run.setup().plan().members().forEach(seat -> headsets.put(seat, headset(seat)));
              return new CrewRun(
                  run.setup(), CrewInput.live(headsets), run.recorder(), run.record());
            });
  }

  private void pass(int seconds, boolean watched) {
    for (int step = 0; step < 4 * seconds; step++) {
      if (people != null) {
        people.next(this::send);
      }
      millis.addAndGet(250);
      Lockstep.until("the crew keeps up", () -> !watched || lagMillis() <= USUAL_LAG_MILLIS);
    }
  }

  private long lagMillis() {
    return millis.get() - daemon.supervision().layout().get(0).time().toEpochMilli();
  }

  private void send(String seat, SourceEvent event) {
    if (event instanceof SourceEvent.Opened) {
      openings.put(seat, event);
    }
    sinks.get(seat).accept(event.shifted(seatedAt));
  }

  private Source headset(String seat) {
    return new Source() {
      @Override
      public void start(Consumer<SourceEvent> sink) {
        sinks.put(seat, sink);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {
    daemon.close();
  }
}
