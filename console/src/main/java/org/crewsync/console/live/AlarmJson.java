package org.crewsync.console.live;

import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmRule;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Watch;
import org.crewsync.console.http.Json;
import org.jspecify.annotations.Nullable;

/** An alarm, as the API gives it. */
final class AlarmJson {

  private AlarmJson() {}

  static Json of(Alarm alarm) {
    AlarmRule rule = alarm.rule();
    AlarmStatus status = alarm.status();
    return Json.object()
        .with("name", alarm.id().name())
        .with("scope", alarm.id().scope())
        .with("kind", rule.isAboutEquipment() ? "equipment" : "teamwork")
        .with("priority", rule.priority())
        .with("state", status.state())
        .with("active", status.isActive())
        .with("acknowledged", status.isAcknowledged())
        .with("armed", rule.arm().map(unused -> status.is(AlarmStatus.Flag.ARMED)))
        .with("revision", status.revision())
        .with("message", rule.message())
        .with("guidance", rule.guidance())
        .with("raised", status.trip().map(AlarmStatus.Trip::time))
        .with("detail", status.trip().map(AlarmStatus.Trip::detail).orElse(""))
        .with("shelvedUntil", status.shelf().map(AlarmStatus.Shelf::until))
        .with("lastAction", status.lastAction().map(AlarmJson::action))
        .with("limit", limit(rule));
  }

  private static Json action(AlarmStatus.Action action) {
    return Json.object()
        .with("time", action.time())
        .with("state", action.transition())
        .with("user", action.user())
        .with("comment", action.comment());
  }

  private static @Nullable Json limit(AlarmRule rule) {
    if (!(rule.watch() instanceof Watch.OfSeries watch)) {
      return null;
    }
    return CrewJson.series(watch.series())
        .with("field", watch.field())
        .with("direction", rule.direction())
        .with("level", rule.raise().level())
        .with("delay", rule.raise().delay())
        .with("sequential", rule.sequential().isPresent());
  }
}
