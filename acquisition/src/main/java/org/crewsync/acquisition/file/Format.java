package org.crewsync.acquisition.file;

import java.io.IOException;

/** A kind of file. {@link Formats} lists them. */
public interface Format {

  /** Whether a file that starts with these bytes, read as ISO 8859-1, is of this kind. */
  boolean recognises(String start);

  Recording open(Input input) throws IOException;
}
