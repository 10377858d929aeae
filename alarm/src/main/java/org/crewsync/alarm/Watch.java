package org.crewsync.alarm;

import org.crewsync.core.series.Field;
import org.crewsync.core.series.Series;

/** What a rule watches. A fault reads as 1 while it is present, and else as 0. */
public sealed interface Watch {

  /** One number of a series. */
  record OfSeries(Series series, Field field) implements Watch {}

  /** A fault in a member's signal. */
  record OfMember(String member, MemberFault fault) implements Watch {}

  /** A signal that several headsets pick up. */
  record OfInterference() implements Watch {}

  /** A fault of the daemon. */
  record OfSystem(SystemFault fault) implements Watch {}
}
