package org.crewsync.core.align;

/** Gathers one member's grid samples into blocks, and sees that positions only rise. */
final class GridWriter {
  private static final int LARGEST_BLOCK = 256;

  private final int member;
  private final GridSink sink;
  private double[][] pending = new double[0][];
  private int size;
  private long next;

  GridWriter(int member, GridSink sink) {
    this.member = member;
    this.sink = sink;
  }

  /** The lowest position that may still be written. */
  long next() {
    return next;
  }

  /** Begins the sample at a position, whose channels are then written. */
  void moveTo(long position, int channels) {
    if (position != next || size == LARGEST_BLOCK || channels != pending.length) {
      flush();
    }
    if (channels != pending.length) {
      pending = new double[channels][LARGEST_BLOCK];
    }

    size++;
    next = position + 1;
  }

  void write(int channel, double microvolts) {
    pending[channel][size - 1] = microvolts;
  }

  void flush() {
    if (size > 0) {
      int length = size;

      size = 0;
      sink.accept(member, next - length, pending, length);
    }
  }
}
