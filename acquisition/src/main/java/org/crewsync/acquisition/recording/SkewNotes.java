package org.crewsync.acquisition.recording;

import java.util.Arrays;
import java.util.Optional;
import org.crewsync.core.signal.SourceEvent.Skew.Finding;

/** The annotations by which a raw recording keeps what was known of its channels' skew. */
public final class SkewNotes {
  private SkewNotes() {}

  /** The finding that an annotation states, if it is one of these. */
  public static Optional<Finding> finding(String note) {
    return Arrays.stream(Finding.values()).filter(each -> text(each).equals(note)).findFirst();
  }

  static String text(Finding finding) {
    return switch (finding) {
      case SUSPECTED -> "skew: suspected";
      case PROVED -> "skew: proved";
      case DISPROVED -> "skew: disproved";
      case ENDED -> "skew: ended";
    };
  }

  /** A marker as it is stored, so that it cannot pass for a finding. */
  static Notes.Note asMarker(Notes.Note note) {
    return finding(note.text().strip()).isPresent()
        ? new Notes.Note(note.micros(), "marker: " + note.text())
        : note;
  }
}
