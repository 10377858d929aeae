package org.crewsync.acquisition.file;

import java.io.IOException;
import java.util.List;

/** A kind of file. {@link Formats} lists them. */
public interface Format {

  /** Whether a file that starts with these bytes, read as ISO 8859-1, is of this kind. */
  boolean recognises(String start);

  Contents open(Input input) throws IOException;

  /**
   * What a file holds, as its format describes it.
   *
   * @param others a description of each signal or stream that is not among the signals
   */
  record Contents(String format, List<Signals> signals, List<String> others) {}
}
