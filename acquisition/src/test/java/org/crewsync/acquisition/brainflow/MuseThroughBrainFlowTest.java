package org.crewsync.acquisition.brainflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.crewsync.acquisition.SimulatedMuse.PACKET;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.LiveCrew;
import org.crewsync.acquisition.SimulatedMuse;
import org.crewsync.acquisition.SimulatedMuse.Loss;
import org.crewsync.acquisition.SimulatedMuse.Notification;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.lsl.Heard;
import org.crewsync.acquisition.lsl.LslRelay;
import org.crewsync.acquisition.lsl.LslSettings;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.acquisition.recording.HeadsetRecorder;
import org.crewsync.acquisition.recording.RawRecorder;
import org.crewsync.acquisition.recording.RawRecordings;
import org.crewsync.acquisition.recording.RawRecordings.RawFile;
import org.crewsync.acquisition.recording.RecordingSettings;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.SourceEvent.Skew.Finding;
import org.crewsync.lsl.ListenAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Muse on a lossy link, through a model of BrainFlow's driver, to the crew's values. */
class MuseThroughBrainFlowTest {
  private static final Loss NONE = (packet, channel) -> false;
  private static final double RECONNECTING_SECONDS = 10;
  private static final Map<String, String> DESCRIPTION =
      Map.of(
          "sampling_rate",
          "256",
          "num_rows",
          "8",
          "package_num_channel",
          "0",
          "timestamp_channel",
          "6",
          "eeg_channels",
          "1,2,3,4",
          "eeg_names",
          "TP9,AF7,AF8,TP10");

  private final LiveCrew crew = new LiveCrew();
  private final List<Double> reconnections = new ArrayList<>();

  /** When the driver gave rows whose channels are not of one packet. */
  private final List<Double> skewed = new ArrayList<>();

  private double now;

  /** The driver gives its rows once each channel has been written, whichever packet that was. */
  private void read(List<Notification> radio, Map<String, String> extra, Consumer<SourceEvent> sink)
      throws IOException {
    Map<String, String> keys = new HashMap<>(extra);
    keys.put("board", "38");
    Board muse = new Board("MUSE_2_BOARD", 38);
    BoardPlan plan = new BoardPlan(BrainFlowDouble.settings(keys), Path.of(""), muse, muse);
    Iterator<Notification> arriving = radio.stream().filter(one -> one.channel() < 4).iterator();
    now = 0;
    while (arriving.hasNext()) {
      RowReader reader = new RowReader(plan, DESCRIPTION);
      sink.accept(new SourceEvent.Opened(reader.stream()));
      try {
        session(arriving, reader, sink);
      } catch (IOException e) {
        sink.accept(new SourceEvent.Closed(e.getMessage()));
        reconnections.add(now);
        double back = now + RECONNECTING_SECONDS;
        for (boolean ready = false; !ready && arriving.hasNext(); ) {
          Notification missed = arriving.next();
          now = missed.arrival();
          ready = now >= back && missed.channel() == 1;
        }
      }
    }
  }

  private void session(
      Iterator<Notification> arriving, RowReader reader, Consumer<SourceEvent> sink)
      throws IOException {
    double[][] rows = new double[8][PACKET];
    int[] packets = new int[4];
    BitSet written = new BitSet();
    double before = Double.NaN;
    while (arriving.hasNext()) {
      Notification one = arriving.next();
      now = one.arrival();
      rows[1 + one.channel()] = one.microvolts();
      packets[one.channel()] = one.packet();
      written.set(one.channel());
      if (written.cardinality() == 4) {
        written.clear();
        double from = before;
        before = now;
        Arrays.fill(rows[0], (65_000 + one.packet()) % 65_536);
        Arrays.setAll(rows[6], i -> from + (now - from) * (i + 1) / PACKET);
        if (!Double.isNaN(from)) {
          reader.read(rows, now, now).forEach(sink);
        }
        if (Arrays.stream(packets).distinct().count() > 1) {
          skewed.add(now);
        }
      }
    }
  }

  private List<Update> run(int seconds, double shared, Loss loss, Map<String, String> keys)
      throws IOException {
    read(SimulatedMuse.run(seconds, 1, shared, loss), keys, crew.seat("a", () -> now));
    read(SimulatedMuse.run(seconds, 2, shared, NONE), keys, crew.seat("b", () -> now));
    return crew.analyse();
  }

  private static Loss at(int channel, int... seconds) {
    return (packet, lost) ->
        (channel < 0 || lost == channel)
            && Arrays.stream(seconds).anyMatch(second -> packet == second * 256 / PACKET);
  }

