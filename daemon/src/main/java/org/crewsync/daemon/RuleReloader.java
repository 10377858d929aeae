package org.crewsync.daemon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.Settings;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.supervision.Supervision;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a running daemon the alarm rules of its configuration whenever that file is saved. */
public final class RuleReloader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RuleReloader.class);
  private static final String OPERATION = "reload-rules";

  private final Path file;
  private final List<String> overrides;
  private final Configuration started;
  private final Supervision supervision;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "reload-rules"));
  private AlarmSettings inForce;
  private String seen = "";
  private String handled = "";

  public RuleReloader(
      Path file, List<String> overrides, Configuration started, Supervision supervision) {
    this.file = file;
    this.overrides = overrides;
    this.started = started;
    this.supervision = supervision;
    inForce = started.alarms();
  }

  /** Looks at the file every second from now on. */
  public void watch() {
    var unused = timer.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.SECONDS);
  }

  /** Acts on a change once it has stood for two looks, so that a half-saved file is not read. */
  void look() {
    String before = seen;
    seen = stamp();
    if (seen.equals(before) && !seen.equals(handled)) {
      handled = seen;
      try {
        reload();
      } catch (InputException bad) {
        LOG.error(
            "The old alarm rules stay, since the configuration is refused: {}", bad.getMessage());
        supervision.audit(OPERATION, false, String.valueOf(bad.getMessage()));
      }
    }
  }

  private void reload() {
    ConfigSource source = ConfigSource.read(file, overrides);
    Configuration saved = source.bind(Configuration.class);
    if (saved.crews().isEmpty()) {
      throw new InputException(file + ": it has no crews");
    }
    if (!saved.alarms().equals(inForce)) {
      inForce =
          source.locating(
              () -> {
                supervision.setAlarms(saved.alarms());
                return saved.alarms();
              });
      supervision.audit(OPERATION, true, Settings.describe(inForce).toString());
    }
    if (!besidesAlarms(saved).equals(besidesAlarms(started))) {
      LOG.warn("{} has changes outside 'alarms', which take effect at the next start", file);
    }
  }

  private static Map<String, String> besidesAlarms(Configuration config) {
    Map<String, String> settings = Settings.describe(config);
    settings.keySet().removeIf(key -> key.startsWith("alarms."));
    return settings;
  }

  private String stamp() {
    try {
      return Files.getLastModifiedTime(file) + " " + Files.size(file);
    } catch (IOException absent) {
      return "absent";
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
