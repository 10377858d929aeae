package org.crewsync.acquisition.file;

import java.util.function.Consumer;
import org.crewsync.acquisition.file.Column.Owner;
import org.crewsync.core.series.Scope;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** Hands on the events among the rows as markers, and says whose each marker is. */
final class EventMarkers extends RowCursor.Filter {
  private final boolean several;
  private final boolean withCommon;

  /**
   * Starts where the source stands.
   *
   * @param several whether the file holds several people, so that a marker with no owner is the
   *     crew's
   * @param withCommon whether those are handed on here
   */
  EventMarkers(RowCursor source, boolean several, boolean withCommon) {
    super(source);
    this.several = several;
    this.withCommon = withCommon;
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    Rows rows = source.next(marker -> pass(marker.time(), marker.text(), null, markers));
    if (rows != null) {
      rows.events()
          .forEach(event -> pass(event.time(), event.text(), event.column().owner(), markers));
    }
    return rows;
  }

  private void pass(double time, String text, @Nullable Owner owner, Consumer<Marker> markers) {
    if (owner != null) {
      markers.accept(
          new Marker(
              time, text, several && owner.id() != null ? new Scope.Member(owner.id()) : null));
    } else if (withCommon) {
      markers.accept(new Marker(time, text, several ? Scope.CREW : null));
    }
  }
}
