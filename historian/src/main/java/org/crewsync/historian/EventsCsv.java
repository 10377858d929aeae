package org.crewsync.historian;

import java.io.Writer;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.text.CsvWriter;

/** Streams events as {@code events.csv}. A failing writer gives an {@link UncheckedIOException}. */
public final class EventsCsv {
  private final CsvWriter csv;

  /** Writes the header. */
  public EventsCsv(Writer out) {
    csv = new CsvWriter(out, "time,elapsed,crew,kind,name,scope,state,user,comment".split(",", -1));
  }

  public void write(CrewEvent event) {
    csv.time(event.time()).fixed(event.elapsed().toMillis() / 1e3, 3).text(event.crew());
    csv.plain(event.kind()).text(event.name(), event.scope(), event.state());
    csv.text(event.user(), event.comment()).endRow();
  }

  public void flush() {
    csv.flush();
  }
}
