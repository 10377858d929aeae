package org.crewsync.daemon.feedback;

import java.util.Objects;
import java.util.OptionalInt;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.lsl.ListenAddress;
import org.jspecify.annotations.Nullable;

/**
 * One LSL stream of a crew.
 *
 * @param crew may be left out if there is only one
 * @param name if left out, the one that Hybrid Harmony gives such a stream
 * @param port if left out, the first free of LSL's usual ports; 0 is any free port
 */
public record OutletSettings(
    @Nullable String crew,
    @Default("synchrony") Values values,
    @Nullable String name,
    @Default("127.0.0.1") String bind,
    @Nullable Integer port) {

  /** What a stream carries. */
  public enum Values {
    SYNCHRONY,
    POWER
  }

  public OutletSettings {
    SettingsException.check(
        name == null || name.matches("[\\w.-]{1,64}"),
        "name",
        "use up to 64 letters, digits, '.', '-' and '_'");
    SettingsException.checkUnder("bind", () -> Addresses.parse(bind));
    SettingsException.check(
        port == null || (port >= 0 && port <= 65_535), "port", "must be from 0 to 65535");
  }

  /** LSL matches names by case, and Hybrid Harmony's has a capital V that its OSC address lacks. */
  String streamName() {
    return Objects.requireNonNullElse(name, values == Values.POWER ? "Powervals" : "RValues");
  }

  ListenAddress listen() {
    return new ListenAddress(
        Addresses.parse(bind), port == null ? OptionalInt.empty() : OptionalInt.of(port));
  }
}
