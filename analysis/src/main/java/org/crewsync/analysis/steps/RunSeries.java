package org.crewsync.analysis.steps;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/**
 * A run's series, kept whole so that they can be cut by steps afterwards. Times are milliseconds of
 * the epoch.
 */
public final class RunSeries implements CrewListener {
  /** Stored times are cut to milliseconds. */
  private static final long ROUNDING = 2;

  private static final long LONGEST_HOP = 4_000;

  /** With no update for longer, nothing was monitored, and that time belongs to no phase. */
  private static final long LONGEST_SILENCE = 30_000;

  /** A stretch of the run in one phase, monitored throughout. */
  public record PhaseSpan(String phase, long from, long to) {}

  /** The numbers of the window that ends at {@code time}; NaN for those that it lacks. */
  public record Window(long time, double value, double index, double z) {
    public double of(Field field) {
      return switch (field) {
        case VALUE -> value;
        case INDEX -> index;
        case Z -> z;
      };
    }
  }

  /** What happened to {@code TeamworkDegraded}. */
  public record AlarmEvent(long time, String state) {}

  /** All that a run's series hold, but for the metrics' descriptions. */
  public record Contents(
      long hop,
      List<PhaseSpan> phases,
      List<AlarmEvent> alarm,
      Map<Series, List<Window>> windows) {}

  private final Map<String, MetricInfo> metrics = new HashMap<>();
  private final Predicate<Series> wanted;
  private final Map<Series, List<Window>> windows = new LinkedHashMap<>();
  private final List<PhaseSpan> phases = new ArrayList<>();
  private final List<AlarmEvent> alarm = new ArrayList<>();

  private long hop = LONGEST_HOP;
  private long lastUpdate = Long.MIN_VALUE / 2;

  private RunSeries(List<MetricInfo> metrics, Predicate<Series> wanted) {
    metrics.forEach(metric -> this.metrics.put(metric.name(), metric));
    this.wanted = wanted;
  }

  public static RunSeries of(List<MetricInfo> metrics, Predicate<Series> wanted) {
    return new RunSeries(metrics, wanted);
  }

  /** Keeps the crew's coupling and workload. */
  public static RunSeries forSteps(List<MetricInfo> metrics) {
    return new RunSeries(
        metrics,
        series -> series.scope().equals(Scope.CREW) && Measure.isShownByStep(series.metric()));
  }

  /** Keeps all of the crew's series, and the coupling of its pairs. */
  public static RunSeries forStudy(List<MetricInfo> metrics) {
    return new RunSeries(
        metrics,
        series ->
            series.scope().equals(Scope.CREW)
                ? Measure.isSummedUp(series.metric())
                : series.scope() instanceof Scope.Pair && Measure.readsCoupling(series.metric()));
  }

  /** A study's series, as {@link #contents} gave them. */
  public static RunSeries restored(List<MetricInfo> metrics, Contents contents) {
    RunSeries run = forStudy(metrics);
    run.hop = contents.hop();
    run.phases.addAll(contents.phases());
    run.alarm.addAll(contents.alarm());
    run.windows.putAll(contents.windows());
    return run;
  }

  @Override
  public void onUpdate(Update update) {
    long time = update.time().toEpochMilli();
    if (phases.isEmpty() || followsSilence(time)) {
      long from = time - Math.min(LONGEST_HOP, update.elapsed().toMillis());
      phases.add(new PhaseSpan(update.phase(), from, time));
    } else if (!phases.get(phases.size() - 1).phase().equals(update.phase())) {
      beginPhase(update.phase(), end());
    }
    endAt(time);
    hop = Math.min(hop, time - lastUpdate);
    lastUpdate = time;
    for (Reading reading : update.readings()) {
      if (wanted.test(reading.series()) && metrics.containsKey(reading.series().metric())) {
        List<Window> own = windows.computeIfAbsent(reading.series(), unused -> new ArrayList<>());
        reading
            .value()
            .ifPresent(
                value ->
                    own.add(
                        new Window(
                            time,
                            value,
                            reading.index().orElse(Double.NaN),
                            reading.z().orElse(Double.NaN))));
      }
    }
  }

  @Override
  public void onEvent(CrewEvent event) {
    long time = event.time().toEpochMilli();
    if (event.kind() == CrewEvent.Kind.PHASE) {
      beginPhase(event.name(), time);
    } else if (event.kind() == CrewEvent.Kind.ALARM
        && event.name().equals(AlarmId.TEAMWORK_DEGRADED.name())) {
      alarm.add(new AlarmEvent(time, event.state()));
    }
  }