  private static Update at(List<Update> updates, int second) {
    return updates.get((second - 32) / 4);
  }

  @ParameterizedTest
  @CsvSource({"0.01, true", "0.01, false", "0.001, true", "0.001, false"})
  void lossCostsNoValuesAndNoSkewedValueIsGood(double chance, boolean wholePackets)
      throws IOException {
    int seconds = Integer.getInteger("crewsync.muse.seconds", 240);
    read(
        SimulatedMuse.run(seconds, 1, 0.7, Loss.random(chance, wholePackets, 3)),
        Map.of(),
        crew.seat("a", () -> now));
    read(
        SimulatedMuse.run(seconds, 2, 0.7, Loss.random(chance, wholePackets, 4)),
        Map.of(),
        crew.seat("b", () -> now));
    List<Update> updates = crew.analyse();

    double withValue = LiveCrew.share(updates, reading -> reading.value().isPresent());
    System.out.printf(
        "BrainFlow, loss %s, whole packets %s: %.3f with a value, %.3f good%n",
        chance, wholePackets, withValue, LiveCrew.share(updates, r -> r.quality() == Quality.GOOD));
    assertThat(withValue).isGreaterThanOrEqualTo(0.9);
    assertThat(reconnections).isEmpty();
    assertThat(skewed.isEmpty()).isEqualTo(wholePackets);
    for (Update update : updates) {
      long end = update.elapsed().toSeconds();
      if (skewed.stream().filter(t -> t > end - 32 && t < end).count() > 0.1 * 32 * 256 / PACKET) {
        assertThat(LiveCrew.pair(update).quality()).as("at %d s", end).isNotEqualTo(Quality.GOOD);
      }
    }
    Update last = updates.get(updates.size() - 1);
    assertThat(last.members().get(0).clock().packetLoss().orElseThrow())
        .isBetween(chance / 4, 4 * chance);
    assertThat(LiveCrew.pair(last).index()).as("a baseline was taken").isPresent();
  }

