package org.crewsync.supervision;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.alarm.Alarm;
import org.crewsync.core.phase.PhaseState;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Reading;

/**
 * A crew at one moment, for showing.
 *
 * @param sequence rises with each view of this crew, so that an older one can be told
 * @param time the crew's own time; in a replay, that of the recording
 * @param updated the end of the latest readings' windows
 * @param readings the latest; bad for a member who has just been lost, and all bad in a stall
 * @param baselineTaken when the baseline in use was captured
 * @param ended whether this is a replay that has finished, and shows its last values
 * @param workloadSites in words, the sites that each member's workload is read from
 */
public record CrewView(
    CrewSetup setup,
    long sequence,
    Instant start,
    Instant time,
    CrewState state,
    PhaseState phase,
    ShiftState shift,
    Optional<Instant> updated,
    List<Reading> readings,
    List<MemberStatus> members,
    List<Alarm> alarms,
    Optional<Instant> baselineTaken,
    boolean ended,
    Watching watching,
    Map<String, String> workloadSites) {

  public String id() {
    return setup.id();
  }

  /** False in a stall, for every alarm but the one that tells of it. */
  public boolean judges(Alarm alarm) {
    return state != CrewState.STALLED || alarm.rule().watchesLateness();
  }

  CrewView stalled() {
    return stalled(sequence, time, alarms);
  }

  CrewView stalled(long nextSequence, Instant now, List<Alarm> alarmsNow) {
    List<Reading> none =
        readings.stream().map(reading -> Reading.bad(reading.series(), false)).toList();
    return new CrewView(
        setup,
        nextSequence,
        start,
        now,
        CrewState.STALLED,
        phase,
        shift,
        updated,
        none,
        members.stream().map(member -> member.unmeasured(0, "the analysis has stalled")).toList(),
        alarmsNow,
        baselineTaken,
        ended,
        Watching.not(Watching.Reason.STALLED),
        workloadSites);
  }
}
