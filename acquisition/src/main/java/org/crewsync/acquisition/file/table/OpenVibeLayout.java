package org.crewsync.acquisition.file.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.text.Decimals;

/**
 * The CSV of OpenViBE: with the rate in the clock's name from version 2 on, and in a last column
 * before.
 */
final class OpenVibeLayout implements TextLayout {
  static final String FORMAT = "OpenViBE CSV";

  private static final Pattern CLOCK = Pattern.compile("(?i)Time:(\\d{1,6})Hz");

  @Override
  public Optional<Table> read(TextHead head) {
    List<String> header = head.header();
    if (header.isEmpty()) {
      return Optional.empty();
    }
    if (header.get(0).matches("(?i)Time:[\\dx:]+")) {
      throw head.input()
          .error(
              "is an OpenViBE spectrum or matrix, which crewsync does not read; connect the signal itself to the CSV File Writer");
    }
    Matcher clock = CLOCK.matcher(header.get(0));
    int last = header.size() - 1;
    boolean old = header.get(last).equalsIgnoreCase("Sampling Rate");
    if (!clock.matches() && !old) {
      return Optional.empty();
    }
    double rate =
        old
            ? head.cells(last)
                .findFirst()
                .map(cell -> Decimals.parse(cell, head.decimalMark()))
                .filter(hz -> hz > 0)
                .orElse(0.0)
            : Integer.parseInt(clock.group(1));
    List<Column> columns =
        PlainLayout.columns(head).stream()
            .map(
                each ->
                    each.index() == 0 && !old
                        ? each.as(ChannelKind.TIME)
                        : each.label().matches("(?i)Event (Date|Duration)|Sampling Rate")
                            ? each.as(ChannelKind.OTHER)
                            : each)
            .toList();
    return Optional.of(new Table(FORMAT, columns, rate));
  }
}
