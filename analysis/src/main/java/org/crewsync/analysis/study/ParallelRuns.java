package org.crewsync.analysis.study;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.analysis.steps.TableFile;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;

/**
 * Plays a study's runs and pseudo-crews on every core. Each run borrows from the next crew of its
 * condition, and runs are played in that order, so only a few runs' signals are held at a time.
 */
final class ParallelRuns {
  /** A pseudo-crew that is still to be played, and the signals that have come for it. */
  private record Pairing(
      PlannedRun host, PlannedRun lender, String key, Map<PlannedRun, HeldSignal> signals) {}

  private final int threads = Runtime.getRuntime().availableProcessors();
  private final RunTable table;
  private final RunPlayer player;
  private final RunCache cache;
  private final List<String> couplingMetrics;
  private final DoubleConsumer progress;

  private final Map<PlannedRun, RunPlayer.Fingerprint> fingerprints = new ConcurrentHashMap<>();
  private final Map<PlannedRun, String> logKeys = new ConcurrentHashMap<>();
  private final Map<PlannedRun, MeasuredRun> measured = new ConcurrentHashMap<>();
  private final Map<PlannedRun, String> problems = new ConcurrentHashMap<>();
  private final Map<String, RunSeries> pseudoPairs = new ConcurrentHashMap<>();
  private final Set<String> warnings = new ConcurrentSkipListSet<>();
  private final Set<PlannedRun> played = ConcurrentHashMap.newKeySet();
  private double done;

  /** {@code couplingMetrics} is empty if there is to be no pseudo-pair control. */
  ParallelRuns(
      RunTable table,
      RunPlayer player,
      RunCache cache,
      List<String> couplingMetrics,
      DoubleConsumer progress) {
    this.table = table;
    this.player = player;
    this.cache = cache;
    this.couplingMetrics = couplingMetrics;
    this.progress = progress;
  }

  Measurements play() throws InterruptedException {
    forEach(table.runs(), this::lookUp);
    List<Pairing> pairings;
    int known;
    // A run that turns out bad leaves its neighbours without a partner, so they are paired anew.
    do {
      known = problems.size();
      List<PlannedRun> order = inOrderOfLending();
      pairings = pair(order);
      List<Pairing> waiting = pairings.stream().filter(pairing -> !isPlayed(pairing)).toList();
      forEach(
          order,
          run ->
              play(
                  run,
                  waiting.stream()
                      .filter(pairing -> pairing.host().equals(run) || pairing.lender().equals(run))
                      .toList()));
    } while (problems.size() > known);
    progress.accept(1);
    return results(pairings);
  }

  private void lookUp(PlannedRun run) {
    RunPlayer.Fingerprint fingerprint = player.fingerprint(run);
    fingerprints.put(run, fingerprint);
    logKeys.put(
        run,
        RunCache.key(
            List.of(run.eventsOffset()),
            table.eventLog(run).map(TableFile::path).stream().toList()));
    if (!fingerprint.all().isEmpty()) {
      cache
          .find(fingerprint.all())
          .ifPresent(found -> measured.put(run, player.withLog(run, found)));
    }
  }

  private boolean isPlayed(Pairing pairing) {
    if (!pseudoPairs.containsKey(pairing.key())) {
      cache.find(pairing.key()).ifPresent(found -> pseudoPairs.put(pairing.key(), found.series()));
    }
    return pseudoPairs.containsKey(pairing.key());
  }

  /** By condition; within it, every crew's first run, then every crew's second, and so on. */
  private List<PlannedRun> inOrderOfLending() {
    Map<List<String>, Integer> seen = new HashMap<>();
    Map<PlannedRun, Integer> turns = new LinkedHashMap<>();
    table.runs().stream()
        .filter(run -> !problems.containsKey(run))
        .forEach(
            run ->
                turns.put(run, seen.merge(List.of(run.condition(), run.crew()), 1, Integer::sum)));
    return turns.keySet().stream()
        .sorted(
            Comparator.comparing(PlannedRun::condition)
                .thenComparing(run -> requireNonNull(turns.get(run))))
        .toList();
  }

  private List<Pairing> pair(List<PlannedRun> order) {
    List<PlannedRun> recorded =
        order.stream().filter(run -> !run.files().isEmpty() && !couplingMetrics.isEmpty()).toList();
    List<Pairing> pairings = new ArrayList<>();
    for (int i = 0; i < recorded.size(); i++) {
      PlannedRun host = recorded.get(i);
      Stream.concat(recorded.stream().skip(i), recorded.stream().limit(i))
          .filter(
              other ->
                  other.condition().equals(host.condition())
                      && !other.crew().equals(host.crew())
                      && !isSameSignal(host, other))
          .findFirst()
          .ifPresent(
              lender ->
                  pairings.add(new Pairing(host, lender, key(host, lender), new HashMap<>())));
    }
    return pairings;
  }

