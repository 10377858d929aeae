package org.crewsync.daemon.feedback;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.phase.PhaseState;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.lsl.LslClock;
import org.crewsync.lsl.LslSample;
import org.crewsync.supervision.CrewSetup;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;
import org.crewsync.supervision.ShiftState;
import org.crewsync.supervision.Watching;
import org.junit.jupiter.api.Test;

/** Scripted notices, and real sockets. */
class FeedbackOutputsTest {
  private static final Instant NOW = Instant.parse("2019-03-01T08:00:00Z");
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final CrewSetup PAIR = crew("pair", 2, 1);
  private static final CrewSetup LARGEST = crew("largest", 10, 16);
  private static final Map<String, ?> OUTLET = Map.of("crew", "pair", "port", 0);

  @Test
  void aReceiverIsToldOfEveryLossAndNeverGetsAHeldValue() throws IOException {
    try (FeedbackOutputs outputs = open(Map.of("lsl", List.of(OUTLET)), Set.of());
        LslReader reader = reader(outputs)) {
      outputs.accept(running(PAIR, NaN));
      outputs.accept(running(PAIR, 0.25));
      outputs.accept(running(PAIR, NaN));
      outputs.accept(running(PAIR, 0.5));
      outputs.accept(notice(PAIR, CrewState.STALLED, false, NaN, 0.875));
      outputs.accept(notice(PAIR, CrewState.STALLED, false, NaN));
      outputs.accept(running(LARGEST, 0.125));
      outputs.accept(running(PAIR, 0.75));
      outputs.accept(notice(PAIR, CrewState.SIGNAL_LOST, false, NaN, 0.875));
      outputs.accept(notice(PAIR, CrewState.COUPLED, true, 1, 1));
      outputs.accept(notice(PAIR, CrewState.COUPLED, true, 1));

      List<LslSample> samples = reader.atLeast(8);
      assertThat(samples.stream().mapToDouble(sample -> sample.numbers()[0]).toArray())
          .containsExactly(0.25, NaN, 0.5, NaN, 0.75, NaN, 1, NaN);
      assertThat(samples.stream().map(LslSample::time)).isSorted().doesNotHaveDuplicates();
    }
  }

  @Test
  void skipSendsOnlyWholeSamples() throws IOException {
    try (FeedbackOutputs outputs =
            open(Map.of("no-value", "skip", "lsl", List.of(OUTLET)), Set.of());
        LslReader reader = reader(outputs)) {
      outputs.accept(running(PAIR, 0.25));
      outputs.accept(running(PAIR, NaN));
      outputs.accept(notice(PAIR, CrewState.STALLED, false, NaN));
      outputs.accept(running(PAIR, 0.5));

      assertThat(reader.atLeast(2).stream().map(sample -> sample.numbers()[0]))
          .containsExactly(0.25, 0.5);
    }
  }

  @Test
  void aLiveCrewsSampleIsStampedWithItsWindowsEnd() throws IOException {
    try (FeedbackOutputs outputs = open(Map.of("lsl", List.of(OUTLET)), Set.of("pair"));
        LslReader reader = reader(outputs)) {
      double before = LslClock.seconds();
      outputs.accept(running(PAIR, 0.25));
      double after = LslClock.seconds();

      assertThat(reader.atLeast(1).get(0).time()).isBetween(before - 100, after - 100);
    }
  }

  @Test
  void receiversThatLeaveOrNeverReadHoldUpNobody() throws IOException {
    try (DatagramSocket deaf = new DatagramSocket(0, LOOPBACK);
        DatagramSocket reading = new DatagramSocket(0, LOOPBACK)) {
      DatagramSocket leaving = new DatagramSocket(0, LOOPBACK);
      List<?> osc = List.of(osc(deaf), osc(leaving), osc(reading));
      List<?> lsl = List.of(Map.of("crew", "largest", "port", 0));
      try (FeedbackOutputs outputs = open(Map.of("osc", osc, "lsl", lsl), Set.of());
          LslReader neverReads = reader(outputs)) {
        assertThat(neverReads.labels()).hasSize(45 * 16);
        leaving.close();
        Notice notice = running(LARGEST, 0.5);
        for (int i = 0; i < 2_500; i++) {
          outputs.accept(notice);
          assertThat(lastFloat(reading)).isEqualTo(0.5f);
        }
      }
      assertThat(lastFloat(reading)).as("the last word").isNaN();
    }
  }

