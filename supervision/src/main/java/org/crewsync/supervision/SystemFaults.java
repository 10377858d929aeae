package org.crewsync.supervision;

import java.util.EnumMap;
import java.util.Map;
import org.crewsync.alarm.SystemFault;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.historian.Historian;
import org.crewsync.historian.HistorianHealth;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gathers the faults of the daemon that touch one crew. The crew's thread owns it. */
final class SystemFaults {
  private static final Logger LOG = LoggerFactory.getLogger(SystemFaults.class);
  private static final double FAULT_LASTS_SECONDS = 10;

  private final CrewRun run;
  private final Historian historian;
  private final CrewListener recorder;
  private final double stallSeconds;
  private double lastFault = Double.NEGATIVE_INFINITY;

  SystemFaults(CrewRun run, Historian historian, CrewListener recorder, double stallSeconds) {
    this.run = run;
    this.historian = historian;
    this.recorder = recorder;
    this.stallSeconds = stallSeconds;
  }

  void onInternalFault(RuntimeException fault, double now) {
    if (now - lastFault > FAULT_LASTS_SECONDS) {
      LOG.error("{} met an internal fault", run.setup().id(), fault);
      lastFault = now;
    }
  }

  /** The causes in words, for a crew that has reached {@code now}, so many seconds behind. */
  Map<SystemFault, String> at(double now, double behind) {
    Map<SystemFault, String> faults = new EnumMap<>(SystemFault.class);
    HistorianHealth health = historian.health();
    faults.put(
        SystemFault.STORAGE_FAILURE,
        health.storageProblem().isEmpty() ? recorder.problem() : health.storageProblem());
    faults.put(SystemFault.HISTORIAN_BACKLOG, health.backlogProblem());
    if (behind > stallSeconds) {
      faults.put(
          SystemFault.PROCESSING_LATE, "the analysis is " + Math.round(behind) + " s behind");
    } else if (now - run.input().lastOverflow() < FAULT_LASTS_SECONDS) {
      faults.put(
          SystemFault.PROCESSING_LATE,
          "a source sends more than can be taken in, and some was dropped");
    } else if (now - lastFault < FAULT_LASTS_SECONDS) {
      faults.put(SystemFault.PROCESSING_LATE, "an internal fault, which the log describes");
    }
    return faults;
  }
}
