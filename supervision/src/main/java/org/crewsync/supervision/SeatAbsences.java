package org.crewsync.supervision;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** Notices seats that were without signal for long enough that someone else may be in them. */
final class SeatAbsences {
  private static final Duration LONGEST = Duration.ofMinutes(1);

  private final List<String> ids;
  private final Duration hop;
  private final Map<String, Instant> lastHeard = new HashMap<>();

  SeatAbsences(List<String> ids, Duration hop) {
    this.ids = ids;
    this.hop = hop;
  }

  /**
   * A headset that lies on the desk still sends samples, so only usable ones count: on an analysis
   * channel, or on any site that {@code isc} reads.
   */
  private static boolean hasSignal(MemberStatus seat, Update update) {
    boolean scored =
        update
            .reading(new Series(Isc.BLOCK, new Scope.Member(seat.id())))
            .filter(block -> block.value().isPresent())
            .isPresent();
    return !seat.paused()
        && !seat.isSilent()
        && (scored
            || seat.channels().stream()
                .anyMatch(channel -> channel.condition() == ChannelStatus.Condition.USABLE));
  }

  /** How far before a run's start a stored update can still show that a seat was not away. */
  Duration reach() {
    return LONGEST.plus(hop);
  }

  /**
   * After a restart, the time without a daemon counts as time without signal.
   *
   * @param stored the updates within {@link #reach}; a crew-only crew's do not tell seats apart
   */
  void recall(List<Update> stored) {
    ids.forEach(seat -> heard(seat, Instant.EPOCH));
    for (Update update : stored) {
      List<String> present =
          update.members().isEmpty()
              ? ids
              : update.members().stream()
                  .filter(seat -> hasSignal(seat, update))
                  .map(MemberStatus::id)
                  .toList();
      present.forEach(seat -> heard(seat, update.time()));
    }
  }

  void heard(String seat, Instant time) {
    lastHeard.put(seat, time);
  }

  /** Returns the seats that are back with this update. */
  List<String> returned(Update update) {
    Instant time = update.time();
    List<String> back = new ArrayList<>();
    for (MemberStatus seat : update.members()) {
      Instant before = lastHeard.computeIfAbsent(seat.id(), unused -> time);
      if (hasSignal(seat, update)) {
        heard(seat.id(), time);
        if (Duration.between(before, time).minus(hop).compareTo(LONGEST) > 0) {
          back.add(seat.id());
        }
      }
    }
    return back;
  }
}
