package org.crewsync.core.align;

/** What has happened to one member's samples since the run began, across reconnections. */
final class RepairCounts {
  long interpolated;
  long repeats;
}
