package org.crewsync.analysis;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Settings;

/** Plays made-up updates and events in virtual time, with a hop of 4 s and a window of 32 s. */
public final class Script {
  public static final Instant START = Instant.parse("2026-03-01T06:00:00Z");
  public static final CrewPlan PLAN =
      CrewPlan.of("unit1", List.of("ro", "to", "ss"), Settings.defaults(PipelineSettings.class));
  public static final List<MetricInfo> METRICS = PLAN.metrics();
  public static final Series MAIN = new Series("bicoherence", Scope.CREW);

  private final CrewListener listener;
  private List<MemberStatus> members = List.of();
  private String phase = "idle";
  private int phaseBegan;
  private int now;

  public Script(CrewListener listener) {
    this.listener = listener;
  }

  /** A good reading whose value and index follow from its z. */
  public static Reading reading(Series series, double z) {
    OptionalDouble value = OptionalDouble.of(1 + z / 20);
    return new Reading(series, value, value, OptionalDouble.of(z), Quality.GOOD, true);
  }

  public Script phase(String name) {
    phase = name;
    phaseBegan = now;
    return event(CrewEvent.Kind.PHASE, name, "crew", "", "", "");
  }

  public Script members(List<MemberStatus> statuses) {
    members = statuses;
    return this;
  }

  public Script alarm(String name, String state) {
    return event(CrewEvent.Kind.ALARM, name, "crew", state, "", "");
  }

  public Script event(
      CrewEvent.Kind kind, String name, String scope, String state, String user, String comment) {
    Duration elapsed = Duration.ofSeconds(now);
    listener.onEvent(
        new CrewEvent(
            "unit1", START.plus(elapsed), elapsed, kind, name, scope, state, user, comment));
    return this;
  }

  public Script z(int seconds, double z) {
    return play(seconds, at -> List.of(reading(MAIN, z)));
  }

  public Script bad(int seconds) {
    return play(seconds, at -> List.of(Reading.bad(MAIN, true)));
  }

  /** Time in which nothing at all was recorded. */
  public Script skip(int seconds) {
    now += seconds;
    return this;
  }

  /** Plays the readings given for each update's second, setting whether they lie in the phase. */
  public Script play(int seconds, IntFunction<List<Reading>> readings) {
    for (int at = now / 4 * 4 + 4; at <= now + seconds; at += 4) {
      List<Reading> placed = new ArrayList<>();
      for (Reading one : readings.apply(at)) {
        boolean within = at - phaseBegan >= 32;
        placed.add(
            new Reading(one.series(), one.value(), one.index(), one.z(), one.quality(), within));
      }
      Duration elapsed = Duration.ofSeconds(at);
      listener.onUpdate(new Update("unit1", START.plus(elapsed), elapsed, phase, placed, members));
    }
    return skip(seconds);
  }
}
