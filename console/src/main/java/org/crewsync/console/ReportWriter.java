package org.crewsync.console;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import org.crewsync.historian.History;

/** Makes the HTML report that the console offers for download. */
@FunctionalInterface
public interface ReportWriter {

  /**
   * Writes one crew's report for {@code from <= time < to}, and leaves {@code out} open.
   *
   * @throws InputException if there is nothing to report; the client is shown the message
   */
  public void write(History history, String crew, Instant from, Instant to, Writer out)
      throws IOException;
}
