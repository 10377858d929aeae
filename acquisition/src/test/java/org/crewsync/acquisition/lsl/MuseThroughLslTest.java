package org.crewsync.acquisition.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.crewsync.acquisition.SimulatedMuse.PACKET;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.crewsync.acquisition.LiveCrew;
import org.crewsync.acquisition.SimulatedMuse;
import org.crewsync.acquisition.SimulatedMuse.Loss;
import org.crewsync.acquisition.SimulatedMuse.Notification;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.lsl.ChannelFormat;
import org.crewsync.lsl.Inlet.Received;
import org.crewsync.lsl.LslSample;
import org.crewsync.lsl.StreamHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Muse on a lossy link, through models of muse-lsl and BlueMuse, to the crew's values. */
class MuseThroughLslTest {
  private static final double UNIX = 1.7e9;

  /** The least delay of the radio, which no clock can see. */
  private static final double LATENCY = 0.011;

  private double now;

  private static StreamHeader header(String name, String sourceId) {
    List<StreamHeader.Channel> channels =
        SimulatedMuse.LABELS.stream()
            .map(label -> new StreamHeader.Channel(label, "microvolts", "EEG"))
            .toList();
    return new StreamHeader(name, "EEG", sourceId, ChannelFormat.FLOAT32, 256, channels, Map.of());
  }

  /** TP10, which no metric reads here, tells when each sample was truly taken. */
  private static List<Received> chunk(
      double[][] channels, int packet, IntToDoubleFunction stamp, double sent) {
    List<Received> chunk = new ArrayList<>();
    for (int i = 0; i < PACKET; i++) {
      int sample = i;
      double[] values = Arrays.stream(channels).mapToDouble(channel -> channel[sample]).toArray();
      values[3] = SimulatedMuse.takenAt(packet, i);
      chunk.add(
          new Received(
              new LslSample(UNIX + stamp.applyAsDouble(i), values, List.of()), sent + 5e-4));
    }
    return chunk;
  }

  /**
   * It sends when AF7 comes, with zeros for what has not. Its stamps lie on a line through its
   * first arrival, fitted to a count that gains two packets too many at each loss.
   */
  private static List<List<Received>> museLsl(List<Notification> radio, int firstCount) {
    List<List<Received>> sent = new ArrayList<>();
    double start = radio.get(0).arrival();
    double[][] channels = new double[5][PACKET];
    double first = Double.NaN;
    double products = 1e4 / 256;
    double squares = 1e4;
    int lastCount = -1;
    long index = 0;
    for (Notification one : radio) {
      channels[one.channel()] = one.microvolts();
      first = Double.isNaN(first) ? one.arrival() : first;
      if (one.channel() == 1) {
        int count = (firstCount + one.packet()) % 65_536;
        boolean follows = lastCount < 0 || count == (lastCount + 1) % 65_536;
        long from = index + (follows ? 0 : PACKET * (count - lastCount + 1L));
        index = from + PACKET;
        lastCount = count;
        products += (index - 1.0) * (first - start);
        squares += (index - 1.0) * (index - 1.0);
        double slope = products / squares;
        sent.add(
            chunk(channels, one.packet(), i -> start + slope * (double) (from + i), one.arrival()));
        channels = new double[5][PACKET];
        first = Double.NaN;
      }
    }
    return sent;
  }

  /** It sends a packet when it is whole, or after 0.5 s with NaN, stamped by its first arrival. */
  private static List<List<Received>> blueMuse(List<Notification> radio) {
    List<List<Received>> sent = new ArrayList<>();
    Map<Integer, List<Notification>> open = new TreeMap<>();
    for (Notification one : radio) {
      open.computeIfAbsent(one.packet(), unused -> new ArrayList<>()).add(one);
      for (List<Notification> parts : List.copyOf(open.values())) {
        Notification first = parts.get(0);
        if (parts.size() == 5 || one.arrival() - first.arrival() > 0.5) {
          double[][] channels = new double[5][PACKET];
          Arrays.stream(channels).forEach(channel -> Arrays.fill(channel, Double.NaN));
          parts.forEach(part -> channels[part.channel()] = part.microvolts());
          double base = Math.floor(first.arrival() * 1e3) / 1e3;
          sent.add(
              chunk(channels, first.packet(), i -> base - (PACKET - i) / 256.0, one.arrival()));
          open.remove(first.packet());
        }
      }
    }
    return sent;
  }

  /** As an inlet gives them: each chunk's last sample comes with the next. */
  private void read(
      StreamHeader header,
      List<List<Received>> sent,
      String timestamps,
      double clockError,
      Consumer<SourceEvent> sink) {
    Map<String, String> keys = Map.of("name", header.name(), "timestamps", timestamps);
    SignalDecoder decoder = new SignalDecoder(header, Settings.bind(LslSettings.class, keys), sink);
    List<Received> batch = new ArrayList<>();
    for (List<Received> chunk : sent) {
      batch.addAll(chunk.subList(0, PACKET - 1));
      now = chunk.get(0).arrival();
      double sender = UNIX + now - clockError;
      decoder.accept(batch, new SenderClocks(now, sender, sender));
      batch = new ArrayList<>(chunk.subList(PACKET - 1, PACKET));
    }
  }

  /** Places one stream on the grid, and notes how far each sample is from its true time. */
  private static final class Placed implements Consumer<SourceEvent> {
    final Map<Long, Double> errors = new HashMap<>();
    final Aligner aligner =
        new Aligner(
            1,
            new AlignSettings(false),
            (member, first, channels, length) -> {
              for (int i = 0; i < length; i++) {
                errors.put(first + i, Grid.seconds(first + i) - channels[3][i] - LATENCY);
              }
            });

