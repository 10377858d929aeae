package org.crewsync.console.live;

import com.fasterxml.jackson.databind.util.RawValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.analysis.preshift.Verdict;
import org.crewsync.console.http.Json;
import org.crewsync.core.phase.PhaseState;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;
import org.crewsync.supervision.CrewSetup;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Watching;
import org.jspecify.annotations.Nullable;

/** A crew's present state, as the API gives it. */
public final class CrewJson {
  private record WrittenReadings(List<Reading> readings, RawValue json) {}

  private final RawValue metrics;
  private final List<Series> allSeries;
  private volatile @Nullable WrittenReadings written;

  /** A run's metrics and series are fixed, and costly to work out. */
  public CrewJson(CrewSetup setup) {
    metrics =
        new RawValue(Json.text(setup.plan().metrics().stream().map(CrewJson::metric).toList()));
    allSeries = setup.series();
  }

  public Json of(CrewView view, CrewFindings findings) {
    CrewPlan plan = view.setup().plan();
    return Json.object()
        .with("id", view.id())
        .with("state", view.state())
        .with("start", view.start())
        .with("time", view.time())
        .with("updated", view.updated())
        .with("ended", view.ended())
        .with("hop", plan.settings().analysis().hop())
        .with("crewOnly", view.setup().crewOnly())
        .with("phase", phase(view.phase()))
        .with(
            "shift",
            Json.object().with("stage", view.shift().stage()).with("since", view.shift().since()))
        .with("baselineTaken", view.baselineTaken())
        .with("baselineProblem", findings.baselineProblem(view).map(CrewJson::baselineProblem))
        .with("preShiftCheck", findings.verdict(view).map(CrewJson::verdict))
        .with("watching", watching(view.watching()))
        .with("metrics", metrics)
        .with("members", MemberJson.of(view))
        .with("readings", writtenReadings(view))
        .with("alarms", view.alarms().stream().map(AlarmJson::of).toList());
  }

  public static Json series(Series series) {
    return Json.object()
        .with("metric", series.metric())
        .with("scope", series.scope())
        .with("band", series.band())
        .with("channels", series.channels());
  }

  public static Json event(CrewEvent event) {
    return Json.object()
        .with("time", event.time())
        .with("kind", event.kind())
        .with("name", event.name())
        .with("scope", event.scope())
        .with("state", event.state())
        .with("user", event.user())
        .with("comment", event.comment());
  }

  /** They are most of a view, and stay the same from one update to the next. */
  private RawValue writtenReadings(CrewView view) {
    WrittenReadings last = written;
    if (last == null || !last.readings().equals(view.readings())) {
      last = new WrittenReadings(view.readings(), new RawValue(Json.text(readings(view))));
      written = last;
    }
    return last.json();
  }

  /** Every series is listed from the start, with no value until its first window is full. */
  private List<Json> readings(CrewView view) {
    Map<Series, Reading> present = new HashMap<>();
    view.readings().forEach(reading -> present.put(reading.series(), reading));
    return allSeries.stream()
        .map(series -> present.getOrDefault(series, Reading.bad(series, false)))
        .map(
            reading ->
                series(reading.series())
                    .with("value", reading.value())
                    .with("index", reading.index())
                    .with("z", reading.z())
                    .with("quality", reading.quality()))
        .toList();
  }

  private static Json phase(PhaseState phase) {
    return Json.object()
        .with("name", phase.name())
        .with("since", phase.since())
        .with("ends", phase.ends())
        .with("protocol", phase.protocol().toString());
  }

  private static Json watching(Watching watching) {
    return Json.object()
        .with("watching", watching.isWatching())
        .with("reason", watching.reason())
        .with("noticesWithin", watching.noticesWithin())
        .with("wouldHaveShown", watching.wouldHaveShown())
        .with("coupledAtRest", watching.coupledAtRest())
        .with("metric", watching.metric())
        .with("text", watching.text());
  }

  private static Json baselineProblem(CrewFindings.BaselineProblem problem) {
    return Json.object()
        .with("time", problem.time())
        .with("state", problem.state())
        .with("reason", problem.reason());
  }

  private static Json verdict(Verdict verdict) {
    return Json.object()
        .with("started", verdict.started())
        .with("ended", verdict.ended())
        .with("outcome", verdict.outcome())
        .with("reason", verdict.reason());
  }

  private static Json metric(MetricInfo metric) {
    return Json.object()
        .with("name", metric.name())
        .with("title", metric.title())
        .with("meaning", metric.meaning())
        .with("unit", metric.unit())
        .with("window", metric.window())
        .with("shape", metric.shape())
        .with("hasIndex", metric.hasIndex())
        .with("hasZ", metric.hasZ());
  }
}