  @Test
  void aPortInUseIsBlamedOnItsKey() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
      List<?> lsl = List.of(OUTLET, Map.of("name", "Other", "port", taken.getLocalPort()));

      assertThatThrownBy(() -> open(Map.of("lsl", lsl), Set.of()))
          .isInstanceOf(SettingsException.class)
          .hasMessageContaining("feedback.lsl.1: cannot listen on 127.0.0.1");
    }
  }

  private static float lastFloat(DatagramSocket socket) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[10_000], 10_000);
    socket.setSoTimeout(60_000);
    socket.receive(packet);
    // The address, a comma with 720 tags, and 720 floats, each padded to four bytes.
    assertThat(packet.getLength()).isEqualTo(12 + 724 + 4 * 720);
    return ByteBuffer.wrap(packet.getData()).getFloat(packet.getLength() - 4);
  }

  private static Map<String, ?> osc(DatagramSocket receiver) {
    return Map.of("crew", "largest", "port", receiver.getLocalPort());
  }

  private static LslReader reader(FeedbackOutputs outputs) throws IOException {
    return new LslReader(outputs.addresses().get("feedback.lsl.0"));
  }

  /** Its clock is 100 s past the end of every window. */
  private static FeedbackOutputs open(Map<String, ?> settings, Set<String> live) {
    return new FeedbackOutputs(
        Settings.bind(FeedbackSettings.class, settings),
        List.of(running(PAIR, NaN).view(), running(LARGEST, NaN).view()),
        live,
        () -> NOW.getEpochSecond() + 100.0);
  }

  private static CrewSetup crew(String id, int members, int bands) {
    List<?> given =
        IntStream.range(0, bands)
            .mapToObj(i -> Map.of("name", "b" + i, "low-hz", 4 + i, "high-hz", 8 + i))
            .toList();
    Map<String, ?> analysis = Map.of("metrics", "plv", "synchrony", Map.of("bands", given));
    CrewPlan plan =
        CrewPlan.of(
            id,
            IntStream.range(0, members).mapToObj(i -> "m" + i).toList(),
            Settings.bind(PipelineSettings.class, Map.of("analysis", analysis)));
    return new CrewSetup(plan, Optional.empty(), false, Settings.defaults(AlarmSettings.class));
  }

  private static Notice running(CrewSetup crew, double value) {
    return notice(crew, CrewState.COUPLED, false, value, value);
  }

  /** Every series has one value: {@code present} in the view, and another in each update. */
  private static Notice notice(
      CrewSetup crew, CrewState state, boolean ended, double present, double... updated) {
    List<Update> updates = new ArrayList<>();
    for (double value : updated) {
      updates.add(
          new Update(crew.id(), NOW, Duration.ZERO, "task", readings(crew, value), List.of()));
    }
    CrewView view =
        new CrewView(
            crew,
            0,
            NOW,
            NOW,
            state,
            new PhaseState(Protocol.of("task"), NOW),
            ShiftState.NONE,
            Optional.of(NOW),
            readings(crew, present),
            List.of(),
            List.of(),
            Optional.empty(),
            ended,
            Watching.not(Watching.Reason.NOT_ARMED),
            Map.of());
    return new Notice(view, updates, List.of(), List.of());
  }

  private static List<Reading> readings(CrewSetup crew, double value) {
    OptionalDouble none = OptionalDouble.empty();
    return crew.series().stream()
        .map(
            series ->
                Double.isNaN(value)
                    ? Reading.bad(series, true)
                    : new Reading(series, OptionalDouble.of(value), none, none, Quality.GOOD, true))
        .toList();
  }
}
