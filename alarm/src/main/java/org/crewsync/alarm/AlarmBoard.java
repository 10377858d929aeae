package org.crewsync.alarm;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.core.coupling.CouplingStatus;
import org.crewsync.core.coupling.CouplingVerdict;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;

/** All of one crew's alarms. For one thread at a time. */
public final class AlarmBoard {
  private final Consumer<AlarmChange> changes;
  private Map<AlarmId, AlarmPoint> points = new LinkedHashMap<>();
  private Duration longestShelf;
  private Optional<String> headsetsUnworn = Optional.empty();

  /**
   * Sets up the alarms.
   *
   * @param stored what an earlier run left; an alarm whose rule is gone is dropped
   */
  public AlarmBoard(
      RuleSet rules, Map<AlarmId, AlarmStatus> stored, Instant now, Consumer<AlarmChange> changes) {
    this.changes = changes;
    this.longestShelf = rules.longestShelf();
    for (AlarmRule rule : rules.rules()) {
      points.put(
          rule.id(),
          new AlarmPoint(rule, stored.getOrDefault(rule.id(), AlarmStatus.normal(now)), changes));
    }
  }

  /** Changes the rules. An alarm that keeps its name keeps its state. */
  public void setRules(RuleSet rules, Instant now) {
    Map<AlarmId, AlarmPoint> old = points;
    points = new LinkedHashMap<>();
    longestShelf = rules.longestShelf();
    for (AlarmRule rule : rules.rules()) {
      AlarmPoint point = old.remove(rule.id());
      point = point != null ? point : new AlarmPoint(rule, AlarmStatus.normal(now), changes);
      point.setRule(rule);
      points.put(rule.id(), point);
    }
    old.values().forEach(removed -> removed.standDown("its rule was removed", now));
  }

  /** Judges an update. An alarm comes after those that suppress it, so it sees them up to date. */
  public void onUpdate(Update update, CouplingStatus coupling) {
    Instant now = update.time();
    for (AlarmPoint point : points.values()) {
      AlarmRule rule = point.alarm().rule();
      point.expireShelf(longestShelf, now);
      if (rule.watch() instanceof Watch.OfSystem) {
        continue;
      }
      if (!rule.appliesIn(update.phase())) {
        point.standDown("the phase is now " + update.phase(), now);
      }
      point.setSuppressed(suppression(rule, update), now);
      if (rule.appliesIn(update.phase())) {
        observe(point, rule.watch(), update, coupling);
      }
    }
  }

  /**
   * Lets time pass, and judges the daemon's health.
   *
   * @param faults each present fault, with its cause in words
   */
  public void onTick(Map<SystemFault, String> faults, Instant now) {
    for (AlarmPoint point : points.values()) {
      point.expireShelf(longestShelf, now);
      if (point.alarm().rule().watch() instanceof Watch.OfSystem watch) {
        observeFault(point, faults.getOrDefault(watch.fault(), ""), now);
      }
    }
  }

  /** Judges a stall that has lasted so long. The crew's own time may stand still meanwhile. */
  public void onStall(String cause, Duration lasted, Instant now) {
    for (AlarmPoint point : points.values()) {
      if (point.alarm().rule().watchesLateness()) {
        point.observeLasting(cause, lasted, now);
      }
    }
  }

  /**
   * Carries out a person's action.
   *
   * @throws AlarmRefusal if the alarm cannot take it; nothing has changed then
   */
  public void act(AlarmId id, AlarmAction action, String user, String comment, Instant now) {
    AlarmPoint point = points.get(id);
    if (point == null) {
      throw new AlarmRefusal(AlarmRefusal.Reason.UNKNOWN_ALARM);
    }
    point.act(action, user, comment, longestShelf, now);
  }

  /**
   * The seat's and the crew's alarms must arm anew. One that is active stays so. Returns whether
   * any was armed.
   */
  public boolean disarm(String member, String why, Instant now) {
    List<AlarmPoint> concerned = aboutPeople(member);
    boolean wasArmed =
        concerned.stream().anyMatch(point -> point.alarm().status().is(AlarmStatus.Flag.ARMED));
    concerned.forEach(point -> point.disarm(why, now));
    return wasArmed;
  }

