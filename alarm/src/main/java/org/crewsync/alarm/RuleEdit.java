package org.crewsync.alarm;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.alarm.AlarmRule.Threshold;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Series;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/** Makes a rule from what a user wrote: a new one, or a built-in one with changes. */
final class RuleEdit {
  private static final Duration USUAL_DELAY = Duration.ofSeconds(20);

  private RuleEdit() {}

  static AlarmRule create(RuleSettings given, Series series, Field field) {
    if (given.direction() == null) {
      throw new SettingsException("direction", "this key is required: below or above");
    }
    Threshold raise = threshold("raise", given.raise(), null);
    String message =
        "%s %s is %s %s"
            .formatted(
                series.path(),
                field.name().toLowerCase(Locale.ROOT),
                given.direction().name().toLowerCase(Locale.ROOT),
                raise.level());
    return change(
        given,
        new AlarmRule(
            new AlarmId(series.scope(), given.name()),
            Priority.LOW,
            new Watch.OfSeries(series, field),
            given.direction(),
            Set.of(),
            Optional.empty(),
            raise,
            new Threshold(raise.level(), USUAL_DELAY),
            List.of(),
            message,
            "",
            Optional.empty()));
  }

  static AlarmRule changeBuiltIn(RuleSettings given, AlarmRule base) {
    boolean retargets =
        given.metric() != null
            || given.field() != null
            || given.direction() != null
            || !given.band().isEmpty()
            || !given.channels().isEmpty();
    SettingsException.check(
        !retargets,
        "name",
        given.name() + " is built in, so what it watches is fixed: give your rule another name");
    boolean hasLevel =
        Stream.of(given.raise(), given.clear())
            .anyMatch(limit -> limit != null && limit.level() != null);
    SettingsException.check(
        base.watch() instanceof Watch.OfSeries
            || !(hasLevel || given.arm() != null || given.phases() != null),
        "name",
        given.name()
            + " watches a fault in every phase, so it takes delays but no level, arm or phases");
    return change(given, base);
  }

  private static AlarmRule change(RuleSettings given, AlarmRule base) {
    Threshold raise = threshold("raise", given.raise(), base.raise());
    Threshold clear = threshold("clear", given.clear(), base.clear());
    Optional<Threshold> arm =
        given.arm() == null
            ? base.arm()
            : Optional.of(threshold("arm", given.arm(), base.arm().orElse(null)));
    requireNormal("clear", clear, raise, base.direction());
    arm.ifPresent(threshold -> requireNormal("arm", threshold, raise, base.direction()));
    List<String> named = given.phases();
    Set<String> phases =
        named == null
            ? base.phases()
            : SettingsException.under(
                "phases",
                () -> named.stream().map(Phases::require).collect(Collectors.toUnmodifiableSet()));
    return new AlarmRule(
        base.id(),
        Objects.requireNonNullElse(given.priority(), base.priority()),
        base.watch(),
        base.direction(),
        phases,
        arm,
        raise,
        clear,
        base.suppressedBy(),
        Objects.requireNonNullElse(given.message(), base.message()),
        Objects.requireNonNullElse(given.guidance(), base.guidance()),
        base.sequential().flatMap(sequential -> sequential(given, sequential)));
  }

  /** A user who sets a level wants levels to decide. A delay alone holds for either way. */
  private static Optional<AlarmRule.Sequential> sequential(
      RuleSettings given, AlarmRule.Sequential base) {
    return Stream.of(given.arm(), given.raise(), given.clear())
            .anyMatch(limit -> limit != null && limit.level() != null)
        ? Optional.empty()
        : Optional.of(
            new AlarmRule.Sequential(
                delay(given.arm(), base.arm()),
                delay(given.raise(), base.raise()),
                delay(given.clear(), base.clear())));
  }

  private static Duration delay(RuleSettings.@Nullable Limit given, Duration otherwise) {
    return given != null && given.delay() != null ? given.delay() : otherwise;
  }

  private static Threshold threshold(
      String key, RuleSettings.@Nullable Limit given, @Nullable Threshold base) {
    Duration delay = delay(given, base != null ? base.delay() : USUAL_DELAY);
    if (given != null && given.level() != null) {
      return new Threshold(given.level(), delay);
    }
    if (base == null) {
      throw new SettingsException(key, "needs a level, as in {level: 2, delay: 20s}");
    }
    return new Threshold(base.level(), delay);
  }

  /** A value that both clears and raises would make the alarm chatter. */
  private static void requireNormal(
      String key, Threshold threshold, Threshold raise, AlarmRule.Direction direction) {
    SettingsException.check(
        !direction.isBeyond(threshold.level(), raise.level()),
        key,
        "its level "
            + threshold.level()
            + " is on the abnormal side of the raising level "
            + raise.level());
  }
}