  private void play(PlannedRun run, List<Pairing> waiting) {
    if (measured.containsKey(run) && waiting.isEmpty()) {
      advance(1);
      return;
    }
    // Besides each thread's run, the first of the ring and the neighbours of each are held.
    long signalBytes =
        waiting.isEmpty() ? 0 : Runtime.getRuntime().maxMemory() / (3L * threads + 3);
    double[] share = {0};
    RunPlayer.Playing playing =
        player.play(
            run,
            signalBytes,
            now -> {
              advance(0.75 * (now - share[0]));
              share[0] = now;
            });
    if (measured.put(run, playing.run()) == null) {
      played.add(run);
      if (!run.files().isEmpty()) {
        cache.keep(fingerprint(run).all(), playing.run().played());
      }
    }
    playing.signal().ifPresent(signal -> waiting.forEach(pairing -> offer(pairing, run, signal)));
    advance(1 - 0.75 * share[0]);
  }

  /** The thread that brings the second signal plays the pseudo-crew. */
  private void offer(Pairing pairing, PlannedRun run, HeldSignal signal) {
    HeldSignal host;
    HeldSignal lender;
    synchronized (this) {
      pairing.signals().put(run, signal);
      if (pairing.signals().size() < 2) {
        return;
      }
      host = requireNonNull(pairing.signals().remove(pairing.host()));
      lender = requireNonNull(pairing.signals().remove(pairing.lender()));
    }
    String lacking = "run " + Text.quote(pairing.host().name()) + " has no pseudo-pairs: ";
    if (!host.fits() || !lender.fits()) {
      warnings.add(lacking + "the signal does not fit in memory; allow more with JAVA_OPTS=-Xmx");
      return;
    }
    try {
      EventAlignment alignment = EventAlignment.of(run(pairing.host()), run(pairing.lender()));
      RunSeries series =
          new PseudoCrew(host, lender)
              .play(alignment, run(pairing.host()).series(), couplingMetrics);
      cache.keep(pairing.key(), new PlayedRun(series, false, Double.NaN, Double.NaN, List.of()));
      pseudoPairs.put(pairing.key(), series);
    } catch (InputException e) {
      warnings.add(lacking + e.getMessage());
    }
  }

  private Measurements results(List<Pairing> pairings) {
    List<MeasuredRun> runs = new ArrayList<>();
    Map<PlannedRun, String> bad = new LinkedHashMap<>();
    for (PlannedRun run : table.runs()) {
      if (problems.containsKey(run)) {
        bad.put(run, problems.get(run));
        continue;
      }
      runs.stream()
          .filter(
              earlier -> !earlier.crew().equals(run.crew()) && isSameSignal(earlier.planned(), run))
          .findFirst()
          .ifPresent(
              earlier ->
                  warnings.add(
                      "the runs %s and %s have the same signal but count as two crews, so the tests overstate the evidence"
                          .formatted(
                              Text.quote(earlier.planned().name()), Text.quote(run.name()))));
      runs.add(run(run));
    }
    List<Measurements.Control> controls =
        pairings.stream()
            .filter(pairing -> pseudoPairs.containsKey(pairing.key()))
            .map(
                pairing ->
                    new Measurements.Control(
                        run(pairing.host()),
                        run(pairing.lender()),
                        requireNonNull(pseudoPairs.get(pairing.key()))))
            .toList();
    int reused = (int) runs.stream().filter(run -> !played.contains(run.planned())).count();
    return new Measurements(runs, bad, controls, reused, List.copyOf(warnings));
  }

  /** A fault costs only its own run, unless it is the disk's. */
  private void forEach(List<PlannedRun> runs, Consumer<PlannedRun> work)
      throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<?>> tasks = new ArrayList<>();
      for (PlannedRun run : runs) {
        tasks.add(
            pool.submit(
                () -> {
                  try {
                    work.accept(run);
                  } catch (InputException e) {
                    problems.put(run, String.valueOf(e.getMessage()));
                  } catch (UncheckedIOException diskFailed) {
                    throw diskFailed;
                  } catch (RuntimeException e) {
                    problems.put(run, "internal fault: " + e);
                  }
                }));
      }
      for (Future<?> task : tasks) {
        task.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException fault
          ? fault
          : new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private synchronized void advance(double runs) {
    done += runs;
    progress.accept(Math.min(0.99, done / table.runs().size()));
  }

  private String key(PlannedRun host, PlannedRun lender) {
    return RunCache.key(
        Stream.of(host, lender).map(run -> fingerprint(run).all() + logKeys.get(run)).toList(),
        List.of());
  }

  private boolean isSameSignal(PlannedRun one, PlannedRun other) {
    return fingerprint(one).signal().equals(fingerprint(other).signal());
  }

  private RunPlayer.Fingerprint fingerprint(PlannedRun run) {
    return requireNonNull(fingerprints.get(run));
  }

  private MeasuredRun run(PlannedRun run) {
    return requireNonNull(measured.get(run));
  }
}
