package org.crewsync.core.metric;

import java.time.Duration;
import java.util.List;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;

/**
 * The settings of {@code isc}.
 *
 * @param window how much signal its z is over
 * @param channels the sites to use; empty for all that members share
 */
public record IscSettings(@Default("5m") Duration window, List<String> channels) {
  public static final int MAX_SITES = 64;

  public IscSettings {
    SettingsException.check(
        window.compareTo(Duration.ofSeconds(32)) >= 0 && window.compareTo(Duration.ofHours(1)) <= 0,
        "window",
        "must be from 32 s to 60 min");
    SettingsException.check(
        channels.size() <= MAX_SITES, "channels", "takes " + MAX_SITES + " channels at most");
  }
}
