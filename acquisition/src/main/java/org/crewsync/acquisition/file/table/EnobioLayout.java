package org.crewsync.acquisition.file.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.TextRows;

/**
 * The {@code .easy} file of Enobio and Starstim: EEG in nanovolts, perhaps other sensors, a trigger
 * and the Unix time in ms. An {@code .info} file beside it names the channels.
 */
final class EnobioLayout implements TextLayout {
  private static final Pattern FIELD =
      Pattern.compile(
          "(?i)(Number of EEG channels|EEG sampling rate|EEG units|Channel \\d{1,3})\\s*:\\s*(\\S+).*");
  private static final int MOST_LINES = 2000;
  private static final int ACCELEROMETERS = 3;
  private static final List<Integer> MODELS = List.of(8, 20, 32);

  @Override
  public Optional<Table> read(TextHead head) {
    if (!head.header().isEmpty() || !head.endsInUnixMillis()) {
      return Optional.empty();
    }
    Input input = head.input();
    int width = head.width();
    Map<String, String> info =
        input.companion("", ".info").map(EnobioLayout::fields).orElse(Map.of());
    double stated = Decimals.parse(info.getOrDefault("number of eeg channels", ""), '.');
    long labelled = info.keySet().stream().filter(key -> key.startsWith("channel ")).count();
    int channels =
        stated >= 1
            ? (int) stated
            : labelled > 0
                ? (int) labelled
                : MODELS.stream()
                    .filter(count -> width == count + 2 || width == count + 2 + ACCELEROMETERS)
                    .findFirst()
                    .orElse(0);

    if (channels == 0 || (info.isEmpty() && !head.isWhole(0))) {
      return Optional.empty();
    }
    if (channels > width - 2) {
      throw input.error(
          "its .info declares " + channels + " channels, but its rows have " + width + " cells");
    }
    if (info.isEmpty()) {
      input.warn("has no .info file beside it, so its channels have no names");
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < width - 2; i++) {
      columns.add(
          i < channels
              ? Column.of(
                  i,
                  info.getOrDefault("channel " + (i + 1), "Ch" + (i + 1)),
                  info.getOrDefault("eeg units", "nV"))
              : Column.of(i, "Aux " + (i + 1 - channels), ""));
    }
    columns.add(Column.of(width - 2, "trigger", ""));
    columns.add(Column.of(width - 1, "time", ""));
    double rate = Decimals.parse(info.getOrDefault("eeg sampling rate", ""), '.');
    return Optional.of(new Table("Enobio", columns, rate > 0 ? rate : 0));
  }

  /** The first value of each field, by its name in lower case. Those of stimulation come later. */
  private static Map<String, String> fields(Input info) {
    Map<String, String> fields = new HashMap<>();
    try (TextRows lines = info.rows(info.charset(), TextRows.LINES)) {
      while (lines.advance() && lines.line() <= MOST_LINES) {
        Matcher field = FIELD.matcher(lines.cell(0));
        if (field.matches()) {
          fields.putIfAbsent(field.group(1).toLowerCase(Locale.ROOT), field.group(2));
        }
      }
    }
    return fields;
  }
}
