package org.crewsync.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OutletTest {
  private static final StreamHeader EEG = Streams.header(ChannelFormat.FLOAT32, 256, 2);

  @ParameterizedTest
  @EnumSource(ChannelFormat.class)
  void anInletReadsEveryFormatWithItsLabels(ChannelFormat format) throws IOException {
    StreamHeader header = Streams.header(format, 10, 2);
    try (Outlet outlet = Outlet.open(header, ListenAddress.loopback(0));
        Inlet inlet = Inlet.open(Streams.find(outlet), LslClock::seconds)) {
      if (format == ChannelFormat.STRING) {
        outlet.pushText(5.25, "é".repeat(200), "");
      } else {
        outlet.push(5.25, 100, -7);
      }

      LslSample sample = Streams.take(inlet, 1).get(0);

      assertThat(inlet.header()).isEqualTo(header);
      assertThat(sample.time()).isEqualTo(5.25);
      if (format == ChannelFormat.STRING) {
        assertThat(sample.texts()).containsExactly("é".repeat(200), "");
      } else {
        assertThat(sample.numbers()).containsExactly(100, -7);
      }
    }
  }

  @Test
  void measuresTheSendersClockOnLoopbackAlone() throws IOException {
    try (Outlet outlet =
            Outlet.open(EEG, ListenAddress.loopback(0), () -> LslClock.seconds() + 1000);
        Inlet inlet = Inlet.open(Streams.find(outlet), LslClock::seconds)) {
      assertThat(inlet.offsetSeconds()).isCloseTo(1000, within(0.02));
      assertThat(ListenAddress.loopback().address().isLoopbackAddress()).isTrue();
    }
  }

  @Test
  void timesOnlyIncreaseAndClosingLosesOnlyTheLastSample() throws IOException {
    Outlet outlet = Outlet.open(EEG, ListenAddress.loopback(0));
    try (Inlet inlet = Inlet.open(Streams.find(outlet), LslClock::seconds)) {
      List<Boolean> sent = Stream.of(1, 2, 2, 1, 9, 10).map(t -> outlet.push(t, t, t)).toList();
      outlet.close();
      List<LslSample> samples = new ArrayList<>();

      assertThatThrownBy(
              () -> {
                while (true) {
                  samples.addAll(inlet.read());
                }
              })
          .hasMessage("the sender closed the stream");
      assertThat(sent).containsExactly(true, true, false, false, true, true);
      assertThat(samples).extracting(LslSample::time).containsExactly(1.0, 2.0, 9.0);
    }
  }

  @Test
  @Timeout(120)
  void aStalledInletIsCutOffAndHoldsUpNobody() throws IOException {
    double[] values = new double[1000];
    try (Outlet outlet =
            Outlet.open(
                Streams.header(ChannelFormat.DOUBLE64, 100, 1000), ListenAddress.loopback(0));
        Inlet stalled = Inlet.open(Streams.find(outlet), LslClock::seconds);
        Inlet lively = Inlet.open(Streams.find(outlet), LslClock::seconds)) {
      int received = 0;
      for (int i = 1; i <= 5000; i++) {
        outlet.push(i, values);
        if (i % 100 == 0) {
          received += Streams.take(lively, i - 1 - received).size();
        }
      }

      assertThat(received + Streams.take(lively, 5000 - received).size()).isEqualTo(5000);
      assertThat(outlet.readers()).isEqualTo(1);
      assertThatThrownBy(() -> Streams.take(stalled, 5000)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void connectionsAreBoundedAndADepartedReaderFreesItsPlace() throws IOException {
    List<Socket> sockets = new ArrayList<>();
    try (Outlet outlet = Outlet.open(EEG, ListenAddress.loopback(0))) {
      FoundStream stream = Streams.find(outlet);
      for (int i = 0; i < Outlet.MOST_CONNECTIONS; i++) {
        sockets.add(new Socket(Wire.LOOPBACK, outlet.port()));
        sockets.get(i).getOutputStream().write(FeedDecoder.request(stream));
      }
      await().atMost(Streams.PATIENCE).until(() -> outlet.readers() == Outlet.MOST_CONNECTIONS);

      assertThatThrownBy(() -> Inlet.open(stream, LslClock::seconds))
          .isInstanceOf(IOException.class);

      sockets.forEach(Wire::close);
      await().atMost(Streams.PATIENCE).until(() -> outlet.readers() == 0);
      Inlet.open(stream, LslClock::seconds).close();
    }
  }

  @ParameterizedTest
  @CsvSource({"LSL:streamfeed/110 stale,404", "LSL:streamfeed/200,505"})
  void refusesAStaleUidOrAnotherVersion(String request, String status) throws IOException {
    try (Outlet outlet = Outlet.open(EEG, ListenAddress.loopback(0));
        Socket socket = new Socket(Wire.LOOPBACK, outlet.port())) {
      socket.getOutputStream().write(Wire.lines(request, ""));

      assertThatThrownBy(() -> new FeedDecoder(EEG, socket.getInputStream()))
          .hasMessageContaining(status);
    }
  }

  @Test
  void discoveryListsEachStreamOfItsSessionOnce() throws IOException {
    try (Outlet first = Outlet.open(EEG, ListenAddress.loopback(0));
        Outlet second = Outlet.open(EEG, ListenAddress.loopback(0))) {
      Duration wait = Duration.ofMillis(300);
      await()
          .atMost(Streams.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(Streams.at("default", first, second).search(wait).streams())
                      .extracting(stream -> stream.data().getPort())
                      .containsExactlyInAnyOrder(first.port(), second.port()));
      assertThat(Streams.at("other", first).search(wait).streams()).isEmpty();
    }
  }

  @Test
  void aPortInUseIsNamed() throws IOException {
    try (Outlet first = Outlet.open(EEG, ListenAddress.loopback(0))) {
      assertThatThrownBy(() -> Outlet.open(EEG, ListenAddress.loopback(first.port())))
          .hasMessageStartingWith("cannot listen on 127.0.0.1, port " + first.port());
    }
  }
}
