package org.crewsync.analysis.study;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunClock;
import org.crewsync.analysis.stored.StoredPeriod;
import org.crewsync.core.InputException;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.supervision.CrewMonitor;
import org.crewsync.supervision.CrewSetup;

/**
 * Plays one row of a study, from its recordings or from the store. Safe for any number of threads.
 */
final class RunPlayer {
  /**
   * What tells one run from another.
   *
   * @param signal a digest of the recordings alone
   * @param all a digest of all that shapes the series; empty for a stored shift, which is not
   *     cached
   */
  record Fingerprint(String signal, String all) {}

  /** A run, and its signal if that was asked for. */
  record Playing(MeasuredRun run, Optional<HeldSignal> signal) {}

  private final StudySite site;
  private final RunTable table;
  private final RunInfo info;

  RunPlayer(StudySite site, RunTable table, RunInfo info) {
    this.site = site;
    this.table = table;
    this.info = info;
  }

  /** Also finds the faults of a row that show without playing it. */
  Fingerprint fingerprint(PlannedRun run) {
    if (run.crew().isEmpty()) {
      throw new InputException("it names no crew");
    }
    if (run.files().isEmpty() == run.shift().isEmpty()) {
      throw new InputException("it needs either files or a shift");
    }
    if (run.files().isEmpty()) {
      return new Fingerprint(storedCrew(run) + " " + storedShift(run).from(), "");
    }
    List<ReplayFile> files = table.recordings(run);
    String signal =
        RunCache.key(
            List.of(),
            files.stream().flatMap(file -> RecordingParts.of(file.path()).stream()).toList());
    // A file's name can give a seat its id.
    List<String> names =
        files.stream().map(file -> file.id() + "=" + file.path().getFileName()).toList();
    return new Fingerprint(
        signal,
        RunCache.key(
            List.of(
                signal, names, protocol(run), info.version(), info.settings(), site.readOptions()),
            List.of()));
  }

  /** Reads the event log of a run that was played before. */
  MeasuredRun withLog(PlannedRun run, PlayedRun played) {
    Optional<Instant> start =
        Optional.of(Instant.ofEpochMilli(played.series().start())).filter(unused -> played.dated());
    return checked(run, played, log(run, RunClock.ofRecording(start, site.readOptions().zone())));
  }

  /** {@code signalBytes} is how much of the signal may be held; 0 if it is not wanted. */
  Playing play(PlannedRun run, long signalBytes, DoubleConsumer progress) {
    if (run.files().isEmpty()) {
      return new Playing(playStored(run), Optional.empty());
    }
    try (CrewFeed feed = RecordedCrew.open(table.recordings(run), site.readOptions())) {
      RunClock clock = RunClock.ofRecording(feed.start(), site.readOptions().zone());
      EventLog log = log(run, clock);
      CrewSetup usual = site.settings().setup(site.crew(), feed.members(), feed.streams());
      CrewSetup setup =
          usual.withProtocol(protocol(run).or(usual::protocol).orElse(Protocol.of(Phases.TASK)));
      Optional<HeldSignal> signal =
          signalBytes > 0 ? Optional.of(new HeldSignal(setup, signalBytes)) : Optional.empty();
      PlayedRun.Gatherer gatherer =
          new PlayedRun.Gatherer(
              List.of(
                  new RunInfo(
                      setup.id(),
                      clock.start(),
                      info.version(),
                      info.settings(),
                      List.of(),
                      setup.plan().metrics(),
                      feed.members())),
              signal.isPresent() ? signal.get() : CrewListener.NONE);
      CrewMonitor monitor = new CrewMonitor(setup, clock.start(), gatherer);
      monitor.playAll(feed, () -> progress.accept(feed.progress()));
      gatherer.series.endAt(monitor.view().time().toEpochMilli());
      List<String> warnings =
          Stream.of(
                  setup.plan().settings().analysis().warnings(), setup.warnings(), feed.warnings())
              .flatMap(List::stream)
              .toList();
      return new Playing(checked(run, gatherer.finish(clock.dated(), warnings), log), signal);
    }
  }

  private MeasuredRun playStored(PlannedRun run) {
    StoredPeriod period =
        new StoredPeriod(
            History.open(site.settings().dataDir()), storedShift(run), storedCrew(run));
    EventLog log = log(run, period.clock(site.readOptions().zone()));
    PlayedRun.Gatherer gatherer = new PlayedRun.Gatherer(period.runs(), CrewListener.NONE);
    period.play(gatherer, site.settings().isCrewOnly(period.crew()));
    return checked(
        run,
        gatherer.finish(
            true,
            run.protocol().isEmpty()
                ? List.of()
                : List.of("a stored shift keeps its own phases, so its protocol is not used")),
        log);
  }

  private Query storedShift(PlannedRun run) {
    return StoredPeriod.ofShift(
        History.open(site.settings().dataDir()),
        storedCrew(run),
        run.shift().replaceFirst("^[\\w-]+=", ""),
        site.parseTime());
  }

  /**
   * A shift is written {@code [CREW=]WHICH}, with the id under which its control room is stored.
   */
  private String storedCrew(PlannedRun run) {
    return run.shift().matches("[\\w-]+=.*")
        ? run.shift().substring(0, run.shift().indexOf('='))
        : site.crew();
  }

  private static MeasuredRun checked(PlannedRun planned, PlayedRun played, EventLog log) {
    MeasuredRun run = new MeasuredRun(planned, played, log);
    if (played.series().work().isEmpty()) {
      throw new InputException("it never comes to a task: it has only baseline, rest and idle");
    }
    if (Measure.of(List.of(played.series())).stream()
        .allMatch(measure -> Double.isNaN(run.mean(measure)))) {
      throw new InputException(
          "no window of its task has a value: it is too short, or the signal is unusable");
    }
    return run;
  }

  private EventLog log(PlannedRun run, RunClock clock) {
    return table
        .eventLog(run)
        .map(file -> EventLog.read(file, run.eventsOffset(), clock))
        .orElse(EventLog.NONE);
  }

  private static Optional<Protocol> protocol(PlannedRun run) {
    return run.protocol().isEmpty()
        ? Optional.empty()
        : Optional.of(SettingsException.under("protocol", () -> Protocol.parse(run.protocol())));
  }
}
