package org.crewsync.core.coupling;

import java.util.stream.IntStream;

/**
 * Some frequencies of a half-second segment. Spectra hold them site by site, each as a real and an
 * imaginary part.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are never written.
enum Bins {
  /** 2 to 16 Hz, where brains that share events agree. */
  BRAIN(IntStream.rangeClosed(1, 8), 17, 23, 29, 37),
  /**
   * 20 to 96 Hz less the mains, where wiring agrees and brains hardly do. The delays are short, so
   * that a line which has just begun is soon known as one.
   */
  ROOM(IntStream.concat(IntStream.rangeClosed(10, 22), IntStream.rangeClosed(33, 48)), 3, 5, 7, 11);

  static final int HIGHEST = 48;
  static final int LONGEST_DELAY = 37;

  final int count;

  /** In segments. Two members who are this far apart in time share only steady lines. */
  final int[] delays;

  private final int[] numbers;

  Bins(IntStream numbers, int... delays) {
    this.numbers = numbers.toArray();
    this.delays = delays;
    count = this.numbers.length;
  }

  /** The bin's number in the segment's DFT. */
  int number(int bin) {
    return numbers[bin];
  }

  int hz(int bin) {
    return 2 * numbers[bin];
  }

  /** Where the real part stands in a spectrum. The imaginary part follows it. */
  int at(int site, int bin) {
    return 2 * (site * count + bin);
  }

  /** As recorded, then each delay in both directions. */
  int timings() {
    return 1 + 2 * delays.length;
  }
}
