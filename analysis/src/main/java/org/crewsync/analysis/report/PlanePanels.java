package org.crewsync.analysis.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.analysis.chart.Axis;
import org.crewsync.analysis.chart.Colours;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.phase.Phases;

/** The bispectrum plane of each phase, and how it differs from the baseline's. */
final class PlanePanels {
  private static final double WIDTH = 300;
  private static final double LEFT = 38;
  private static final double TOP = 6;
  private static final double CELL = 5;
  private static final double SIDE = Plane.CELLS * CELL;
  private static final int LEVELS = 21;

  /** A factor of ten in magnitude, which little more than doubling the amplitude gives. */
  private static final double DIFFERENCE_REACH = 1;

  private interface Cells {
    OptionalDouble at(int f1, int f2);
  }

  private PlanePanels() {}

  static void write(Page page) {
    Html html = page.html;
    html.add("<h3>The bispectrum plane</h3>");
    Map<String, Planes.Sampled> planes = page.facts.planes.map(Planes::byPhase).orElse(Map.of());
    if (planes.isEmpty()) {
      html.note(
          page.facts.planes.filter(Planes::sawSignal).isPresent()
              ? "No phase held 32 s of wholly usable signal from two members."
              : "The plane needs raw signal, and none is at hand for this period.");
      return;
    }
    html.note(
        "log10 of the magnitude at f1 (the pair's first member) and f2 (the second), in cells of 1 Hz, averaged over pairs and over 32 s windows that do not overlap. A member's window counts only if all of it is usable, and a long phase is sampled. A change of the whole plane is a change of amplitude.");
    BoundedSample cells = new BoundedSample();
    planes
        .values()
        .forEach(
            phase ->
                IntStream.range(0, Plane.CELLS * Plane.CELLS)
                    .forEach(
                        i ->
                            phase
                                .plane
                                .cell(i / Plane.CELLS, i % Plane.CELLS)
                                .ifPresent(cells::add)));
    // The filter's edge would otherwise use up half of the colours.
    BoundedSample.Box range = cells.box().orElseThrow();
    Axis levels = new Axis(Math.floor(range.lower() - 0.5), Math.floor(range.max()) + 1, 0, 1);
    html.add("<div class='panels'>");
    planes.forEach(
        (name, phase) -> {
          html.add(
              "<figure><figcaption><b>{}</b> {} of {}; level {}</figcaption>",
              name,
              phase.used,
              Numbers.count(phase.offered, "window"),
              Numbers.fixed(phase.plane.level(), 2));
          writePanel(
              html, "The bispectrum plane in " + name, phase.plane::cell, levels, Colours::heat);
        });
    Planes.Sampled baseline = planes.get(Phases.BASELINE);
    for (Map.Entry<String, Planes.Sampled> phase : planes.entrySet()) {
      if (baseline != null && !phase.getKey().equals(Phases.BASELINE)) {
        html.add("<figure><figcaption><b>{} minus baseline</b></figcaption>", phase.getKey());
        writePanel(
            html,
            "The change from the baseline in " + phase.getKey(),
            difference(phase.getValue().plane, baseline.plane),
            new Axis(-DIFFERENCE_REACH, DIFFERENCE_REACH, 0, 1),
            at -> Colours.signed(2 * at - 1));
      }
    }
    html.add("</div>\n");
  }

  private static Cells difference(Plane plane, Plane from) {
    return (f1, f2) ->
        plane.cell(f1, f2).isPresent() && from.cell(f1, f2).isPresent()
            ? OptionalDouble.of(plane.cell(f1, f2).orElseThrow() - from.cell(f1, f2).orElseThrow())
            : OptionalDouble.empty();
  }

  private static void writePanel(
      Html html, String description, Cells cells, Axis scale, DoubleFunction<String> colour) {
    Figure figure = new Figure(description, WIDTH, heads());
    Html[] squares = new Html[LEVELS];
    Arrays.setAll(squares, level -> new Html());
    for (int f1 = 0; f1 < Plane.CELLS; f1++) {
      List<Object> row = new ArrayList<>(List.of(f1));
      for (int f2 = 0; f2 < Plane.CELLS; f2++) {
        OptionalDouble value = cells.at(f1, f2);
        row.add(value.isPresent() ? new BigDecimal(Numbers.fixed(value.getAsDouble(), 3)) : "");
        if (value.isPresent()) {
          double position = Math.max(0, Math.min(1, scale.at(value.getAsDouble())));
          squares[(int) Math.round(position * (LEVELS - 1))].add("M{} {}h1v1h-1z", f1, f2);
        }
      }
      figure.row(row.toArray());
    }
    figure.group(
        new Html()
            .add(
                "shape-rendering='crispEdges' transform='translate({} {}) scale({} -{})'",
                LEFT,
                TOP + SIDE,
                CELL,
                CELL),
        () ->
            IntStream.range(0, LEVELS)
                .forEach(
                    level -> figure.path(colour.apply(level / (LEVELS - 1.0)), squares[level])));
    figure.line("axis", LEFT, TOP, LEFT, TOP + SIDE);
    figure.line("axis", LEFT, TOP + SIDE, LEFT + SIDE, TOP + SIDE);
    for (int hz = 0; hz <= Plane.CELLS; hz += 10) {
      figure.label("middle", LEFT + hz * CELL, TOP + SIDE + 14, Integer.toString(hz));
      figure.label("end", LEFT - 4, TOP + SIDE - hz * CELL + 4, Integer.toString(hz));
    }
    figure.label("middle dark", LEFT + SIDE / 2, TOP + SIDE + 28, "f1 (Hz)");
    figure.uprightLabel(11, TOP + SIDE / 2, "f2 (Hz)");
    drawKey(figure, scale, colour);
    figure.footnote("Colours are log10 of the magnitude.");
    figure.reach(TOP + SIDE + 32).write(html);
    html.add("</figure>\n");
  }

  private static String[] heads() {
    return Stream.concat(
            Stream.of("f1 (Hz)"), IntStream.range(0, Plane.CELLS).mapToObj(hz -> "f2 " + hz))
        .toArray(String[]::new);
  }

  private static void drawKey(Figure figure, Axis scale, DoubleFunction<String> colour) {
    double left = LEFT + SIDE - LEVELS * CELL - 10;
    for (int level = 0; level < LEVELS; level++) {
      figure.rect(colour.apply(level / (LEVELS - 1.0)), left + level * CELL, 20, CELL + 0.5, 10);
    }
    figure.label("middle", left, 44, Numbers.fixed(scale.low(), 0));
    figure.label("middle", left + LEVELS * CELL, 44, Numbers.fixed(scale.high(), 0));
  }
}
