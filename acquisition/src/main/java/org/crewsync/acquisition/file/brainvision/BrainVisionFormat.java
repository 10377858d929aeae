package org.crewsync.acquisition.file.brainvision;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.acquisition.file.frames.Frames;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.text.TextEncoding;

/** BrainVision: a header, with binary or text data and markers in files beside it. */
public final class BrainVisionFormat implements Format {
  static final String COMMON = "Common Infos";

  private static final Pattern TITLE =
      Pattern.compile("(?is).{0,8}Brain ?Vision [\\w -]{0,30}Header File");
  private static final int MOST_CHANNELS = 2048;

  @Override
  public boolean recognises(String start) {
    return TITLE.matcher(TextEncoding.decode(start)).lookingAt();
  }

  @Override
  public Contents open(Input input) {
    IniFile header = new IniFile(input);
    if (header
        .text(COMMON, "DataType")
        .toUpperCase(Locale.ROOT)
        .matches(".*(FREQUENCY|COMPLEX).*")) {
      throw input.error("its data is spectra; export it as time-domain data");
    }
    int count = (int) Math.ceil(header.positive(COMMON, "NumberOfChannels", MOST_CHANNELS));
    double rate = 1e6 / Math.max(1, header.positive(COMMON, "SamplingInterval", 1e9));
    List<Column> columns = new ArrayList<>();
    double[] resolutions = new double[count];
    for (int i = 0; i < count; i++) {
      List<String> fields = IniFile.fields(header.text("Channel Infos", "Ch" + (i + 1)));
      resolutions[i] = fields.get(2).isEmpty() ? 1 : IniFile.number(fields.get(2));
      if (fields.get(0).isEmpty() || !Double.isFinite(resolutions[i])) {
        throw input.error("Ch" + (i + 1) + " lacks a name or a resolution");
      }
      columns.add(Column.of(i, fields.get(0), fields.get(3).isEmpty() ? "uV" : fields.get(3)));
    }
    // Recorders state a voltage for EEG, so beside such channels another unit is another sensor.
    if (columns.stream().anyMatch(column -> column.microvolts() > 0)) {
      columns.replaceAll(
          each ->
              each.isEeg() && Double.isNaN(each.microvolts()) ? each.as(ChannelKind.OTHER) : each);
    }
    String orientation = header.text(COMMON, "DataOrientation");
    if (!orientation.matches("(?i)|MULTIPLEXED|VECTORIZED")) {
      throw input.error("DataOrientation cannot be " + Text.quote(orientation));
    }
    boolean multiplexed = !orientation.equalsIgnoreCase("VECTORIZED");
    boolean vAmp =
        TextEncoding.decode(new String(input.start(128), ISO_8859_1))
            .matches("(?is).{0,20}V-Amp.*");
    String named = header.text(COMMON, "DataFile");
    Input data =
        input
            .companion(named, ".eeg")
            .orElseThrow(
                () -> input.error("its data file " + Text.quote(named) + " is not beside it"));
    Function<List<Column>, Frames> frames =
        header.text(COMMON, "DataFormat").equalsIgnoreCase("ASCII")
            ? used -> new BrainVisionText(header, data, count, multiplexed, used)
            : BrainVisionBinary.frames(input, header, data, count, multiplexed, vAmp);
    BrainVisionMarkers events = BrainVisionMarkers.of(markers(input, header, vAmp), rate, input);
    Signals signals =
        new Signals(
            input,
            columns,
            new Signals.Clock(Origin.of(events.start()), rate, Signals.Times.COMPUTED),
            used -> events.segments().cursor(frames.apply(used), column -> resolutions[column]));
    return new Contents("BrainVision", List.of(signals), List.of());
  }

  private static List<List<String>> markers(Input input, IniFile header, boolean vAmp) {
    String name = header.text(COMMON, "MarkerFile");
    Optional<Input> file = input.companion(name, vAmp ? ".amrk" : ".vmrk");
    if (file.isEmpty() && !name.isEmpty()) {
      input.warn(
          "its marker file "
              + Text.quote(name)
              + " is not beside it, so it has no clock, markers or pauses");
    }
    return file.map(each -> new IniFile(each).entries("Marker Infos")).orElse(List.of());
  }
}
