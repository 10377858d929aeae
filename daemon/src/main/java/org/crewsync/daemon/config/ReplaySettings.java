package org.crewsync.daemon.config;

import java.nio.file.Path;
import java.util.List;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.file.Alignment;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/**
 * Recordings that stand in for a live crew.
 *
 * @param align in place of {@code files.align}
 * @param rate in place of {@code files.rate}
 */
public record ReplaySettings(
    List<Entry> files,
    @Default("1") Speed speed,
    @Nullable Alignment align,
    @Nullable Double rate) {

  /** A recording, written {@code [ID=]FILE}. */
  public record Entry(ReplayFile file) {
    public static Entry parse(String text, Path folder) {
      return new Entry(ReplayFile.parse(text).resolvedAgainst(folder));
    }

    @Override
    public String toString() {
      return file.toString();
    }
  }

  public ReplaySettings {
    SettingsException.check(!files.isEmpty(), "files", "name at least one recording");
  }

  /** The usual options, with this replay's own in their place. */
  public ReadOptions over(ReadOptions usual) {
    ReadOptions aligned = align == null ? usual : usual.withAlign(align);
    return rate == null ? aligned : aligned.withRate(rate);
  }

  public CrewFeed open(ReadOptions usual) {
    ReadOptions options = over(usual);
    return SettingsException.under(
        "files", () -> RecordedCrew.open(files.stream().map(Entry::file).toList(), options));
  }
}
