package org.crewsync.alarm;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.crewsync.alarm.AlarmRefusal.Reason;
import org.crewsync.alarm.AlarmStatus.Flag;
import org.crewsync.core.coupling.CouplingVerdict;
import org.crewsync.core.series.Scope;
import org.jspecify.annotations.Nullable;

/** One alarm at work: turns observations, time and people's actions into transitions. */
final class AlarmPoint {
  private final Consumer<AlarmChange> changes;
  private AlarmRule rule;
  private AlarmStatus status;

  /** Since when the value has been past the next threshold. */
  private @Nullable Instant pendingSince;

  private @Nullable Instant lastObserved;

  /** The pairs behind the value when it last stood at the arming level. */
  private Set<Scope> armedOn = Set.of();

  AlarmPoint(AlarmRule rule, AlarmStatus status, Consumer<AlarmChange> changes) {
    this.rule = rule;
    this.status = status;
    this.changes = changes;
  }

  Alarm alarm() {
    return new Alarm(rule, status);
  }

  void setRule(AlarmRule next) {
    if (!next.hasSameLimits(rule)) {
      pendingSince = null;
    }
    rule = next;
  }

  /** Whether its raising delay is running. */
  boolean isAboutToRaise() {
    return pendingSince != null
        && !status.isActive()
        && (rule.arm().isEmpty() || status.is(Flag.ARMED));
  }

  /** Stops the raising delay's clock since the last observation, without starting it over. */
  void holdDelay(Instant now) {
    if (pendingSince != null && lastObserved != null && isAboutToRaise()) {
      pendingSince = pendingSince.plus(Duration.between(lastObserved, now));
    }
  }

  /**
   * Takes a mean over pairs. If the pairs that were coupled drop out, the rest may be at chance
   * with no change in anyone, so the alarm cannot raise until they return or the rest are coupled.
   */
  void observeMean(OptionalDouble observed, Set<Scope> pairs, Instant now) {
    if (observed.isPresent()
        && rule.arm().filter(arm -> !isBeyond(observed.getAsDouble(), arm)).isPresent()) {
      armedOn = pairs;
    }
    observe(
        status.isActive() || pairs.containsAll(armedOn) ? observed : OptionalDouble.empty(),
        "",
        now);
  }

  /** Takes the watched value. Without one the delay stops, and starts over with the next. */
  void observe(OptionalDouble observed, String detail, Instant now) {
    lastObserved = now;
    if (observed.isEmpty()) {
      pendingSince = null;
      return;
    }
    double value = observed.getAsDouble();
    if (status.isActive()) {
      noteWorst(value);
      if (hasHeld(!isBeyond(value, rule.clear()), rule.clear().delay(), now)) {
        clear(describe(value, ""), now);
      }
    } else if (rule.arm().isPresent() && !status.is(Flag.ARMED)) {
      AlarmRule.Threshold arm = rule.arm().orElseThrow();
      if (hasHeld(!isBeyond(value, arm), arm.delay(), now)) {
        move(Transition.ARMED, now, "", describe(value, ""));
      }
    } else if (hasHeld(
        isBeyond(value, rule.raise()) && !status.is(Flag.SUPPRESSED), rule.raise().delay(), now)) {
      OptionalDouble shown =
          rule.watch() instanceof Watch.OfSeries ? observed : OptionalDouble.empty();
      raise(new AlarmStatus.Trip(now, shown, shown, detail), describe(value, detail));
    }
  }

  /** Takes the sequential test's verdict, in place of a value. */
  void follow(CouplingVerdict verdict, Instant now) {
    AlarmRule.Sequential delays = rule.sequential().orElseThrow();
    boolean coupled = verdict == CouplingVerdict.COUPLED;
    lastObserved = now;
    if (status.isActive()) {
      if (hasHeld(coupled, delays.clear(), now)) {
        clear("isc shows coupling again", now);
      }
    } else if (!status.is(Flag.ARMED)) {
      if (hasHeld(coupled, delays.arm(), now)) {
        move(Transition.ARMED, now, "", "isc shows coupling");
      }
    } else if (hasHeld(
        verdict == CouplingVerdict.LOST && !status.is(Flag.SUPPRESSED), delays.raise(), now)) {
      String cause = "isc has fallen to chance";
      raise(
          new AlarmStatus.Trip(now, OptionalDouble.empty(), OptionalDouble.empty(), cause), cause);
    }
  }

  /** Takes a fault that has been present for a known time. */
  void observeLasting(String cause, Duration lasted, Instant now) {
    if (!status.isActive() && lasted.compareTo(rule.raise().delay()) >= 0) {
      pendingSince = now.minus(lasted);
      observe(OptionalDouble.of(1), cause, now);
    }
  }

  /** The rule no longer applies: the alarm clears, still asks to be acknowledged, and disarms. */
  void standDown(String why, Instant now) {
    pendingSince = null;
    if (status.isActive()) {
      clear(why, now);
    }
    disarm(why, now);
  }

  void disarm(String why, Instant now) {
    if (rule.arm().isPresent()) {
      pendingSince = null;
      armedOn = Set.of();
    }
    if (status.is(Flag.ARMED)) {
      move(Transition.DISARMED, now, "", why);
    }
  }

