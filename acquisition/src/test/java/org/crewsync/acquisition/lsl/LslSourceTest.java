package org.crewsync.acquisition.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.lsl.ChannelFormat;
import org.crewsync.lsl.Discovery;
import org.crewsync.lsl.FoundStream;
import org.crewsync.lsl.Inlet;
import org.crewsync.lsl.ListenAddress;
import org.crewsync.lsl.LslClock;
import org.crewsync.lsl.LslSample;
import org.crewsync.lsl.Outlet;
import org.crewsync.lsl.StreamHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every source here asks only the loopback ports of the test's own outlets. */
class LslSourceTest {

  private static double senderTime() {
    return LslClock.seconds() + 1000;
  }

  private static Outlet headset(String sourceId, int port) throws IOException {
    StreamHeader header =
        StreamHeader.floats("Turbine", "EEG", sourceId, 256, List.of("AF7", "AF8", "Right AUX"));
    return Outlet.open(header, ListenAddress.loopback(port), LslSourceTest::senderTime);
  }

  private static Heard listen(Map<String, String> extra, Outlet... outlets) {
    Map<String, Object> keys =
        new HashMap<>(Map.of("name", "Turbine", "discovery", "peers", "silence", "60s"));
    keys.put("peers", Arrays.stream(outlets).map(outlet -> "127.0.0.1:" + outlet.port()).toList());
    keys.putAll(extra);
    return new Heard(
        Settings.bind(LslSettings.class, keys)
            .open(new SourceSettings.Host(() -> LslClock.seconds() + 5000)));
  }

  private static void awaitReader(Outlet outlet) {
    await().atMost(Heard.PATIENCE).until(() -> outlet.readers() == 1);
  }

  private static void awaitCause(Heard heard, String part) {
    await()
        .atMost(Heard.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(heard.all(SourceEvent.Closed.class))
                    .anyMatch(c -> c.cause().contains(part)));
  }

  @Test
  void deliversEegTriggersAndMarkersOnTheHostClock() throws IOException {
    try (Outlet eeg = headset("a", 0);
        Outlet cues = Outlet.open(StreamHeader.markers("Cues", ""), ListenAddress.loopback(0));
        Outlet codes =
            Outlet.open(
                StreamHeader.floats("Codes", "", "", 100, List.of("line")),
                ListenAddress.loopback(0));
        Heard heard =
            listen(
                Map.of("markers", "Cues,Codes", "trigger-channel", "right aux"),
                eeg,
                cues,
                codes)) {
      Stream.of(eeg, cues, codes).forEach(LslSourceTest::awaitReader);
      double then = LslClock.seconds() - 3;
      eeg.push(then + 1000, 1.5, Double.POSITIVE_INFINITY, 9);
      cues.pushText(then, "pump trip");
      double[] line = {0, 12, 12, 0, 12, 0};
      IntStream.range(0, line.length).forEach(i -> codes.push(then + i / 100.0, line[i]));
      heard.awaitSamples(1);
      heard.next(SourceEvent.Marker.class, 2);

      assertThat(heard.next(SourceEvent.Opened.class, 0).stream())
          .isEqualTo(new StreamInfo("Turbine", List.of("AF7", "AF8"), 256));
      SampleBlock block = heard.next(SourceEvent.Samples.class, 0).block();
      assertThat(Arrays.deepToString(block.microvolts())).isEqualTo("[[1.5], [NaN]]");
      assertThat(block.triggers()).containsExactly(9);
      assertThat(block.stamps()[0]).isCloseTo(then + 5000, within(0.05));
      assertThat(heard.all(SourceEvent.Marker.class))
          .allMatch(marker -> Math.abs(marker.time() - then - 5000) < 0.1)
          .extracting(SourceEvent.Marker::text)
          .containsExactlyInAnyOrder("pump trip", "12", "12");
    }
  }

