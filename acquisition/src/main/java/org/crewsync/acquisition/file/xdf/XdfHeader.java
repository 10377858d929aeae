package org.crewsync.acquisition.file.xdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.crewsync.lsl.Xml.children;
import static org.crewsync.lsl.Xml.text;

import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.lsl.Xml;
import org.w3c.dom.Element;

/**
 * What an XDF file says of one stream.
 *
 * @param rate nominal, in Hz; 0 for a stream of events
 */
record XdfHeader(
    long id, String name, String type, double rate, String encoding, List<Column> columns) {
  private static final int MOST_CHANNELS = 4096;
  private static final int LARGEST_XML = 4 << 20;
  private static final Set<String> ENCODINGS =
      Set.of("float32", "double64", "int8", "int16", "int32", "int64", "string");
  private static final Pattern EEG_TYPES = Pattern.compile("(?i)eeg|exg");

  static XdfHeader parse(long id, ByteBuffer xml, Input input) {
    String place = "the header of stream " + id;
    Element info = root(xml).orElseThrow(() -> input.error(place + " is not readable XML"));
    String count = text(info, "channel_count");
    String rate = text(info, "nominal_srate").replace(',', '.');
    String encoding = text(info, "channel_format");
    if (!count.matches("\\d{1,4}")
        || Integer.parseInt(count) > MOST_CHANNELS
        || count.matches("0+")) {
      throw input.error(place + " has the channel_count " + Text.quote(count));
    }
    if (!rate.matches("\\d{1,9}(\\.\\d*)?([eE][-+]?\\d{1,3})?") || Double.parseDouble(rate) > 1e9) {
      throw input.error(place + " has the nominal_srate " + Text.quote(rate));
    }
    if (!ENCODINGS.contains(encoding)) {
      throw input.error(place + " has the channel_format " + Text.quote(encoding));
    }
    List<Element> channels =
        children(info, "desc")
            // Some senders leave out the list around their channels.
            .flatMap(desc -> Stream.concat(children(desc, "channels"), Stream.of(desc)))
            .flatMap(list -> children(list, "channel"))
            .toList();
    List<Column> columns =
        IntStream.range(0, Integer.parseInt(count))
            .mapToObj(
                i ->
                    i < channels.size()
                        ? column(i, channels.get(i))
                        : Column.of(i, "Ch" + (i + 1), ""))
            .toList();
    return new XdfHeader(
        id, text(info, "name"), text(info, "type"), Double.parseDouble(rate), encoding, columns);
  }

  /** When the recording began by the file's header, in Unix seconds, or NaN. */
  static double recordingStart(ByteBuffer xml) {
    String text = root(xml).map(info -> text(info, "datetime")).orElse("");
    try {
      return (double)
          OffsetDateTime.parse(text.replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2")).toEpochSecond();
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  boolean isText() {
    return encoding.equals("string");
  }

  boolean isEeg() {
    return !isText() && EEG_TYPES.matcher(type).matches();
  }

  /** Regular streams of numbers are measurements, even where their type says markers. */
  boolean isMarkers() {
    return isText() || (rate == 0 && ChannelKind.of(type) == ChannelKind.TRIGGER);
  }

  private static Column column(int index, Element channel) {
    String label =
        text(channel, "label").isEmpty() ? text(channel, "name") : text(channel, "label");
    return Column.of(
        index,
        label.isEmpty() ? "Ch" + (index + 1) : label,
        text(channel, "unit"),
        text(channel, "type"));
  }

  private static Optional<Element> root(ByteBuffer xml) {
    return xml.remaining() > LARGEST_XML
        ? Optional.empty()
        : Xml.parse(UTF_8.decode(xml).toString().trim(), 64);
  }
}