  /** The run went on to this time, though no update may have come. */
  public void endAt(long time) {
    if (!phases.isEmpty() && time > end()) {
      PhaseSpan last = phases.remove(phases.size() - 1);
      phases.add(new PhaseSpan(last.phase(), last.from(), time));
    }
  }

  public long start() {
    return phases.isEmpty() ? 0 : phases.get(0).from();
  }

  public long end() {
    return phases.isEmpty() ? 0 : phases.get(phases.size() - 1).to();
  }

  /** The time between two updates. */
  public long hop() {
    return hop;
  }

  public List<PhaseSpan> phases() {
    return phases;
  }

  /** When the crew worked: in the task, or else in any phase but baseline, rest and idle. */
  public List<PhaseSpan> work() {
    boolean hasTask = phases.stream().anyMatch(span -> span.phase().equals(Phases.TASK));
    Set<String> quiet = Set.of(Phases.BASELINE, Phases.REST, Phases.IDLE);
    return phases.stream()
        .filter(span -> hasTask ? span.phase().equals(Phases.TASK) : !quiet.contains(span.phase()))
        .toList();
  }

  /** Those of which any series was kept. */
  public List<Scope> scopes() {
    return windows.keySet().stream().map(Series::scope).distinct().toList();
  }

  public List<AlarmEvent> alarm() {
    return alarm;
  }

  /** The measure's windows that have a number and lie wholly from {@code from} to {@code to}. */
  public List<Window> within(Measure measure, long from, long to) {
    List<Window> all = windows.getOrDefault(measure.series(), List.of());
    int first = firstFrom(all, from + measure.window().toMillis() - ROUNDING);
    int last = firstFrom(all, Math.min(to, end()) + ROUNDING + 1);
    return all.subList(first, Math.max(first, last)).stream()
        .filter(window -> !Double.isNaN(window.of(measure.field())))
        .toList();
  }

  public List<Window> atWork(Measure measure) {
    return work().stream()
        .flatMap(span -> within(measure, span.from(), span.to()).stream())
        .toList();
  }

  /** The windows within a step, or none if they cover too little to say anything. */
  public List<Window> within(Measure measure, Step step) {
    List<Window> inside = within(measure, step.from(), step.to());
    long shortest = measure.shortest().toMillis();
    // A step seldom begins where a window does, and so loses one.
    long covered = (separate(measure, inside).size() + 1) * measure.window().toMillis();
    return Math.min(covered, length(step) + ROUNDING) < shortest ? List.of() : inside;
  }

  /** How much of a step lies in the run; negative if none does. */
  public long length(Step step) {
    return Math.min(step.to(), end()) - Math.max(step.from(), start());
  }

  /** NaN if there are none. */
  public static double mean(Measure measure, List<Window> windows) {
    return windows.stream()
        .mapToDouble(window -> window.of(measure.field()))
        .average()
        .orElse(Double.NaN);
  }

  /** Those that share no signal. */
  public static List<Window> separate(Measure measure, List<Window> windows) {
    List<Window> separate = new ArrayList<>();
    long next = Long.MIN_VALUE;
    for (Window window : windows) {
      if (window.time() >= next) {
        separate.add(window);
        next = window.time() + measure.window().toMillis() - ROUNDING;
      }
    }
    return separate;
  }

  public Contents contents() {
    return new Contents(hop, phases, alarm, windows);
  }

  /** Without those of single channel pairs, where there is one over all channels. */
  List<Series> crewSeries() {
    return windows.keySet().stream()
        .filter(series -> series.scope().equals(Scope.CREW))
        .filter(
            series ->
                series.channels().isEmpty()
                    || !windows.containsKey(
                        new Series(series.metric(), Scope.CREW, series.band(), "")))
        .toList();
  }

  MetricInfo metric(Series series) {
    return requireNonNull(metrics.get(series.metric()));
  }

  boolean has(Series series, Field field) {
    return windows.getOrDefault(series, List.of()).stream()
        .anyMatch(window -> !Double.isNaN(window.of(field)));
  }

  private void beginPhase(String phase, long time) {
    if (!followsSilence(time)) {
      endAt(time);
    }
    phases.add(new PhaseSpan(phase, time, time));
  }

  private boolean followsSilence(long time) {
    return time - end() > LONGEST_SILENCE;
  }

  private static int firstFrom(List<Window> all, long time) {
    int at =
        Collections.binarySearch(
            all, new Window(time, 0, 0, 0), Comparator.comparingLong(Window::time));
    return at >= 0 ? at : -at - 1;
  }
}