  @Test
  void rejoinsTheSameDeviceButNoOtherOfItsName() throws IOException {
    Outlet first = headset("a", 0);
    try (Heard heard = listen(Map.of(), first)) {
      awaitReader(first);
      first.push(senderTime(), 1, 1, 1);
      heard.awaitSamples(1);
      first.close();
      awaitCause(heard, "the sender closed the stream");
      try (Outlet stranger = headset("b", first.port())) {
        awaitCause(heard, "had source-id 'a'");
        assertThat(stranger.readers()).isZero();
      }
      try (Outlet again = headset("a", first.port())) {
        awaitReader(again);
        again.push(senderTime(), 2, 2, 2);
        heard.awaitSamples(2);
      }

      assertThat(heard.all(SourceEvent.Opened.class)).hasSize(2);
      assertThat(heard.column(block -> block.microvolts()[0])).containsExactly(1.0, 2.0);
    }
  }

  private static Outlet openBciGui(String address, int port) throws IOException {
    return Outlet.open(
        StreamHeader.floats("obci_eeg1", "EEG", "openbcigui", 250, List.of("", "")),
        new ListenAddress(InetAddress.getByName(address), OptionalInt.of(port)));
  }

  @Test
  void aSeatDoesNotMoveToAnotherLaptopWithTheSameSourceId() throws IOException {
    Outlet own = openBciGui("127.0.0.2", 0);
    String peers = "127.0.0.2:" + own.port() + ",127.0.0.3:" + own.port();
    try (Heard heard = listen(Map.of("name", "obci_eeg1", "peers", peers))) {
      awaitReader(own);
      own.push(LslClock.seconds(), 1, 1);
      heard.awaitSamples(1);
      try (Outlet other = openBciGui("127.0.0.3", own.port())) {
        own.close();
        awaitCause(heard, "had source-id 'openbcigui' on 'crewsync' at 127.0.0.2, but now");
        assertThat(other.readers()).isZero();

        try (Outlet back = openBciGui("127.0.0.2", own.port())) {
          awaitReader(back);
          assertThat(other.readers()).isZero();
        }
      }
    }
  }

  private static Discovery.Result found(String name, String hostname, String address) {
    InetSocketAddress at = new InetSocketAddress(address, 1);
    StreamHeader header = StreamHeader.floats(name, "EEG", "BlueMuse", 256, List.of("AF7"));
    return new Discovery.Result(
        List.of(new FoundStream(header, UUID.randomUUID().toString(), hostname, at, at)), Set.of());
  }

  @ParameterizedTest
  @CsvSource({
    "stream-type, EEG, one, desk, 127.0.0.2, true",
    "stream-type, EEG, two, desk, 127.0.0.2, false",
    "stream-type, EEG, one, other, 127.0.0.2, false",
    "stream-type, EEG, one, desk, 127.0.0.3, false",
    "host, desk, one, desk, 127.0.0.3, true"
  })
  void onlyTheSameStreamOfTheSameComputerIsRejoined(
      String key, String value, String name, String hostname, String address, boolean rejoined) {
    StreamChoice choice = StreamChoice.signal(Settings.bind(LslSettings.class, Map.of(key, value)));
    choice.keepTo(choice.pick(found("one", "desk", "127.0.0.2"), header -> true));

    Throwable refusal =
        catchThrowable(() -> choice.pick(found(name, hostname, address), h -> true));

    assertThat(refusal == null).isEqualTo(rejoined);
  }

  @Test
  void refusesAnAmbiguousNameAndListsWhatThereIs() throws IOException {
    try (Outlet a = headset("a", 0);
        Outlet b = headset("b", 0);
        Heard ambiguous = listen(Map.of(), a, b);
        Heard mistyped = listen(Map.of("name", "Turbin"), a);
        Heard chosen = listen(Map.of("source-id", "b", "silence", "500ms"), a, b)) {
      awaitCause(ambiguous, "2 LSL streams have name 'Turbine'");
      awaitCause(
          mistyped, "no LSL stream with name 'Turbin': found 'Turbine' (type 'EEG', source-id 'a'");
      awaitCause(chosen, "LSL stream 'Turbine': no samples for");
      assertThat(a.readers()).isZero();
    }
  }