  /** Suppresses the alarm for the given cause, or ends that if there is none. */
  void setSuppressed(Optional<String> cause, Instant now) {
    if (cause.isPresent() != status.is(Flag.SUPPRESSED)) {
      move(
          cause.isPresent() ? Transition.SUPPRESSED : Transition.UNSUPPRESSED,
          now,
          "",
          cause.orElse(""));
    }
  }

  void expireShelf(Duration longest, Instant now) {
    if (status.shelf().isEmpty()) {
      return;
    }
    AlarmStatus.Shelf shelf = status.shelf().orElseThrow();
    if (!shelf.until().isAfter(now)) {
      move(Transition.UNSHELVED, now, "", "the shelf ran out");
    } else if (shelf.until().isAfter(now.plus(longest))) {
      // The limit was lowered, or the clock went back across a restart.
      status = status.withShelf(new AlarmStatus.Shelf(now.plus(longest), shelf.oneShot()));
    }
  }

  void act(AlarmAction action, String user, String comment, Duration longestShelf, Instant now) {
    Transition transition = admit(action.plain(), longestShelf, now);
    if (action instanceof AlarmAction.ErasingComment) {
      status = status.withoutComment();
    }
    move(transition, now, user, comment);
  }

  /** Refuses an action, or gives its transition, with any shelf already in place. */
  private Transition admit(AlarmAction action, Duration longestShelf, Instant now) {
    if (action instanceof AlarmAction.ReturnToService) {
      AlarmRefusal.unless(status.is(Flag.OUT_OF_SERVICE), Reason.IN_SERVICE);
      return Transition.IN_SERVICE;
    }
    AlarmRefusal.unless(!status.is(Flag.OUT_OF_SERVICE), Reason.OUT_OF_SERVICE);
    Transition transition;
    if (action instanceof AlarmAction.Acknowledge acknowledge) {
      long seen = acknowledge.seenRevision().orElse(status.revision());
      AlarmRefusal.unless(seen >= status.announced() && seen <= status.revision(), Reason.STALE);
      AlarmRefusal.unless(!status.isAcknowledged(), Reason.ALREADY_ACKNOWLEDGED);
      transition = Transition.ACKNOWLEDGED;
    } else if (action instanceof AlarmAction.Shelve shelve) {
      Duration length = shelve.length();
      AlarmRefusal.unless(
          length.compareTo(Duration.ZERO) > 0 && length.compareTo(longestShelf) <= 0,
          Reason.SHELF_OUT_OF_RANGE);
      transition = shelve(new AlarmStatus.Shelf(now.plus(length), false));
    } else if (action instanceof AlarmAction.ShelveOnce) {
      transition = shelve(new AlarmStatus.Shelf(now.plus(longestShelf), true));
    } else if (action instanceof AlarmAction.Unshelve) {
      AlarmRefusal.unless(status.shelf().isPresent(), Reason.NOT_SHELVED);
      transition = Transition.UNSHELVED;
    } else {
      transition =
          action instanceof AlarmAction.Comment ? Transition.COMMENTED : Transition.OUT_OF_SERVICE;
    }
    return transition;
  }

  /** One kind of shelf may replace the other, but not renew itself. */
  private Transition shelve(AlarmStatus.Shelf shelf) {
    AlarmRefusal.unless(
        status.shelf().filter(present -> present.oneShot() == shelf.oneShot()).isEmpty(),
        Reason.ALREADY_SHELVED);
    status = status.withShelf(shelf);
    return Transition.SHELVED;
  }

  private void raise(AlarmStatus.Trip trip, String why) {
    status = status.withTrip(trip);
    String hidden = status.isHidden() ? " (while " + status.state() + ")" : "";
    move(Transition.RAISED, trip.time(), "", why + hidden);
  }

  private void clear(String why, Instant now) {
    move(Transition.CLEARED, now, "", why);
    if (status.shelf().filter(AlarmStatus.Shelf::oneShot).isPresent()) {
      move(Transition.UNSHELVED, now, "", "the one-shot shelf ended with the alarm");
    }
  }

  private boolean hasHeld(boolean condition, Duration delay, Instant now) {
    if (!condition) {
      pendingSince = null;
      return false;
    }
    Instant since = pendingSince == null ? now : pendingSince;
    boolean held = !now.isBefore(since.plus(delay));
    pendingSince = held ? null : since;
    return held;
  }

  private boolean isBeyond(double value, AlarmRule.Threshold threshold) {
    return rule.direction().isBeyond(value, threshold.level());
  }

  private void noteWorst(double value) {
    status
        .trip()
        .filter(
            trip ->
                trip.worst().isPresent()
                    && rule.direction().isBeyond(value, trip.worst().getAsDouble()))
        .ifPresent(
            trip ->
                status =
                    status.withTrip(
                        new AlarmStatus.Trip(
                            trip.time(), trip.value(), OptionalDouble.of(value), trip.detail())));
  }

  private String describe(double value, String detail) {
    return rule.watch() instanceof Watch.OfSeries watch
        ? String.format(
            Locale.ROOT,
            "%s %s %.4g",
            watch.series().metric(),
            watch.field().name().toLowerCase(Locale.ROOT),
            value)
        : detail;
  }

  private void move(Transition transition, Instant now, String user, String comment) {
    status = LifeCycle.next(status, transition, now, user, comment);
    changes.accept(new AlarmChange(alarm(), transition, user, comment));
  }
}
