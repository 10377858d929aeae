package org.crewsync.analysis.commissioning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import org.crewsync.core.Text;
import org.crewsync.core.text.TextTable;

/** Small pieces of the checks' sentences. */
final class Words {
  static final String NONE = TextTable.NO_VALUE;
  private static final int MOST_LISTED = 8;

  private Words() {}

  /** A number as a user would have typed it. */
  static String plain(double number) {
    return new BigDecimal(number, new MathContext(7)).stripTrailingZeros().toPlainString();
  }

  /** What markers the recordings have, for a user who asked for others. */
  static String markersOf(List<Member> members) {
    List<String> texts =
        members.stream()
            .flatMap(member -> member.cues().stream())
            .map(Cues.Cue::text)
            .distinct()
            .toList();
    if (texts.isEmpty()) {
      return "the recordings have no markers or trigger codes";
    }
    return texts.stream()
        .limit(MOST_LISTED)
        .map(Text::quote)
        .collect(
            Collectors.joining(
                ", ", "the recordings have ", texts.size() > MOST_LISTED ? " and more" : ""));
  }
}