  @Test
  void aSkewIsNamedAndItsValuesAreUncertain() throws IOException {
    List<Update> updates = run(80, 0.7, at(2, 40), Map.of());

    assertThat(LiveCrew.pair(at(updates, 40)).quality()).isEqualTo(Quality.GOOD);
    assertThat(updates.subList(3, updates.size()))
        .allMatch(u -> LiveCrew.pair(u).quality() == Quality.UNCERTAIN);
    assertThat(at(updates, 56).members().get(0).problem())
        .startsWith("its channels are 47 ms apart");
    assertThat(at(updates, 56).members().get(1).problem()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0.7, good, ''",
    "0, uncertain, 'a packet was lost, so its channels may be 47 ms apart'"
  })
  void aWholePacketsLossIsHarmlessOnceTheSignalShowsIt(
      double shared, String quality, String problem) throws IOException {
    Update later = at(run(60, shared, at(-1, 40), Map.of()), 56);

    assertThat(LiveCrew.pair(later).quality()).hasToString(quality);
    assertThat(later.members().get(0).problem()).isEqualTo(problem);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0.7, 310, 312", // Skewed on a quiet link: as soon as that shows.
    "-1, 0, 310, 355", // Not known: after a wait for proof.
    "2, 0.7, 20, 320", // Skewed early: once the link has proved quiet.
    "-1, 0.7, 310," // In step: never.
  })
  void itReconnectsOnlyWhenThatPays(int channel, double shared, int lostAt, Double expected)
      throws IOException {
    read(SimulatedMuse.run(380, 1, shared, at(channel, lostAt)), Map.of(), event -> {});

    assertThat(reconnections).hasSize(expected == null ? 0 : 1);
    reconnections.forEach(time -> assertThat(time).isCloseTo(expected, within(3.0)));
  }

  private static List<String> verdicts(List<Update> updates) {
    return updates.stream()
        .map(
            u ->
                u.elapsed().toSeconds()
                    + " "
                    + LiveCrew.pair(u).quality()
                    + " "
                    + u.members().get(0).problem())
        .toList();
  }

  @Test
  void aReplayOfTheRawRecordingHasTheLiveRunsVerdicts(@TempDir Path data) throws IOException {
    Loss harmless = at(-1, 35);
    Loss skewing = at(2, 70);
    read(
        SimulatedMuse.run(130, 1, 0.7, (p, c) -> harmless.strikes(p, c) || skewing.strikes(p, c)),
        Map.of(),
        crew.seat("a", () -> now));
    read(SimulatedMuse.run(130, 2, 0.7, NONE), Map.of(), crew.seat("b", () -> now));
    RecordingSettings settings = new RecordingSettings(true, data, Duration.ofSeconds(20));
    List<String> live;
    try (RawRecorder recorder =
        RawRecorder.start(settings, data, "unit", Instant.EPOCH, Duration.ofSeconds(4))) {
      live = verdicts(crew.analyse(recorder));
    }

    assertThat(live)
        .contains("60 good ")
        .anyMatch(each -> each.startsWith("120 uncertain its channels are"));
    assertThat(verdicts(LiveCrew.replaying(RawRecordings.list(data, null, null, null)).analyse()))
        .isEqualTo(live);
    List<RawFile> afterTheSkew = RawRecordings.list(data, Instant.ofEpochSecond(80), null, null);
    assertThat(LiveCrew.replaying(afterTheSkew).analyse())
        .isNotEmpty()
        .allMatch(u -> LiveCrew.pair(u).quality() == Quality.UNCERTAIN);
  }

  @Test
  void aNodesRecordingKeepsTheSkew(@TempDir Path data) throws IOException {
    try (HeadsetRecorder recorder =
        new HeadsetRecorder(
            new RecordingSettings(true, data, Duration.ofHours(1)), data, "unit", "a", 0)) {
      read(SimulatedMuse.run(30, 1, 0.7, at(2, 10)), Map.of(), recorder);
    }

    assertThat(
            Played.of(RawRecordings.list(data, null, null, null).get(0).path())
                .all(0, SourceEvent.Skew.class))
        .extracting(SourceEvent.Skew::finding)
        .containsExactly(Finding.SUSPECTED, Finding.PROVED);
  }

  @Test
  void theTimeOfAReconnectionCountsAsLoss() throws IOException {
    List<Update> updates = run(92, 0.7, at(2, 40), Map.of("restart-on-skip", "true"));

    assertThat(reconnections).hasSize(1);
    assertThat(at(updates, 56).members().get(0).clock().packetLoss().orElseThrow())
        .isBetween(0.15, 0.3);
    assertThat(LiveCrew.pair(at(updates, 88)).quality()).isEqualTo(Quality.GOOD);
  }

  @Test
  void throughANodeLossCostsNoValuesAndSkewIsStillSeen() throws IOException {
    int seconds = Math.min(300, Integer.getInteger("crewsync.muse.seconds", 120));
    List<SourceEvent> headset = new ArrayList<>();
    read(
        SimulatedMuse.run(seconds + 4, 1, 0.7, Loss.random(0.01, false, 5)),
        Map.of(),
        headset::add);
    read(SimulatedMuse.run(seconds, 2, 0.7, NONE), Map.of(), crew.seat("b", () -> now));
    long started = System.nanoTime();
    HostClock clock = () -> (System.nanoTime() - started) / 1e9;
    Iterator<SourceEvent> events = headset.iterator();
    try (LslRelay relay = new LslRelay("a", ListenAddress.loopback(0), clock)) {
      while (relay.port().isEmpty()) {
        relay.accept(events.next());
      }
      Map<String, String> keys =
          Map.of(
              "name",
              "a",
              "discovery",
              "peers",
              "silence",
              "60s",
              "peers",
              "127.0.0.1:" + relay.port().orElseThrow());
      try (Heard heard =
          new Heard(Settings.bind(LslSettings.class, keys).open(new SourceSettings.Host(clock)))) {
        await().atMost(Heard.PATIENCE).until(() -> relay.readers() == 1);
        for (int sent = 0; events.hasNext(); sent++) {
          relay.accept(events.next());
          if (sent == 60) {
            heard.awaitSamples(1);
          }
        }
        heard.awaitSamples(seconds * 245);
        now = 0;
        Consumer<SourceEvent> seat = crew.seat("a", () -> now);
        seat.accept(heard.next(SourceEvent.Opened.class, 0));
        for (SourceEvent.Samples samples : heard.all(SourceEvent.Samples.class)) {
          for (int i = 0; i < samples.block().size(); i++) {
            now = Math.max(now, samples.block().stamps()[i]);
            seat.accept(new SourceEvent.Samples(samples.block().slice(i, i + 1)));
          }
        }
      }
    }
    List<Update> updates = crew.analyse();

    double withValue = LiveCrew.share(updates, reading -> reading.value().isPresent());
    System.out.printf("Node, loss 0.01: %.3f with a value%n", withValue);
    assertThat(withValue).isGreaterThanOrEqualTo(0.9);
    assertThat(LiveCrew.share(updates, reading -> reading.quality() == Quality.GOOD)).isZero();
  }
}
