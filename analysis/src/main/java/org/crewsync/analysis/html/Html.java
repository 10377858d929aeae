package org.crewsync.analysis.html;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.crewsync.core.text.TextTable;

/** Builds markup. Only templates, which are constants, are markup: all other text is escaped. */
public final class Html {
  private static final int LONGEST_TEXT = 2_000;

  private final StringBuilder out = new StringBuilder();

  /** Opens a page that has its styles within it, and loads nothing. */
  public static Html page(String title) {
    Html html = new Html();
    html.add(
        """
        <!DOCTYPE html>
        <html lang='en'><head><meta charset='utf-8'>
        <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <meta name='viewport' content='width=device-width, initial-scale=1'>
        <link rel='icon' href='data:,'>
        <title>{}</title><style>
        """,
        title);
    try (InputStream in = requireNonNull(Html.class.getResourceAsStream("page.css"))) {
      html.add(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return html.add("</style></head><body><main>\n<h1>{}</h1>\n", title);
  }

  public String endPage() {
    return add("</main></body></html>\n").toString();
  }

  /** Fills each {@code {}} with the next argument. A double is a coordinate. */
  public Html add(String template, Object... arguments) {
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

  public void note(String text) {
    add("<p class='note'>{}</p>\n", text);
  }

  /** Opens a table. The first {@code textColumns} are set left, and the rest as numbers. */
  public void table(int textColumns, List<String> heads) {
    add("<div class='scroll'><table class='text{}'><thead><tr>", textColumns);
    heads.forEach(head -> add("<th scope='col'>{}</th>", head));
    add("</tr></thead><tbody>\n");
  }

  public void table(TextTable table) {
    table(table.textColumns(), table.heads());
    table.rows().forEach(cells -> row("", cells));
    endTable();
  }

  public void row(String style, List<?> cells) {
    add("<tr class='{}'>", style);
    cells.forEach(cell -> add("<td>{}</td>", cell));
    add("</tr>\n");
  }

  public void row(Object... cells) {
    row("", List.of(cells));
  }

  public void endTable() {
    add("</tbody></table></div>\n");
  }

  /** A link that saves a text as a file. */
  public Html download(String fileName, String mediaType, String content, String label) {
    add("<a download='{}' href='data:{};charset=utf-8;base64,", fileName, mediaType);
    out.append(Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8)));
    return add("'>{}</a>", label);
  }

  /** The next point of a path. */
  public void point(double x, double y) {
    appendCoordinate(x).append(' ');
    appendCoordinate(y).append(' ');
  }

  /** The text, cut to at most {@code length} characters. */
  public static String clip(String text, int length) {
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
    String shown = clip(text, LONGEST_TEXT);
    for (int i = 0; i < shown.length(); i = shown.offsetByCodePoints(i, 1)) {
      int c = shown.codePointAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        default -> out.appendCodePoint(isHarmless(c) ? c : ' ');
      }
    }
  }

  /** Direction overrides would reorder the text around them, and XML cannot hold the others. */
  private static boolean isHarmless(int c) {
    return !Character.isISOControl(c)
        && Character.getType(c) != Character.SURROGATE
        && c != 0xFFFE
        && c != 0xFFFF
        && !(c >= 0x202A && c <= 0x202E)
        && !(c >= 0x2066 && c <= 0x2069);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
