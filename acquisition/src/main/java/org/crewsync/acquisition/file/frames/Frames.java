package org.crewsync.acquisition.file.frames;

import org.crewsync.acquisition.file.Rows;
import org.jspecify.annotations.Nullable;

/** One pass over stored samples. */
public interface Frames extends AutoCloseable {
  /** The next samples as they are stored, with no times yet; null at the end. */
  @Nullable Rows next();

  /** How much has been read, from 0 to 1. */
  double progress();

  @Override
  void close();
}
