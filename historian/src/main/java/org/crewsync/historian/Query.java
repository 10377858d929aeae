package org.crewsync.historian;

import java.time.Instant;
import java.util.Set;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;

/**
 * Which stored rows are wanted: those from {@code from} up to, but not at, {@code to}. An empty set
 * allows everything. Metrics narrow only readings; scopes narrow readings and events.
 */
public record Query(
    Instant from, Instant to, Set<String> crews, Set<String> metrics, Set<Scope> scopes) {
  public static final Query ALL = between(Instant.MIN, Instant.MAX);

  public Query {
    crews = Set.copyOf(crews);
    metrics = Set.copyOf(metrics);
    scopes = Set.copyOf(scopes);
  }

  public static Query between(Instant from, Instant to) {
    return new Query(from, to, Set.of(), Set.of(), Set.of());
  }

  public Query withCrew(String crew) {
    return new Query(from, to, Set.of(crew), metrics, scopes);
  }

  public Query withMetrics(Set<String> wanted) {
    return new Query(from, to, crews, wanted, scopes);
  }

  public Query withScopes(Set<Scope> wanted) {
    return new Query(from, to, crews, metrics, wanted);
  }

  public boolean allowsCrew(String crew) {
    return crews.isEmpty() || crews.contains(crew);
  }

  public boolean allows(Series series) {
    return (metrics.isEmpty() || metrics.contains(series.metric()))
        && (scopes.isEmpty() || scopes.contains(series.scope()));
  }

  public boolean allows(CrewEvent event) {
    return allowsCrew(event.crew())
        && (scopes.isEmpty()
            || scopes.stream().anyMatch(scope -> scope.toString().equals(event.scope())));
  }

  public long firstMillis() {
    return ceilingMillis(from);
  }

  public long lastMillis() {
    return ceilingMillis(to) - 1;
  }

  /** Both stores count whole milliseconds. Far-off instants stand for "no limit". */
  private static long ceilingMillis(Instant time) {
    long farSeconds = 1L << 50;
    long seconds = Math.max(-farSeconds, Math.min(farSeconds, time.getEpochSecond()));
    return seconds * 1000 + (time.getNano() + 999_999) / 1_000_000;
  }
}
