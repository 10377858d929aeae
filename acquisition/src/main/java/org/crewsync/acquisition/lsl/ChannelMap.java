package org.crewsync.acquisition.lsl;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.crewsync.acquisition.lsl.LslSettings.Unit;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.lsl.ChannelFormat;
import org.crewsync.lsl.LslSample;
import org.crewsync.lsl.StreamHeader;
import org.crewsync.lsl.StreamHeader.Channel;

/** Which of a stream's channels are EEG, in what unit, and which one has the triggers. */
final class ChannelMap {

  private final StreamInfo stream;
  private final int[] eeg;
  private final double[] toMicrovolts;
  private final int trigger;
  private final int battery;
  private final int counter;
  private final int lateness;

  ChannelMap(StreamHeader header, LslSettings settings) {
    if (header.format() == ChannelFormat.STRING || header.rate() == 0) {
      throw new InputException("it is not a regularly sampled signal; list it under 'markers'");
    }
    List<Channel> channels = header.channels();
    List<String> labels =
        IntStream.range(0, channels.size())
            .mapToObj(
                k -> channels.get(k).label().isEmpty() ? "Ch" + (k + 1) : channels.get(k).label())
            .toList();
    boolean node = NodeFormat.isUsedBy(header);
    List<String> types = channels.stream().map(channel -> node ? channel.type() : "").toList();
    String named =
        settings.photodiodeChannel() != null
            ? settings.photodiodeChannel()
            : settings.triggerChannel();
    trigger =
        named != null
            ? ChannelLabels.find(labels, named)
            : Math.max(types.indexOf(NodeFormat.TRIGGER), types.indexOf(NodeFormat.PHOTODIODE));
    battery = types.indexOf(NodeFormat.BATTERY);
    counter = types.indexOf(NodeFormat.COUNTER);
    lateness = types.indexOf(NodeFormat.LATENESS);
    eeg =
        IntStream.range(0, channels.size())
            .filter(k -> k != trigger && ChannelLabels.isEeg(labels.get(k), channels.get(k).type()))
            .toArray();
    if (eeg.length == 0) {
      throw new InputException("it has no EEG channel");
    }
    Unit given = settings.unit();
    toMicrovolts =
        Arrays.stream(eeg)
            .mapToDouble(
                k -> settings.scale() * microvoltsIn(given != null ? given : unit(channels.get(k))))
            .toArray();
    boolean photodiode =
        named != null
            ? settings.photodiodeChannel() != null
            : types.contains(NodeFormat.PHOTODIODE);
    stream =
        new StreamInfo(
            header.name(),
            Arrays.stream(eeg).mapToObj(labels::get).toList(),
            header.rate(),
            counter < 0 ? null : NodeFormat.counter(header),
            photodiode);
  }

  /** LSL's convention is microvolts. MNE-LSL states the power of ten. */
  private static Unit unit(Channel channel) {
    return switch (channel.unit().toLowerCase(Locale.ROOT).replaceFirst("volts?$", "v")) {
      case "", "microv", "uv", "µv", "μv", "-6" -> Unit.MICROVOLTS;
      case "nanov", "nv", "-9" -> Unit.NANOVOLTS;
      case "milliv", "mv", "-3" -> Unit.MILLIVOLTS;
      case "v", "0" -> Unit.VOLTS;
      default ->
          throw new InputException(
              "its unit "
                  + Text.quote(channel.unit())
                  + " is unknown; set 'unit', and 'scale' for raw counts");
    };
  }

  private static double microvoltsIn(Unit unit) {
    return switch (unit) {
      case NANOVOLTS -> 1e-3;
      case MICROVOLTS -> 1;
      case MILLIVOLTS -> 1e3;
      case VOLTS -> 1e6;
    };
  }

  StreamInfo stream() {
    return stream;
  }

  SampleBlock block(List<LslSample> samples, double[] stamps) {
    double[][] microvolts = new double[eeg.length][];
    Arrays.setAll(microvolts, c -> column(samples, eeg[c], toMicrovolts[c], Double.NaN));
    double[] late = lateness < 0 ? new double[stamps.length] : column(samples, lateness, 1, 0);
    double[] measured = new double[stamps.length];
    Arrays.setAll(measured, i -> stamps[i] + late[i]);
    long[] counts =
        counter < 0
            ? null
            : Arrays.stream(column(samples, counter, 1, 0)).mapToLong(Math::round).toArray();
    return new SampleBlock(
        measured, microvolts, counts, trigger < 0 ? null : column(samples, trigger, 1, 0));
  }

  /** The charge left, or NaN. */
  double battery(LslSample sample) {
    double fraction = battery < 0 ? Double.NaN : sample.numbers()[battery];
    return fraction >= 0 && fraction <= 1 ? fraction : Double.NaN;
  }

  private static double[] column(
      List<LslSample> samples, int channel, double factor, double missing) {
    return samples.stream()
        .mapToDouble(sample -> sample.numbers()[channel] * factor)
        .map(value -> Double.isFinite(value) ? value : missing)
        .toArray();
  }
}
