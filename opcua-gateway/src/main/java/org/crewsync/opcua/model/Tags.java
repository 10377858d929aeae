package org.crewsync.opcua.model;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import java.util.OptionalDouble;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmState;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Priority;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Quality;
import org.crewsync.core.settings.Durations;
import org.crewsync.opcua.node.AnalogScale;
import org.crewsync.opcua.node.DataValues;
import org.crewsync.opcua.node.Tag;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.ShiftState;
import org.crewsync.supervision.Watching;
import org.eclipse.milo.opcua.stack.core.NodeIds;

/** The variables of crews and members, and an alarm's plain ones for HMIs without Part 9. */
final class Tags {
  private static final AnalogScale PERCENT = new AnalogScale(0, 100, "%");

  private static final Tag<String> PHASE_NAME =
      Tag.of("Phase", NodeIds.String, "The present phase", name -> name);
  private static final Tag<String> STATE_NAME =
      Tag.of("State", NodeIds.String, "The crew in words", name -> name);
  private static final Tag<Watching> REASON =
      Tag.of(
          "WatchingReason",
          NodeIds.String,
          "Why the alarm is not watching, or else watching",
          watching -> watching.reason().toString());
  private static final Tag<CrewView> SHIFT =
      Tag.of(
          "Shift",
          NodeIds.String,
          "none, fitting, running or ended",
          crew -> crew.shift().stage().toString());
  private static final Tag<MemberStatus> QUALITY =
      Tag.of(
          "Quality",
          NodeIds.String,
          "The signal's quality: good, uncertain or bad",
          member -> member.quality().toString());
  private static final Tag<Alarm> ALARM_STATE =
      Tag.of(
          "State",
          NodeIds.String,
          "The ISA-18.2 state",
          alarm -> alarm.status().state().toString());
  private static final Tag<Alarm> PRIORITY =
      Tag.of(
          "Priority",
          NodeIds.String,
          "low, medium or high",
          alarm -> alarm.rule().priority().toString());

  // The next three are of what the journal stores too, so that they serve for history as well.
  static final List<Tag<String>> PHASE =
      List.of(
          PHASE_NAME,
          PHASE_NAME.coded(
              new String[] {Phases.IDLE, Phases.BASELINE, Phases.TASK, Phases.REST, "other"}));
  static final List<Tag<String>> STATE = List.of(STATE_NAME, STATE_NAME.coded(CrewState.values()));
  static final Tag<Boolean> WATCHING =
      Tag.of(
          "Watching",
          NodeIds.Boolean,
          "Whether a loss of teamwork would raise the alarm now",
          watching -> watching);

  static final List<Tag<Watching>> WATCH =
      List.of(
          REASON,
          REASON.coded(Watching.Reason.values()),
          Tag.of(
              "WatchingText",
              NodeIds.String,
              "Whether the alarm is watching, for people",
              Watching::text),
          Tag.analog(
              "NoticesLossWithin",
              new AnalogScale(0, 600, "s"),
              "While it watches, the usual time from a loss to the alarm",
              watching -> watching.noticesWithin().map(Durations::seconds).orElse(null)),
          Tag.analog(
              "WouldHaveShown",
              new AnalogScale(0, 1, ""),
              "Until it is armed, the weakest isc that would have armed it by now",
              watching -> DataValues.number(watching.wouldHaveShown(), 1)),
          Tag.of(
              "CoupledAtRest",
              NodeIds.Boolean,
              "Whether the baseline held coupling, which is then probably the rig's",
              Watching::coupledAtRest));

  static final List<Tag<CrewView>> CREW =
      List.of(
          SHIFT,
          SHIFT.coded(ShiftState.Stage.values()),
          Tag.of(
              "ShiftSince",
              NodeIds.UtcTime,
              "When the shift started or, if it has ended, when it did",
              crew -> crew.shift().since().map(DataValues::time).orElse(null)),
          Tag.of(
              "Protocol",
              NodeIds.String,
              "The present phase and those to come",
              crew -> crew.phase().protocol().toString()),
          Tag.of(
              "BaselineTaken",
              NodeIds.UtcTime,
              "When the baseline in use was captured",
              crew -> crew.baselineTaken().map(DataValues::time).orElse(null)),
          Tag.of(
              "Ended",
              NodeIds.Boolean,
              "Whether this is a replay that has finished",
              CrewView::ended),
          Tag.of(
              "UnacknowledgedAlarms",
              NodeIds.UInt32,
              "How many alarms ask for attention",
              crew -> uint(crew.alarms().stream().filter(Tags::annunciates).count())));

