package org.crewsync.core;

import java.util.List;
import java.util.stream.Stream;

/** Shares out work whose parts touch nothing in common, and so give one result on any machine. */
public final class Cores {
  private static final boolean SEVERAL = Runtime.getRuntime().availableProcessors() > 1;

  private Cores() {}

  public static <T> Stream<T> shareOut(List<T> parts) {
    return SEVERAL ? parts.parallelStream() : parts.stream();
  }
}
