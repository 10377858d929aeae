package org.crewsync.acquisition.file.brainvision;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Recording;
import org.crewsync.acquisition.file.SampleStream;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.text.TextEncoding;

/** BrainVision: a header, with binary data and markers in files beside it. */
public final class BrainVisionFormat implements Format {
  private static final Pattern TITLE =
      Pattern.compile("(?is).{0,8}Brain ?Vision [\\w -]{0,30}Header File");
  private static final Pattern EXTENSION = Pattern.compile("\\.\\w{1,8}$");
  private static final String COMMON = "Common Infos";
  private static final String BINARY = "Binary Infos";
  private static final int MOST_CHANNELS = 2048;

  @Override
  public boolean recognises(String start) {
    return TITLE.matcher(TextEncoding.decode(start)).lookingAt();
  }

  /** The header that belongs to a data or marker file, if one lies beside it. */
  public static Optional<Path> headerOf(Path part) {
    Path header = sameName(part, ".vhdr");
    return part.toString().matches("(?is).*\\.(eeg|vmrk|dat)") && Files.exists(header)
        ? Optional.of(header)
        : Optional.empty();
  }

  @Override
  public Recording open(Input input) throws IOException {
    IniFile header = new IniFile(input);
    if (header.text(COMMON, "DataFormat").equalsIgnoreCase("ASCII")
        || header.text(COMMON, "DataType").toUpperCase(Locale.ROOT).startsWith("FREQUENCY")) {
      throw input.error("its data is text or spectra; export it as binary time-domain data");
    }
    int count = (int) Math.ceil(header.positive(COMMON, "NumberOfChannels", MOST_CHANNELS));
    double rate = 1e6 / Math.max(1, header.positive(COMMON, "SamplingInterval", 1e9));
    List<Column> columns = new ArrayList<>();
    List<Double> resolutions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<String> fields = IniFile.fields(header.text("Channel Infos", "Ch" + (i + 1)));
      double resolution = fields.get(2).isEmpty() ? 1 : IniFile.number(fields.get(2));
      if (fields.get(0).isEmpty() || !Double.isFinite(resolution)) {
        throw input.error("Ch" + (i + 1) + " lacks a name or a resolution");
      }
      resolutions.add(resolution);
      columns.add(Column.of(i, fields.get(0), fields.get(3).isEmpty() ? "uV" : fields.get(3)));
    }
    // Recorders state a voltage for EEG, so beside such channels another unit is another sensor.
    if (columns.stream().anyMatch(column -> column.microvolts() > 0)) {
      columns.replaceAll(
          each ->
              each.kind() == ChannelKind.EEG && Double.isNaN(each.microvolts())
                  ? each.as(ChannelKind.OTHER)
                  : each);
    }
    Input data =
        part(input, header.text(COMMON, "DataFile"), ".eeg")
            .orElseThrow(
                () ->
                    input.error(
                        "its data file "
                            + Text.quote(header.text(COMMON, "DataFile"))
                            + " is not beside it"));
    BrainVisionCursor.Layout layout = layout(input, header, data, resolutions, rate);
    BrainVisionMarkers events = BrainVisionMarkers.of(markers(input, header), rate, input);
    Wearer wearer = Wearer.of(null, input.name(), columns, input);
    SampleStream stream =
        new SampleStream(
            input,
            rate,
            Origin.of(events.start()),
            List.of(wearer),
            () -> new BrainVisionCursor(data, layout, events, wearer),
            null);
    return new Recording("BrainVision", List.of(stream), Wearer.leftOut(columns, List.of(wearer)));
  }

  private static BrainVisionCursor.Layout layout(
      Input input, IniFile header, Input data, List<Double> resolutions, double rate)
      throws IOException {
    String named = header.text(BINARY, "BinaryFormat");
    BrainVisionCursor.Encoding encoding =
        Arrays.stream(BrainVisionCursor.Encoding.values())
            .filter(each -> each.name().equalsIgnoreCase(named))
            .findFirst()
            .orElseThrow(() -> input.error("BinaryFormat cannot be " + Text.quote(named)));
    String orientation = header.text(COMMON, "DataOrientation");
    if (!orientation.matches("(?i)|MULTIPLEXED|VECTORIZED")) {
      throw input.error("DataOrientation cannot be " + Text.quote(orientation));
    }
    boolean multiplexed = !orientation.equalsIgnoreCase("VECTORIZED");
    long size = Files.size(data.path());
    int frame = resolutions.size() * encoding.bytes;
    long samples = size / frame;
    if (samples == 0) {
      throw data.error("holds no samples");
    }
    if (size % frame != 0 || IniFile.number(header.text(COMMON, "DataPoints")) > samples) {
      if (!multiplexed) {
        throw data.error(
            "is cut short, and stored channel by channel, so its last channels are lost");
      }
      data.warn("is cut short; its " + samples + " whole samples are read");
    }
    boolean bigEndian = header.text(BINARY, "UseBigEndianOrder").equalsIgnoreCase("YES");
    return new BrainVisionCursor.Layout(
        encoding,
        bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        multiplexed,
        resolutions,
        samples,
        rate);
  }

  private static List<List<String>> markers(Input input, IniFile header) {
    String name = header.text(COMMON, "MarkerFile");
    Optional<Input> file = part(input, name, ".vmrk");
    if (file.isEmpty() && !name.isEmpty()) {
      input.warn(
          "its marker file "
              + Text.quote(name)
              + " is not beside it, so it has no clock, markers or pauses");
    }
    return file.map(each -> new IniFile(each).entries("Marker Infos")).orElse(List.of());
  }

  /** A file beside the header: as named there, or, as people rename all three, like the header. */
  private static Optional<Input> part(Input header, String named, String extension) {
    String name = named.substring(Math.max(named.lastIndexOf('/'), named.lastIndexOf('\\')) + 1);
    Matcher own = EXTENSION.matcher(name);
    Path renamed = sameName(header.path(), own.find() ? own.group() : extension);
    Path stated;
    try {
      stated = header.path().resolveSibling(name);
    } catch (InvalidPathException e) {
      stated = renamed;
    }
    // A renamed copy's header still names the original, which may lie in the same folder.
    return Stream.of(renamed, stated, sameName(header.path(), extension))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(header::sibling);
  }

  private static Path sameName(Path file, String extension) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + extension);
  }
}