    @Override
    public void accept(SourceEvent event) {
      if (event instanceof SourceEvent.Opened opened) {
        aligner.open(0, opened.stream(), Duration.ZERO);
      } else if (event instanceof SourceEvent.Samples samples) {
        aligner.accept(0, samples.block());
      } else if (event instanceof SourceEvent.StampError error) {
        aligner.setStampError(0, error.seconds());
      }
    }

    /** Of the samples from that second on. */
    double error(int from, double quantile) {
      double[] sorted =
          errors.entrySet().stream()
              .filter(error -> error.getKey() >= from * 256L)
              .mapToDouble(error -> Math.abs(error.getValue()))
              .sorted()
              .toArray();
      return sorted[(int) (quantile * (sorted.length - 1))];
    }

    double stated() {
      return aligner.status(0).errorSeconds().orElseThrow();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "muse-lsl, unix, true",
    "muse-lsl, lsl, false",
    "BlueMuse, unix, true",
    "BlueMuse, lsl, false",
    "BlueMuse, arrival, false"
  })
  void atOnePercentLossValuesStayAndSamplesKeepTheirTimes(
      String program, String timestamps, boolean wholePackets) {
    int seconds = Integer.getInteger("crewsync.muse.seconds", 120);
    LiveCrew crew = new LiveCrew();
    List<Placed> placed = List.of(new Placed(), new Placed());
    for (int seat = 0; seat < 2; seat++) {
      List<Notification> radio =
          SimulatedMuse.run(seconds, seat, 0.7, Loss.random(0.01, wholePackets, 7 + seat));
      boolean blue = program.equals("BlueMuse");
      read(
          blue
              ? header("Muse-1A2B (00:55:da:b0:1a:2b) EEG", "BlueMuse")
              : header("Muse", "Muse00:55:DA:B0:1A:2B"),
          blue ? blueMuse(radio) : museLsl(radio, 100),
          timestamps,
          0,
          crew.seat(seat == 0 ? "a" : "b", () -> now).andThen(placed.get(seat)));
    }
    List<Update> updates = crew.analyse();

    double withValue = LiveCrew.share(updates, reading -> reading.value().isPresent());
    double good = LiveCrew.share(updates, reading -> reading.quality() == Quality.GOOD);
    double[] apart =
        placed.get(0).errors.entrySet().stream()
            .filter(
                error ->
                    error.getKey() > 5 * 256 && placed.get(1).errors.containsKey(error.getKey()))
            .mapToDouble(
                error -> Math.abs(error.getValue() - placed.get(1).errors.get(error.getKey())))
            .sorted()
            .toArray();
    System.out.printf(
        "%s, %s, whole packets %s: %.3f with a value, %.3f good; seats apart by %.1f ms at the median, %.1f at 99%%, %.1f at worst; stated %.1f ms%n",
        program,
        timestamps,
        wholePackets,
        withValue,
        good,
        1e3 * apart[apart.length / 2],
        1e3 * apart[apart.length * 99 / 100],
        1e3 * apart[apart.length - 1],
        1e3 * placed.get(0).stated());
    assertThat(withValue).isGreaterThanOrEqualTo(0.9);
    // Two packets in a row are a gap, and two gaps in one window make it uncertain.
    assertThat(good).isGreaterThanOrEqualTo(wholePackets ? 0.9 : 0.7);
    assertThat(apart[apart.length * 99 / 100]).isLessThan(0.004);
    assertThat(apart[apart.length / 2]).isLessThan(placed.get(0).stated() + placed.get(1).stated());
    ClockStatus clock = updates.get(updates.size() - 1).members().get(0).clock();
    assertThat(clock.packetLoss().orElseThrow()).isBetween(0.004, 0.04);
  }

  @Test
  void aLossWhereMuseLslsCounterWrapsCostsOnlyTheCount() {
    List<Notification> radio = SimulatedMuse.run(60, 1, 0, (packet, channel) -> packet == 535);
    Placed placed = new Placed();

    read(header("Muse", "Muse00:55"), museLsl(radio, 65_000), "unix", 0, placed);

    assertThat(placed.errors.size()).isGreaterThan(58 * 256);
    assertThat(placed.error(5, 0.99)).isLessThan(0.008);
  }

  @Test
  void anUnknownSenderWhoseStampsRunAheadIsTimedByArrival() {
    List<Notification> radio =
        SimulatedMuse.run(60, 1, 0, (packet, channel) -> packet % 400 == 399);
    Placed placed = new Placed();

    read(header("Headband", "7"), museLsl(radio, 0), "unix", 0, placed);

    assertThat(placed.errors.size()).isGreaterThan(57 * 256);
    assertThat(placed.error(20, 0.95)).isLessThan(0.005);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.01, 0.01", "-0.047, 0.047", "-2, 2", "0.047, 0", "2, 0"})
  void aSendersWrongClockIsCorrectedOrElseStated(double clockError, double remains) {
    List<List<Received>> sent =
        IntStream.range(0, 1000)
            .mapToObj(
                packet ->
                    chunk(
                        new double[5][PACKET],
                        packet,
                        i -> SimulatedMuse.takenAt(packet, i) + LATENCY,
                        SimulatedMuse.takenAt(packet, PACKET - 1) + LATENCY + 1e-3 * (packet % 4)))
            .toList();
    Placed placed = new Placed();

    read(header("Amplifier", "7"), sent, "unix", clockError, placed);

    assertThat(placed.error(10, 1)).isCloseTo(remains, within(0.002));
    assertThat(placed.stated()).isCloseTo(remains, within(0.002));
  }
}
