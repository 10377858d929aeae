package org.crewsync.alarm;

import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;

/** A fault in one member's signal. */
public enum MemberFault {
  SIGNAL_LOST,
  POOR_SIGNAL,
  CLOCK_UNALIGNED;

  /** What is wrong, or nothing if the member does not have this fault. */
  String describe(MemberStatus member) {
    boolean present =
        switch (this) {
          case SIGNAL_LOST -> isLost(member);
          case POOR_SIGNAL -> member.quality() == Quality.BAD;
          case CLOCK_UNALIGNED -> !member.clock().problem().isEmpty();
        };
    if (!present || member.problem().equals(MemberStatus.RECORDING_ENDED)) {
      return "";
    }
    return member.problem().isEmpty() ? "too little of the signal is usable" : member.problem();
  }

  private static boolean isLost(MemberStatus member) {
    return member.channels().isEmpty()
        || member.channels().stream().anyMatch(channel -> channel.rmsMicrovolts().isEmpty());
  }
}
