package org.crewsync.acquisition.file;

import java.util.function.Consumer;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** One pass over a stream. */
public interface RowCursor extends AutoCloseable {
  /** A good number of rows to return at once. */
  int BLOCK = 512;

  /**
   * The next rows, at least one, or null at the end.
   *
   * @param markers takes each marker once, no later than the rows of its time
   */
  @Nullable Rows next(Consumer<Marker> markers);

  /** How much has been read, from 0 to 1. */
  double progress();

  @Override
  void close();

  /** A cursor that changes what another one reads. */
  abstract class Filter implements RowCursor {
    protected final RowCursor source;

    protected Filter(RowCursor source) {
      this.source = source;
    }

    @Override
    public double progress() {
      return source.progress();
    }

    @Override
    public void close() {
      source.close();
    }
  }
}
