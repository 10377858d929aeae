package org.crewsync.acquisition.brainflow;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.crewsync.acquisition.brainflow.BrainFlowSettings.Aux;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one BrainFlow session into a member's events. */
final class RowReader {
  private static final double BATTERY_EVERY_SECONDS = 10;

  private final BoardPlan plan;
  private final Map<String, String> description;
  private final StreamInfo stream;
  private final int[] eeg;
  private final int aux;
  private final int counter;
  private final int stamp;
  private final int marker;
  private final int battery;
  private final PacketCounts counts;
  private final @Nullable CrownCounter crown;
  private final @Nullable MuseReconnection muse;
  private final WallStamps stamps = new WallStamps();
  private double batteryDue = Double.NEGATIVE_INFINITY;

  RowReader(BoardPlan plan, Map<String, String> description) throws IOException {
    this.plan = plan;
    this.description = description;
    BrainFlowSettings settings = plan.settings();
    aux =
        settings.aux() == Aux.NONE
            ? -1
            : Objects.requireNonNullElse(settings.auxRow(), first("other_channels"));
    if (settings.aux() != Aux.NONE && (aux < 0 || aux >= first("num_rows"))) {
      throw new IOException("aux-row must be below " + first("num_rows") + " for this board");
    }
    int[] all = numbers("eeg_channels");
    List<String> names = words("eeg_names");
    int[] kept = IntStream.range(0, all.length).filter(k -> all[k] != aux).toArray();
    if (kept.length == 0) {
      throw new IOException("this board has no EEG channel");
    }
    eeg = Arrays.stream(kept).map(k -> all[k]).toArray();
    counter = plan.master().counter() == null ? -1 : first("package_num_channel");
    stamp = first("timestamp_channel");
    marker = first("marker_channel");
    battery = first("battery_channel");
    counts = new PacketCounts(plan.master());
    muse = plan.board().isClassicMuse() ? new MuseReconnection(settings.restartOnSkip()) : null;
    stream =
        new StreamInfo(
            plan.board().name(),
            Arrays.stream(kept)
                .mapToObj(k -> names.size() == all.length ? names.get(k) : "Ch" + (k + 1))
                .toList(),
            Objects.requireNonNullElse(settings.rate(), (double) first("sampling_rate")),
            counter < 0 ? null : plan.master().counter(),
            settings.aux() == Aux.PHOTODIODE);
    crown = plan.master().isNeurosity() && stamp >= 0 ? new CrownCounter(stream.rate()) : null;
  }

  StreamInfo stream() {
    return stream;
  }

  /** The rows were read when the wall clock showed {@code wall} and the host's {@code host}. */
  List<SourceEvent> read(double[][] rows, double wall, double host) throws IOException {
    int size = rows[0].length;
    long[] numbers =
        counter < 0
            ? null
            : crown != null
                ? crown.read(rows[counter], rows[stamp], host)
                : counts.read(rows[counter]);
    double[] times =
        stamp >= 0 && crown == null
            ? stamps.toHost(rows[stamp], wall, host)
            : byArrival(size, crown == null ? null : numbers, host);
    double[][] microvolts = new double[eeg.length][];
    Arrays.setAll(microvolts, c -> finite(rows[eeg[c]], Double.NaN));
    SampleBlock block =
        new SampleBlock(times, microvolts, numbers, aux < 0 ? null : triggers(rows[aux]));
    if (muse != null) {
      muse.review(block, host);
    }
    List<SourceEvent> events = new ArrayList<>(List.of(new SourceEvent.Samples(block)));
    for (int i = 0; marker >= 0 && i < size; i++) {
      double code = rows[marker][i];
      if (code != 0 && Double.isFinite(code)) {
        events.add(
            new SourceEvent.Marker(times[i], Double.toString(code).replaceFirst("\\.0$", "")));
      }
    }
    // Boards report 0 until they have measured.
    double percent = battery < 0 ? 0 : rows[battery][size - 1];
    if (host >= batteryDue && percent > 0 && percent <= 100) {
      batteryDue = host + BATTERY_EVERY_SECONDS;
      events.add(new SourceEvent.Battery(percent / 100));
    }
    return events;
  }

  /** The latest time at which each sample of a batch can have been taken. */
  private double[] byArrival(int size, long @Nullable [] numbers, double host) {
    long[] places = numbers == null ? LongStream.range(0, size).toArray() : numbers;
    long newest = Arrays.stream(places).max().orElse(0);
    return Arrays.stream(places)
        .mapToDouble(n -> host - (double) (newest - n) / stream.rate())
        .toArray();
  }

  private double[] triggers(double[] row) {
    Double threshold = plan.settings().auxThreshold();
    DoubleUnaryOperator code = threshold == null ? Math::rint : level -> level >= threshold ? 1 : 0;
    return finite(stream.photodiode() ? row : Arrays.stream(row).map(code).toArray(), 0);
  }

  private static double[] finite(double[] row, double missing) {
    return Arrays.stream(row).map(value -> Double.isFinite(value) ? value : missing).toArray();
  }

  private List<String> words(String key) {
    return Arrays.stream(description.getOrDefault(key, "").split(","))
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private int[] numbers(String key) {
    return words(key).stream().mapToInt(word -> (int) Double.parseDouble(word)).toArray();
  }

  private int first(String key) {
    return Arrays.stream(numbers(key)).findFirst().orElse(-1);
  }
}
