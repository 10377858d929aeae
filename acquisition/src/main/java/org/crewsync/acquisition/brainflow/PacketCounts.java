package org.crewsync.acquisition.brainflow;

import java.io.IOException;

/** Reads a board's counter row, in the terms of its {@link Board#counter()}. */
final class PacketCounts {
  /** From here on a float32, as which the Unicorn counts, no longer has every whole number. */
  private static final long FLOAT_LIMIT = 1 << 24;

  private final Board board;
  private long previous = -1;
  private long sample;

  PacketCounts(Board board) {
    this.board = board;
  }

  /**
   * The count of each sample.
   *
   * @throws IOException if only a new session can give trustworthy samples again
   */
  long[] read(double[] row) throws IOException {
    boolean ganglion = board.isGanglion();
    long[] counts = new long[row.length];
    for (int i = 0; i < row.length; i++) {
      long count = (long) row[i];
      if (count >= FLOAT_LIMIT) {
        throw new IOException("its sample counter is full; reconnecting");
      }
      counts[i] = ganglion ? ganglionSample(count) : count;
      previous = count;
    }
    return counts;
  }

  /**
   * A Ganglion numbers packets of two samples in cycles of 100. Firmware 2 adds a lone sample 0
   * after packet 100 or 200. No modulus describes that, so the samples are numbered here.
   */
  private long ganglionSample(long packet) {
    if (previous >= 0) {
      int packets = Math.floorMod(packet - previous, 100);
      sample += packets == 0 ? 1 : 2L * packets - 1;
    }
    return sample;
  }
}
