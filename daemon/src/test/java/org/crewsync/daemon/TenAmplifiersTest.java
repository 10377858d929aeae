package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.amplifier.AmplifierSettings;
import org.crewsync.acquisition.amplifier.SimulatedAmplifiers;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.MemberSettings;
import org.crewsync.supervision.CrewInput;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.Notice;
import org.crewsync.testkit.Lockstep;
import org.crewsync.testkit.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real sockets in virtual time: the clock moves on by a packet once the last one has arrived. */
class TenAmplifiersTest {
  private static final long START_MILLIS = 1_800_000_000_000L;
  private static final int PACKET_MILLIS = 40;

  @TempDir Path folder;
  private final AtomicLong playedMillis = new AtomicLong();
  private final HostClock clock = () -> (START_MILLIS + playedMillis.get()) / 1e3;
  private final Map<String, AtomicLong> received = new HashMap<>();

  @Test
  void aKilledAmplifierGivesOneAlarmWhileTheRestGoOnAndThenRecovers() throws InterruptedException {
    Simulation feed =
        Simulation.of(
            SimulationSettings.of(
                Map.of(
                    "members",
                    10,
                    "rate",
                    1000,
                    "channels",
                    "Fp1,Fp2,C3,C4,P7,P8,O1,O2",
                    "artefacts",
                    false)));
    List<AmplifierSettings> ports =
        Stream.generate(Ports::free).distinct().limit(10).map(AmplifierSettings::onPort).toList();
    String members =
        IntStream.range(0, 10)
            .mapToObj(
                i ->
                    "{id: "
                        + feed.members().get(i)
                        + ", source: {type: amplifier, port: "
                        + ports.get(i).port()
                        + "}}")
            .collect(Collectors.joining(", "));
    ConfigSource source =
        ConfigSource.of(
            "crews: [{id: room, members: [" + members + "]}]",
            List.of(
                "data-dir=" + folder,
                "opcua.enabled=false",
                "web.enabled=false",
                "analysis.metrics=band_bispectrum",
                "analysis.hop=1s"));
    List<Notice> notices = new CopyOnWriteArrayList<>();

    Configuration config = source.bind(Configuration.class);
    // The daemon closes first, so that its last update does not see the amplifiers go.
    try (SimulatedAmplifiers amplifiers = new SimulatedAmplifiers(feed, ports);
        Daemon daemon = new Daemon(source, config, clock, clock, run -> counting(run, config))) {
      daemon.supervision().subscribe("test", notices::add);
      playUntil(5, amplifiers, daemon);
      amplifiers.kill("to");
      playUntil(19, amplifiers, daemon);
      amplifiers.restart("to");
      playUntil(35, amplifiers, daemon);
    }

    assertThat(notices)
        .flatExtracting(Notice::events)
        .filteredOn(event -> Set.of("raised", "cleared").contains(event.state()))
        .extracting(event -> event.name() + " " + event.scope() + " " + event.state())
        .containsExactly("SignalLost to raised", "SignalLost to cleared");
    List<Update> updates =
        notices.stream()
            .flatMap(notice -> notice.updates().stream())
            .filter(update -> update.elapsed().toSeconds() >= 12)
            .toList();
    assertThat(updates)
        .hasSizeGreaterThan(15)
        .map(update -> quality(update, "ro+ss"))
        .containsOnly(Quality.GOOD);
    assertThat(updates)
        .map(update -> quality(update, "ro+to"))
        .startsWith(Quality.BAD)
        .endsWith(Quality.GOOD);
    assertThat(updates.get(updates.size() - 1).members())
        .filteredOn(member -> !member.id().equals("to"))
        .allSatisfy(
            member -> {
              assertThat(member.clock().packetLoss()).hasValue(0);
              assertThat(member.clock().interpolated()).isZero();
            });
  }

  /** The run with its configured sources, whose samples are counted. */
  private CrewRun counting(CrewRun run, Configuration config) {
    Map<String, Source> sources = new LinkedHashMap<>();
    for (MemberSettings member : config.crews().get(0).members()) {
      Source amplifier = member.source().open(new SourceSettings.Host(clock));
      AtomicLong count = received.computeIfAbsent(member.id(), id -> new AtomicLong());
      sources.put(
          member.id(),
          new Source() {
            @Override
            public void start(Consumer<SourceEvent> sink) {
              amplifier.start(
                  sink.andThen(
                      event -> {
                        if (event instanceof SourceEvent.Samples samples) {
                          count.addAndGet(samples.block().size());
                        }
                      }));
            }

            @Override
            public void close() {
              amplifier.close();
            }
          });
    }
    return new CrewRun(run.setup(), CrewInput.live(sources), run.recorder(), run.record());
  }

  private void playUntil(int second, SimulatedAmplifiers amplifiers, Daemon daemon)
      throws InterruptedException {
    while (playedMillis.get() < 1_000L * second) {
      long now = playedMillis.addAndGet(PACKET_MILLIS);
      // Half a frame short, so that rounding cannot ask for another packet.
      amplifiers.playUntil((now - 0.5) / 1e3, SimulatedAmplifiers.FULL_SPEED);
      // A source holds a frame back until the next one confirms it.
      received.forEach(
          (id, count) ->
              Lockstep.until(
                  "a packet arrives", () -> count.get() >= amplifiers.framesSent(id) - 1));
      if (now % (10 * PACKET_MILLIS) == 0) {
        // The same rules change nothing, but they queue behind the samples, so the crew has caught
        // up.
        daemon.supervision().setAlarms(Settings.defaults(AlarmSettings.class));
      }
    }
  }

  private static Quality quality(Update update, String pair) {
    return update
        .reading(new Series("band_bispectrum", Scope.parse(pair), "alpha", ""))
        .orElseThrow()
        .quality();
  }
}