  @Test
  void stampsOnAnotherTimeBaseAreNamedOrConverted() {
    List<Inlet.Received> unix =
        Stream.of(1.7e9 - 1, 1.7e9)
            .map(t -> new Inlet.Received(new LslSample(t, new double[1], List.of()), 50))
            .toList();
    Function<String, double[]> stamps =
        clock -> {
          List<SourceEvent> events = new ArrayList<>();
          new SignalDecoder(
                  StreamHeader.floats("s", "EEG", "", 4, List.of("Cz")),
                  Settings.bind(LslSettings.class, Map.of("name", "s", "timestamps", clock)),
                  events::add)
              .accept(unix, new SenderClocks(50, 1.7e9, 900));
          return ((SourceEvent.Samples) events.get(events.size() - 1)).block().stamps();
        };

    assertThatThrownBy(() -> stamps.apply("lsl"))
        .hasMessageContaining("they are Unix time, so set 'timestamps: unix'");
    assertThat(stamps.apply("unix")).containsExactly(49, 50);
    assertThat(stamps.apply("arrival")).containsExactly(49.75, 50);
  }

  @ParameterizedTest
  @CsvSource({"898,48", "1699999999,49", "12345,50"})
  void aMarkerIsPlacedByWhicheverClockFits(double stamp, double host) {
    LslSample marker = new LslSample(stamp, new double[0], List.of("go"));

    assertThat(MarkerReader.time(marker, new SenderClocks(50, 1.7e9, 900))).isEqualTo(host);
  }

  private static ChannelMap map(
      String unit, Map<String, String> properties, Map<String, String> keys) {
    List<StreamHeader.Channel> channels =
        List.of(
            new StreamHeader.Channel("X", "g", "ACC"), new StreamHeader.Channel("", unit, "eeg"));
    return new ChannelMap(
        new StreamHeader("s", "EEG", "", ChannelFormat.INT32, 100, channels, properties),
        Settings.bind(LslSettings.class, keys));
  }

  @ParameterizedTest
  @CsvSource({"microvolts,2", "µV,2", "'',2", "mV,2000", "Volts,2e6", "0,2e6", "-6,2", "nV,0.002"})
  void onlyEegIsKeptInMicrovolts(String unit, double microvolts) {
    ChannelMap map = map(unit, Map.of(), Map.of("name", "s"));

    assertThat(map.stream().channels()).containsExactly("Ch2");
    assertThat(
            map.block(List.of(new LslSample(0, new double[] {1, 2}, List.of())), new double[1])
                .microvolts())
        .isDeepEqualTo(new double[][] {{microvolts}});
  }

  @Test
  void anUnknownUnitOrANewerNodeIsRefused() {
    assertThatThrownBy(() -> map("counts", Map.of(), Map.of("name", "s")))
        .hasMessageContaining("'counts' is unknown");
    assertThatThrownBy(() -> map("uV", Map.of("crewsync_node", "2"), Map.of("name", "s")))
        .hasMessageContaining("newer");
    ChannelMap told =
        map("counts", Map.of(), Map.of("name", "s", "unit", "millivolts", "scale", "0.5"));
    assertThat(
            told.block(List.of(new LslSample(0, new double[] {1, 2}, List.of())), new double[1])
                .microvolts()[0])
        .containsExactly(1000);
  }

  @ParameterizedTest
  @CsvSource({
    "peers,a b,peers",
    "peers,a:70000,peers",
    "discovery,peers,peers",
    "session,a'b,session",
    "scale,0,scale"
  })
  void badSettingsNameTheirKey(String key, String value, String blamed) {
    assertThatThrownBy(() -> Settings.bind(LslSettings.class, Map.of("name", "s", key, value)))
        .hasMessageStartingWith(blamed + ": ");
  }
}
