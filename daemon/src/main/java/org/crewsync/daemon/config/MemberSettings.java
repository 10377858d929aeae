package org.crewsync.daemon.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.brainflow.BrainFlowSettings;
import org.crewsync.core.Ids;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/** One seat of a crew; see {@link Seat}. */
public record MemberSettings(
    String id,
    @Nullable String label,
    @Nullable SourceSettings source,
    List<String> channels,
    List<String> reference,
    Map<String, String> aliases,
    @Default("0s") Duration latency) {
  private static final Duration LONGEST_LATENCY = Duration.ofSeconds(1);

  public MemberSettings {
    SettingsException.checkUnder("id", () -> Ids.require(id));
    SettingsException.check(
        label == null || label.length() <= 200, "label", "is longer than 200 characters");
    SettingsException.check(
        latency.compareTo(LONGEST_LATENCY) <= 0,
        "latency",
        "must be 1s or less; write milliseconds as 40ms");
  }

  Seat seat() {
    return new Seat(
        id, Objects.requireNonNullElse(label, id), channels, reference, aliases, latency);
  }

  /** Whether leaving this seat's settings unused would change no number. */
  boolean isPlain() {
    return channels.isEmpty() && reference.isEmpty() && aliases.isEmpty() && latency.isZero();
  }

  boolean mayShareDeviceWith(MemberSettings other) {
    boolean madeUp =
        source instanceof BrainFlowSettings headset
            && headset.board().toUpperCase(Locale.ROOT).startsWith("SYNTHETIC");
    return source != null && source.equals(other.source) && !madeUp;
  }
}