  /** The same for someone who has left: an active one clears, and still asks to be acknowledged. */
  public void standDown(String member, String why, Instant now) {
    aboutPeople(member).forEach(point -> point.standDown(why, now));
  }

  /** From the next update on, for the given cause; or no longer, if there is none. */
  public void suppressHeadsetAlarms(Optional<String> cause) {
    headsetsUnworn = cause;
  }

  public List<Alarm> alarms() {
    return points.values().stream().map(AlarmPoint::alarm).toList();
  }

  public Duration longestShelf() {
    return longestShelf;
  }

  private void observe(AlarmPoint point, Watch watch, Update update, CouplingStatus coupling) {
    AlarmRule rule = point.alarm().rule();
    if (watch instanceof Watch.OfInterference) {
      observeFault(
          point,
          coupling.hasInterference()
              ? "picked up by " + String.join(", ", coupling.pickedUpBy())
              : "",
          update.time());
    } else if (coupling.hasInterference()
        && watch instanceof Watch.OfSeries series
        && isOfCoupling(series.series(), update)) {
      point.observe(OptionalDouble.empty(), "", update.time());
    } else if (rule.isDecidedBy(coupling)) {
      boolean measured =
          update
              .reading(new Series(Isc.NAME, rule.id().scope()))
              .filter(reading -> reading.value().isPresent())
              .isPresent();
      point.follow(
          measured ? coupling.verdict(rule.id().scope()) : CouplingVerdict.NOT_SHOWN,
          update.time());
    } else if (watch instanceof Watch.OfSeries series) {
      Optional<Reading> reading = update.reading(series.series()).filter(Reading::withinPhase);
      // When the whole crew falls to chance, a member's delay must not win the race to raise.
      if (suppressors(rule).anyMatch(AlarmPoint::isAboutToRaise)) {
        point.holdDelay(update.time());
      }
      Set<Scope> pairs = rule.arm().isPresent() ? pairsBehind(series.series(), update) : Set.of();
      point.observeMean(
          reading.map(series.field()::of).orElse(OptionalDouble.empty()), pairs, update.time());
    } else if (watch instanceof Watch.OfMember fault) {
      for (MemberStatus member : update.members()) {
        if (member.id().equals(fault.member())) {
          observeFault(point, fault.fault().describe(member), update.time());
        }
      }
    }
  }

  private static boolean isOfCoupling(Series series, Update update) {
    return Isc.isDetail(series.metric())
        || update.readings().stream()
            .map(Reading::series)
            .anyMatch(
                other ->
                    other.metric().equals(series.metric()) && other.scope().members().size() == 2);
  }

  private static Set<Scope> pairsBehind(Series mean, Update update) {
    return update.readings().stream()
        .filter(
            reading ->
                reading.series().metric().equals(mean.metric()) && reading.value().isPresent())
        .map(Reading::series)
        .filter(series -> series.withScope(mean.scope()).equals(mean))
        .map(Series::scope)
        .filter(
            scope ->
                scope.members().size() == 2 && scope.members().containsAll(mean.scope().members()))
        .collect(Collectors.toSet());
  }

  private static void observeFault(AlarmPoint point, String cause, Instant now) {
    point.observe(OptionalDouble.of(cause.isEmpty() ? 0 : 1), cause, now);
  }

  private List<AlarmPoint> aboutPeople(String member) {
    return points.values().stream()
        .filter(point -> !point.alarm().rule().isAboutEquipment())
        .filter(
            point ->
                point.alarm().id().scope().equals(Scope.CREW)
                    || point.alarm().id().scope().members().contains(member))
        .toList();
  }

  private Optional<String> suppression(AlarmRule rule, Update update) {
    if (headsetsUnworn.isPresent() && rule.isAboutEquipment()) {
      return headsetsUnworn;
    }
    for (MemberStatus member : update.members()) {
      if (member.paused() && rule.id().scope().members().contains(member.id())) {
        return Optional.of(member.id() + " is paused");
      }
    }
    return suppressors(rule)
        .map(AlarmPoint::alarm)
        .filter(alarm -> alarm.status().isActive())
        .map(alarm -> alarm.id().name() + " is active")
        .findFirst();
  }

  private Stream<AlarmPoint> suppressors(AlarmRule rule) {
    return rule.suppressedBy().stream().flatMap(id -> Stream.ofNullable(points.get(id)));
  }
}