  static final List<Tag<MemberStatus>> MEMBER =
      List.of(
          QUALITY,
          QUALITY.coded(Quality.values()),
          Tag.of(
              "Problem",
              NodeIds.String,
              "What is wrong with the signal; empty if nothing is",
              MemberStatus::problem),
          Tag.of(
              "Paused",
              NodeIds.Boolean,
              "Whether the signal is being discarded on request",
              MemberStatus::paused),
          Tag.analog(
              "Usable",
              PERCENT,
              "The share of recent signal that metrics could use",
              member -> DataValues.number(OptionalDouble.of(member.usable()), 100)),
          Tag.analog(
              "Battery",
              PERCENT,
              "The charge left",
              member -> DataValues.number(member.battery(), 100)));

  /** Measured on arriving samples, so they have no value while none arrive. */
  static final List<Tag<ClockStatus>> CLOCK =
      List.of(
          Tag.analog(
              "Rate",
              new AnalogScale(0, 2_000, "Hz"),
              "The measured sampling rate",
              clock -> DataValues.number(clock.rateHz(), 1)),
          Tag.analog(
              "Drift",
              new AnalogScale(-1_000, 1_000, "ppm"),
              "How far the rate is from the nominal one",
              clock -> DataValues.number(clock.driftPpm(), 1)),
          Tag.analog(
              "PacketLoss",
              PERCENT,
              "The share of recent samples that never came",
              clock -> DataValues.number(clock.packetLoss(), 100)),
          Tag.analog(
              "AlignmentError",
              new AnalogScale(0, 100, "ms"),
              "The estimated error on the crew's clock",
              clock -> DataValues.number(clock.errorSeconds(), 1_000)));

  static final List<Tag<Alarm>> ALARM =
      List.of(
          Tag.of(
              "Active",
              NodeIds.Boolean,
              "Whether the abnormal condition holds",
              alarm -> alarm.status().isActive()),
          Tag.of(
              "Acked",
              NodeIds.Boolean,
              "False until someone acknowledges it",
              alarm -> alarm.status().isAcknowledged()),
          Tag.of(
              "Annunciate",
              NodeIds.Boolean,
              "Unacknowledged, and not shelved, suppressed or out of service",
              Tags::annunciates),
          Tag.of(
              "Armed",
              NodeIds.Boolean,
              "Whether the rule's arming level, if any, was reached",
              alarm -> alarm.rule().arm().isEmpty() || alarm.status().is(AlarmStatus.Flag.ARMED)),
          ALARM_STATE,
          ALARM_STATE.coded(AlarmState.values()),
          PRIORITY,
          PRIORITY.coded(Priority.values()),
          Tag.of(
              "Guidance",
              NodeIds.String,
              "What the supervisor should do",
              alarm -> alarm.rule().guidance()),
          Tag.of(
              "TripTime",
              NodeIds.UtcTime,
              "When it was last raised",
              alarm ->
                  alarm.status().trip().map(trip -> DataValues.time(trip.time())).orElse(null)),
          Tag.of(
              "TripValue",
              NodeIds.Double,
              "The watched value when it was last raised",
              alarm ->
                  alarm
                      .status()
                      .trip()
                      .map(trip -> DataValues.number(trip.value(), 1))
                      .orElse(null)),
          Tag.of(
              "WorstValue",
              NodeIds.Double,
              "The worst value since",
              alarm ->
                  alarm
                      .status()
                      .trip()
                      .map(trip -> DataValues.number(trip.worst(), 1))
                      .orElse(null)));

  private Tags() {}

  private static boolean annunciates(Alarm alarm) {
    return !alarm.status().isAcknowledged() && !alarm.status().isHidden();
  }
}
