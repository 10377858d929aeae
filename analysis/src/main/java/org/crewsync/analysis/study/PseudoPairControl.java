package org.crewsync.analysis.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.crewsync.analysis.statistics.Contrast;
import org.crewsync.analysis.statistics.CrewTest;
import org.crewsync.analysis.statistics.Interval;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.core.Text;
import org.crewsync.core.series.Scope;

/** Each crew's real pairs against its pseudo-pairs: the same seats, over the same windows. */
final class PseudoPairControl {
  /** One run's means. */
  record Row(Measurements.Control control, Measure measure, double real, double pseudo) {}

  final List<Row> rows = new ArrayList<>();

  /** The real pairs less the pseudo-pairs. */
  final Map<Measure, CrewTest.Result> results;

  final List<String> warnings = new ArrayList<>();

  /** With fewer, no result can be a finding. */
  final int fewestCrews;

  PseudoPairControl(List<Measurements.Control> controls, List<Measure> measures) {
    Contrast contrast = new Contrast();
    Map<Measure, double[]> values = new LinkedHashMap<>();
    measures.stream()
        .filter(Measure::isCoupling)
        .forEach(measure -> values.put(measure, new double[2 * controls.size()]));
    for (int i = 0; i < controls.size(); i++) {
      Measurements.Control control = controls.get(i);
      contrast.add(control.host().crew(), 2 * i, false);
      contrast.add(control.host().crew(), 2 * i + 1, true);
      for (Map.Entry<Measure, double[]> measure : values.entrySet()) {
        Row row = row(control, measure.getKey());
        rows.add(row);
        measure.getValue()[2 * i] = row.pseudo();
        measure.getValue()[2 * i + 1] = row.real();
      }
      boolean logged =
          !control.host().log().steps().isEmpty() || !control.lender().log().steps().isEmpty();
      if (logged && EventAlignment.of(control.host(), control.lender()).sharedEvents() == 0) {
        warnings.add(
            "the runs %s and %s have no event in common, so their pseudo-pairs are aligned on the protocol alone"
                .formatted(
                    Text.quote(control.host().planned().name()),
                    Text.quote(control.lender().planned().name())));
      }
    }
    results = contrast.test().test(values, 1);
    fewestCrews = contrast.test().fewestCrews(1);
  }

  /** Each crew's mean of its real pairs, or of its pseudo-pairs. */
  Map<String, Double> byCrew(Measure measure, ToDoubleFunction<Row> side) {
    return rows.stream()
        .filter(row -> row.measure().equals(measure) && !Double.isNaN(row.real()))
        .collect(
            Collectors.groupingBy(
                row -> row.control().host().crew(),
                LinkedHashMap::new,
                Collectors.averagingDouble(side)));
  }

  Interval mean(Measure measure, ToDoubleFunction<Row> side) {
    return Interval.ofMean(
        byCrew(measure, side).values().stream().mapToDouble(value -> value).toArray());
  }

  private static Row row(Measurements.Control control, Measure measure) {
    RunningMean real = new RunningMean();
    RunningMean pseudo = new RunningMean();
    EventAlignment alignment = EventAlignment.of(control.host(), control.lender());
    for (Scope pair : control.pseudoPairs().scopes()) {
      Map<Long, Double> own = new HashMap<>();
      control
          .host()
          .series()
          .atWork(measure.withScope(pair))
          .forEach(window -> own.put(window.time(), window.z()));
      for (RunSeries.Window window : control.pseudoPairs().atWork(measure.withScope(pair))) {
        Double counterpart = own.get(window.time());
        if (counterpart != null
            && alignment.covers(control.host(), window.time(), measure.window())) {
          real.add(counterpart);
          pseudo.add(window.z());
        }
      }
    }
    return new Row(
        control, measure, real.mean().orElse(Double.NaN), pseudo.mean().orElse(Double.NaN));
  }
}
