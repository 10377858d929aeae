package org.crewsync.analysis.chart;

import java.io.StringWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.crewsync.analysis.html.Html;
import org.crewsync.core.text.CsvWriter;

/**
 * One chart: a drawing that stands alone as SVG, its key, and the numbers behind it. Shapes take a
 * style of {@link Styles}.
 */
public final class Figure {
  /** The height of a line of text. */
  public static final double LINE = 16;

  private static final double CHARACTER_WIDTH = 6.6;
  private static final double SWATCH = 18;
  private static final int LONGEST_FILE_NAME = 80;

  private final String title;
  private final double width;
  private final Html drawing;
  private final Map<String, String> stylesInKey = new LinkedHashMap<>();
  private final StringWriter data = new StringWriter();
  private final CsvWriter csv;
  private double height;
  private String footnote = "";

  /** The columns are those of the chart's data. */
  public Figure(String title, double width, String... columns) {
    this.title = title;
    this.width = width;
    drawing = new Html();
    csv = new CsvWriter(data, columns);
  }

  /** The room that a label needs, a little generously, since the reader's font is not known. */
  public static double widthOf(String text) {
    return text.codePoints()
        .mapToDouble(
            c -> c >= 0x1100 && c != 0x2013 ? 12 : Character.isUpperCase(c) ? 8.4 : CHARACTER_WIDTH)
        .sum();
  }

  /** Breaks a text into lines no wider than {@code room}, at blanks where it has them. */
  public static List<String> wrap(String text, double room) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (!line.isEmpty() && widthOf(line + Character.toString(c)) > room) {
        int end = line.lastIndexOf(" ") > 0 ? line.lastIndexOf(" ") + 1 : line.length();
        lines.add(line.substring(0, end));
        line.delete(0, end);
      }
      line.appendCodePoint(c);
    }
    lines.add(line.toString());
    return lines;
  }

  /** Makes the drawing at least this tall. The key goes beneath. */
  public Figure reach(double bottom) {
    height = Math.max(height, bottom);
    return this;
  }

  public void rect(String style, double x, double y, double across, double down) {
    path(style, new Html().add("M{} {}h{}v{}H{}z", x, y, across, down, x));
  }

  public void line(String style, double x1, double y1, double x2, double y2) {
    path(style, new Html().add("M{} {}L{} {}", x1, y1, x2, y2));
  }

  /** A dot is a line of no length with round ends. */
  public void dot(String colour, double x, double y) {
    path("dot " + colour, new Html().add("M{} {}h0.01", x, y));
  }

  public void path(String style, Html commands) {
    drawing.add("<path " + Styles.ofShape(style) + " class='{}' d='{}'/>", style, commands);
  }

  public void label(String style, double x, double y, String text) {
    drawing.add("<text" + Styles.ofText(style) + " x='{}' y='{}'>{}</text>", x, y, text);
  }

  /** A label on as many lines as it needs, from {@code top} down. Returns where it ends. */
  public double paragraph(String style, double x, double top, double room, String text) {
    double bottom = top;
    for (String line : wrap(text, room)) {
      bottom += LINE;
      label(style, x, bottom - 4, line);
    }
    return bottom;
  }

  /** The title of a vertical axis, centred on {@code y}. */
  public void uprightLabel(double x, double y, String text) {
    group(new Html().add("transform='rotate(-90)'"), () -> label("middle dark", -y, x, text));
  }

  /** Draws shapes that share these attributes. */
  public void group(Html attributes, Runnable shapes) {
    drawing.add("<g {}>", attributes);
    shapes.run();
    drawing.add("</g>");
  }

  /** Draws shapes that tell this to a reader who points at them. */
  public void withTip(String tip, Runnable shapes) {
    drawing.add("<g><title>{}</title>", tip);
    shapes.run();
    drawing.add("</g>");
  }

  public void key(String style, String meaning) {
    stylesInKey.put(meaning, style);
  }

  /** What a saved chart must say, and its page says elsewhere. */
  public void footnote(String text) {
    footnote = text;
  }

  /** A row of the data. A number that is not finite gives an empty cell. */
  public void row(Object... cells) {
    for (Object cell : cells) {
      if (cell instanceof Double number) {
        csv.number(Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty());
      } else if (cell instanceof Number whole) {
        csv.plain(whole);
      } else if (cell instanceof Instant time) {
        csv.time(time);
      } else {
        csv.text(cell.toString());
      }
    }
    csv.endRow();
  }

  /** Shows it in a page, with links that save it. */
  public void write(Html page) {
    page.add("{}", svg(false));
    writeLinks(page);
  }

  /** The files are in the links, so the page needs no script and nothing beside it. */
  public void writeLinks(Html page) {
    page.add("<p class='save'>Save as ");
    page.download(fileName() + ".svg", "image/svg+xml", svg(), "SVG").add(" ");
    page.download(fileName() + ".csv", "text/csv", csv(), "CSV").add("</p>\n");
  }

  /** The file to save, which has the title within it. */
  public String svg() {
    return svg(true) + "\n";
  }

  public String csv() {
    return data.toString();
  }

  /** From the title, with no ending. */
  public String fileName() {
    String name = title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    name = name.substring(0, Math.min(name.length(), LONGEST_FILE_NAME)).replaceAll("^-|-$", "");
    return name.isEmpty() ? "figure" : name;
  }

  private Html svg(boolean saved) {
    Figure frame = new Figure(title, width);
    double top = saved ? frame.paragraph("dark bold", 4, 2, 0.9 * width, title) + 4 : 0;
    frame.group(
        new Html().add("transform='translate(0 {})'", top), () -> frame.drawing.add("{}", drawing));
    double bottom = drawKey(frame, top + height);
    if (saved && !footnote.isEmpty()) {
      bottom = frame.paragraph("", 4, bottom, width - 8, footnote) + 2;
    }
    return new Html()
        .add(
            "<svg viewBox='0 0 {} {}' role='img' aria-label='{}' xmlns='http://www.w3.org/2000/svg' width='{}' height='{}'",
            width,
            bottom,
            title,
            width,
            bottom)
        .add(
            " font-family='Arial, Liberation Sans, Helvetica, sans-serif' font-size='12' fill='#56616e'>")
        .add("<rect width='{}' height='{}' fill='#ffffff'/>{}</svg>", width, bottom, frame.drawing);
  }

  private double drawKey(Figure frame, double from) {
    double x = 4;
    double top = from + 4;
    double bottom = from;
    for (Map.Entry<String, String> item : stylesInKey.entrySet()) {
      double room = SWATCH + 5 + widthOf(item.getKey());
      if (x > 4 && x + room > width) {
        x = 4;
        top = bottom;
      }
      String style = item.getValue();
      if (style.startsWith("dot ")) {
        frame.dot(style.substring("dot ".length()), x + SWATCH / 2, top + 8);
      } else if (Styles.isLine(style)) {
        frame.line(style, x, top + 8, x + SWATCH, top + 8);
      } else if (style.equals("marker")) {
        frame.rect(style, x + SWATCH / 2, top + 3, 2, 10);
      } else {
        frame.rect(style, x, top + 3, SWATCH, 10);
      }
      bottom = frame.paragraph("", x + SWATCH + 5, top, width - SWATCH - 9, item.getKey()) + 1;
      x += room + 10;
    }
    return bottom;
  }
}
