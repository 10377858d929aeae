package org.crewsync.core.align;

/** What has happened to one member's samples since the run began, across reconnections. */
final class RepairCounts {
  final LossMeter loss = new LossMeter();
  final Continuity continuity = new Continuity();
  long interpolated;
  long repeats;
}
