package org.crewsync.analysis.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crewsync.analysis.html.Html;

/** Coloured numbers in rows and columns: a table in the page, and a drawing when it is saved. */
public final class MatrixChart {
  private static final double ROW = 24;
  private static final double NARROWEST = 200;

  /**
   * One place.
   *
   * @param colour as {@code #rrggbb}; empty for a number that is not on the scale
   */
  public record Cell(double value, String text, String colour) {}

  private final List<String> columns;
  private final Map<String, List<Cell>> rows = new LinkedHashMap<>();

  public MatrixChart(List<String> columns) {
    this.columns = columns;
  }

  public void add(String row, Cell cell) {
    rows.computeIfAbsent(row, unused -> new ArrayList<>()).add(cell);
  }

  public void write(Html html, String title, String subtitle) {
    html.add(
        "<figure><figcaption><b>{}</b><br>{}</figcaption><table class='matrix'><tr><td></td>",
        title,
        subtitle);
    columns.forEach(column -> html.add("<th scope='col'>{}</th>", column));
    rows.forEach(
        (row, cells) -> {
          html.add("</tr><tr><th scope='row'>{}</th>", row);
          for (Cell cell : cells) {
            if (cell.colour().isEmpty()) {
              html.add("<td class='own'>{}</td>", cell.text());
            } else {
              html.add("<td style='background:{}'>{}</td>", cell.colour(), cell.text());
            }
          }
        });
    draw(title + ": " + subtitle).writeLinks(html.add("</tr></table>"));
    html.add("</figure>\n");
  }

  private Figure draw(String title) {
    Stream<String> texts = rows.values().stream().flatMap(List::stream).map(Cell::text);
    double side = 12 + widest(Stream.concat(columns.stream(), texts));
    double left = 12 + widest(rows.keySet().stream());
    Figure figure =
        new Figure(
            title, Math.max(NARROWEST, left + side * columns.size() + 4), "row", "column", "value");
    for (int c = 0; c < columns.size(); c++) {
      figure.label("middle dark", left + (c + 0.5) * side, ROW - 8, columns.get(c));
    }
    double top = ROW;
    for (Map.Entry<String, List<Cell>> row : rows.entrySet()) {
      figure.label("end dark", left - 6, top + ROW - 8, row.getKey());
      for (int c = 0; c < columns.size(); c++) {
        Cell cell = row.getValue().get(c);
        if (!cell.colour().isEmpty()) {
          figure.rect(cell.colour(), left + c * side, top, side - 1, ROW - 1);
        }
        figure.label(
            cell.colour().isEmpty() ? "middle" : "middle dark",
            left + (c + 0.5) * side,
            top + ROW - 8,
            cell.text());
        figure.row(row.getKey(), columns.get(c), cell.value());
      }
      top += ROW;
    }
    return figure.reach(top + 4);
  }

  private static double widest(Stream<String> texts) {
    return texts.mapToDouble(Figure::widthOf).max().orElse(0);
  }
}
