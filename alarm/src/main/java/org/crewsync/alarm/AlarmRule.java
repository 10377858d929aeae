package org.crewsync.alarm;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crewsync.core.coupling.CouplingStatus;
import org.crewsync.core.coupling.CouplingVerdict;
import org.crewsync.core.coupling.Isc;

/**
 * When an alarm arms, raises and clears, and what to do about it.
 *
 * @param phases where it applies; empty for everywhere
 * @param arm what must be reached before it can raise, if anything
 * @param suppressedBy alarms that explain this one while they are active
 * @param message what has happened, in a few words
 * @param guidance what the supervisor should do
 * @param sequential present if {@code isc} takes over from the levels once it has shown coupling
 */
public record AlarmRule(
    AlarmId id,
    Priority priority,
    Watch watch,
    Direction direction,
    Set<String> phases,
    Optional<Threshold> arm,
    Threshold raise,
    Threshold clear,
    List<AlarmId> suppressedBy,
    String message,
    String guidance,
    Optional<Sequential> sequential) {
  /** How long each verdict of the sequential test must stand before the alarm follows it. */
  public record Sequential(Duration arm, Duration raise, Duration clear) {
    static final Sequential AT_ONCE = new Sequential(Duration.ZERO, Duration.ZERO, Duration.ZERO);
  }

  /** A level, and how long the value must stay on one side of it. */
  public record Threshold(double level, Duration delay) {}

  /** The side of a level that is abnormal. The level itself is normal. */
  public enum Direction {
    BELOW,
    ABOVE;

    boolean isBeyond(double value, double level) {
      return this == BELOW ? value < level : value > level;
    }
  }

  /** Whether this is the one alarm that is still judged while the pipeline has stalled. */
  public boolean watchesLateness() {
    return watch.equals(new Watch.OfSystem(SystemFault.PROCESSING_LATE));
  }

  /** Whether it tells of the headsets or the daemon, and not of the people. */
  public boolean isAboutEquipment() {
    return !(watch instanceof Watch.OfSeries);
  }

  /** Whether the sequential test decides it now, and the levels do not. */
  public boolean isDecidedBy(CouplingStatus coupling) {
    return sequential.isPresent()
        && (coupling.verdict(id.scope()) != CouplingVerdict.NOT_SHOWN
            || (watch instanceof Watch.OfSeries watched
                && watched.series().metric().equals(Isc.NAME)));
  }

  public boolean appliesIn(String phase) {
    return phases.isEmpty() || phases.contains(phase);
  }

  /** Whether the other rule would move at the same moments as this one. */
  boolean hasSameLimits(AlarmRule other) {
    return watch.equals(other.watch)
        && direction == other.direction
        && sequential.equals(other.sequential)
        && arm.equals(other.arm)
        && raise.equals(other.raise)
        && clear.equals(other.clear);
  }
}
