package org.crewsync.core.align;

/** What has happened to one member's samples since the run began, across reconnections. */
final class RepairCounts {
  final LossMeter loss = new LossMeter();
  long interpolated;
  long repeats;
}
