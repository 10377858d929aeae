package org.crewsync.analysis.chart;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Turns a shape's style, such as {@code "trace main"}, into SVG attributes. A drawing then needs no
 * style sheet, and looks the same in a page, an editor and a word processor.
 */
final class Styles {
  private static final String INK = "#1c2530";
  private static final String SOFT = "#56616e";
  private static final Pattern SERIES = Pattern.compile("c\\d+");
  private static final Pattern HEX = Pattern.compile("#[0-9a-f]{6}");

  /** For things that differ only in kind, as the styles {@code c0} to {@code c9}. */
  private static final List<String> SERIES_COLOURS =
      List.of(
          "#8e6bbf", "#e07b39", "#5a9e3a", "#d1609b", "#8c6248", "#22a7c4", "#a3a322", "#c94040",
          "#4766d1", "#7d8791");

  private Styles() {}

  /** The first word says how the shape is drawn, and the last gives its colour. */
  static String ofShape(String style) {
    String colour = colour(style.substring(style.lastIndexOf(' ') + 1));
    String fill = "fill='" + colour + "'";
    String stroke = "fill='none' stroke='" + colour + "'";
    String round = " stroke-linecap='round' stroke-linejoin='round'";
    return switch (kind(style)) {
      case "trace" ->
          stroke + round + " stroke-width='" + (style.contains("member") ? 1 : 1.6) + "'";
      case "dot" -> stroke + round + " stroke-width='7'";
      case "grid" -> stroke + " stroke-opacity='0.1'";
      case "axis" -> stroke;
      case "median" -> stroke + " stroke-width='2'";
      case "level" -> stroke + " stroke-dasharray='5 4'";
      case "box" -> fill + " fill-opacity='0.6' stroke='" + colour + "'";
      case "tint" -> fill + " fill-opacity='0.06'";
      case "alarmed" -> fill + " fill-opacity='0.16'";
      case "chance", "range", "spread" -> fill + " fill-opacity='0.21'";
      case "gap" -> fill + " fill-opacity='0.28'";
      case "strip" -> fill + " fill-opacity='0.45'";
      default -> fill;
    };
  }

  static String ofText(String style) {
    StringBuilder attributes = new StringBuilder();
    for (String word : style.split(" ", -1)) {
      attributes.append(
          switch (word) {
            case "middle", "end" -> " text-anchor='" + word + "'";
            case "bold" -> " font-weight='bold'";
            case "dark" -> " fill='" + INK + "'";
            case "marker" -> " fill='" + colour(word) + "'";
            case "" -> "";
            default -> throw new IllegalArgumentException("no style of text is called " + word);
          });
    }
    return attributes.toString();
  }

  /** Whether a key shows the style as a line, and not as a patch. */
  static boolean isLine(String style) {
    return Set.of("trace", "level", "axis", "median").contains(kind(style));
  }

  private static String kind(String style) {
    return style.split(" ", 2)[0];
  }

  private static String colour(String name) {
    if (SERIES.matcher(name).matches()) {
      return SERIES_COLOURS.get(Integer.parseInt(name.substring(1)) % SERIES_COLOURS.size());
    }
    if (HEX.matcher(name).matches()) {
      return name;
    }
    return switch (name) {
      case "baseline", "range" -> "#4f8fcc";
      case "task" -> "#d9a521";
      case "rest" -> "#3fa796";
      case "idle" -> "#9aa3ad";
      case "main", "spread" -> "#14305c";
      case "chance" -> "#6b7785";
      case "alarm", "alarmed", "unusable" -> "#c62828";
      case "equipment" -> "#b8791a";
      case "marker" -> "#6a3d9a";
      case "lane" -> "#eef0f3";
      case "coupled", "level" -> "#1d8048";
      case "good" -> "#a9d8b8";
      case "uncertain" -> "#eda72e";
      case "axis", "paused" -> SOFT;
      case "grid", "gap", "median" -> INK;
      default -> throw new IllegalArgumentException("no colour is called " + name);
    };
  }
}
