package org.crewsync.analysis.report;

import java.util.List;

/** Builds markup. Only templates, which are constants, are markup: all other text is escaped. */
final class Html {
  private static final int LONGEST_TEXT = 2_000;

  private final StringBuilder out = new StringBuilder();

  /** Fills each {@code {}} with the next argument. A double is a coordinate. */
  Html add(String template, Object... arguments) {
    int from = 0;
    for (Object argument : arguments) {
      int at = template.indexOf("{}", from);
      out.append(template, from, at);
      from = at + 2;
      if (argument instanceof Double coordinate) {
        appendCoordinate(coordinate);
      } else if (argument instanceof Integer number) {
        out.append(number.intValue());
      } else if (argument instanceof Html markup) {
        out.append(markup.out);
      } else {
        escape(argument.toString());
      }
    }
    out.append(template, from, template.length());
    return this;
  }

  void note(String text) {
    add("<p class='note'>{}</p>\n", text);
  }

  /** Opens a table. The first {@code textColumns} are set left, and the rest as numbers. */
  void table(int textColumns, List<String> heads) {
    add("<div class='scroll'><table class='text{}'><thead><tr>", textColumns);
    heads.forEach(head -> add("<th scope='col'>{}</th>", head));
    add("</tr></thead><tbody>\n");
  }

  void row(String style, List<?> cells) {
    add("<tr class='{}'>", style);
    cells.forEach(cell -> add("<td>{}</td>", cell));
    add("</tr>\n");
  }

  void row(Object... cells) {
    row("", List.of(cells));
  }

  void endTable() {
    add("</tbody></table></div>\n");
  }

  /** Opens a drawing, with what a screen reader says of it. */
  void svg(double width, double height, String description) {
    add("<svg viewBox='0 0 {} {}' role='img' aria-label='{}'>", width, height, description);
  }

  /** The next point of a path. */
  void point(double x, double y) {
    appendCoordinate(x).append(' ');
    appendCoordinate(y).append(' ');
  }

  void rect(String style, double x, double y, double width, double height) {
    add("<rect class='{}' x='{}' y='{}' width='{}' height='{}'/>", style, x, y, width, height);
  }

  void line(String style, double x1, double y1, double x2, double y2) {
    add("<path class='{}' d='M{} {}L{} {}'/>", style, x1, y1, x2, y2);
  }

  void label(String style, double x, double y, String text) {
    add("<text class='{}' x='{}' y='{}'>{}</text>", style, x, y, text);
  }

  /** The text, cut to at most {@code length} characters. */
  static String clip(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
  }

  private StringBuilder appendCoordinate(double coordinate) {
    long tenths = Math.round(coordinate * 10);
    if (tenths < 0) {
      out.append('-');
    }
    return out.append(Math.abs(tenths / 10)).append('.').append(Math.abs(tenths % 10));
  }

  private void escape(String text) {
    clip(text, LONGEST_TEXT)
        .codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                default -> out.appendCodePoint(isHarmless(c) ? c : ' ');
              }
            });
  }

  /** Direction overrides would reorder the text around them, and half a pair cannot be encoded. */
  private static boolean isHarmless(int c) {
    return !Character.isISOControl(c)
        && Character.getType(c) != Character.SURROGATE
        && !(c >= 0x202A && c <= 0x202E)
        && !(c >= 0x2066 && c <= 0x2069);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
