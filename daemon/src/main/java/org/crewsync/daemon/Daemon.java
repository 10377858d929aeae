package org.crewsync.daemon;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.crewsync.acquisition.HostClock;
import org.crewsync.analysis.stored.StoredReports;
import org.crewsync.console.Console;
import org.crewsync.console.ReportWriter;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.daemon.feedback.FeedbackOutputs;
import org.crewsync.historian.Historian;
import org.crewsync.historian.HistorianHealth;
import org.crewsync.opcua.OpcUaGateway;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.UserStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running program. Its parts start in order, and stop in reverse. */
public final class Daemon implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
  private static final Duration FORWARDING_PATIENCE = Duration.ofSeconds(30);

  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final Map<String, String> addresses = new LinkedHashMap<>();
  private final Historian historian;
  private final Supervision supervision;

  /** Starts everything that the configuration asks for, or nothing. */
  public Daemon(ConfigSource source, Configuration config) {
    this(
        source,
        config,
        HostClock.system(),
        () -> System.currentTimeMillis() / 1e3,
        UnaryOperator.identity());
  }

  /**
   * The same in a simulated world.
   *
   * @param clock times everything, also the age of stored rows, so that a step cannot expire them
   * @param wall the system's clock, which is only watched for steps
   * @param inputs may give each crew another input
   */
  public Daemon(
      ConfigSource source,
      Configuration config,
      HostClock clock,
      HostClock wall,
      UnaryOperator<CrewRun> inputs) {
    try {
      List<CrewRun> crews = new Crews(source, config, clock).open().stream().map(inputs).toList();
      config.warnings(crews).forEach(warning -> LOG.warn("{}", warning));
      InstantSource time = () -> Instant.ofEpochMilli((long) (clock.seconds() * 1e3));
      historian =
          keep(
              Historian.open(
                  config.dataDir(),
                  config.historian(),
                  time.withZone(ZoneOffset.UTC),
                  System::getenv));
      supervision = keep(new Supervision(crews, historian, new UserStore(config.dataDir()), clock));

      startFaces(config);
      startFeedback(source, config, clock);
      supervision.start();
      supervision.audit("start", true, "crewsync " + Version.number());
      keep(new ClockWatch(clock, wall, supervision));
    } catch (RuntimeException fault) {
      close();
      throw fault;
    }
  }

  private void startFaces(Configuration config) {
    if (config.opcua().enabled()) {
      addresses.put(
          "OPC UA",
          keep(OpcUaGateway.start(config.opcua(), supervision, config.dataDir(), Version.number()))
              .endpointUrl());
    }
    if (config.web().enabled()) {
      ReportWriter reports = new StoredReports(config, ZoneId.systemDefault())::write;
      addresses.put(
          "Console",
          keep(Console.start(
                  config.web(),
                  config.feedback().scale(),
                  supervision,
                  config.dataDir(),
                  reports,
                  Version.number()))
              .url());
    }
  }

  private void startFeedback(ConfigSource source, Configuration config, HostClock clock) {
    Set<String> live =
        config.crews().stream()
            .filter(crew -> crew.replay() == null && crew.simulate() == null)
            .map(CrewSettings::id)
            .collect(Collectors.toSet());
    FeedbackOutputs outputs =
        source.locating(() -> FeedbackOutputs.start(config.feedback(), supervision, live, clock));
    addresses.putAll(keep(outputs).addresses());
  }

  /** Where it listens, by what is there. */
  public Map<String, String> addresses() {
    return Collections.unmodifiableMap(addresses);
  }

  public Supervision supervision() {
    return supervision;
  }

  /** Returns once all is stored and forwarded, or throws once that has stopped making headway. */
  public void awaitStored() {
    for (long waiting = Long.MAX_VALUE; !historian.awaitForwarded(FORWARDING_PATIENCE); ) {
      HistorianHealth health = historian.health();
      if (!health.storageProblem().isEmpty() || health.pointsLost() > 0) {
        throw new Failure("not everything could be stored: " + health.storageProblem());
      }
      if (health.pointsWaiting() >= waiting || !health.forwardingProblem().isEmpty()) {
        throw new Failure(
            health.pointsWaiting()
                + " points wait in the journal for the next start: "
                + health.forwardingProblem());
      }
      waiting = health.pointsWaiting();
    }
  }

  private <T extends AutoCloseable> T keep(T part) {
    parts.push(part);
    return part;
  }

  @Override
  public synchronized void close() {
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception fault) {
        LOG.error("A part did not stop cleanly", fault);
      }
    }
  }
}
