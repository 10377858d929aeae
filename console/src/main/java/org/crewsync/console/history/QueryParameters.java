package org.crewsync.console.history;

import io.javalin.http.Context;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.Scope;
import org.crewsync.historian.Query;
import org.crewsync.supervision.CrewView;

/** The query of a request for the stored past. */
public final class QueryParameters {
  private static final Duration USUAL_PERIOD = Duration.ofHours(1);
  private static final Duration LONGEST_PERIOD = Duration.ofDays(31);

  private final Context http;

  /** Refuses a parameter other than the period and {@code others}. */
  public QueryParameters(Context http, String... others) {
    this(http, Stream.concat(Stream.of("from", "to"), Stream.of(others)).toList());
  }

  /** For a request that takes no period. */
  static QueryParameters only(Context http, String name) {
    return new QueryParameters(http, List.of(name));
  }

  private QueryParameters(Context http, List<String> known) {
    this.http = http;
    for (String name : http.queryParamMap().keySet()) {
      if (!known.contains(name)) {
        throw new InputException(
            "unknown parameter " + Text.quote(name) + "; " + Text.suggest(name, known));
      }
    }
  }

  /** The period is by default the last hour of the crew's own time. */
  public Query query(CrewView crew) {
    Instant to = one("to").map(text -> time("to", text)).orElse(crew.time().plusMillis(1));
    Instant from = one("from").map(text -> time("from", text)).orElse(to.minus(USUAL_PERIOD));
    if (!from.isBefore(to)) {
      throw new InputException("'from' must be before 'to'");
    }
    if (Duration.between(from, to).compareTo(LONGEST_PERIOD) > 0) {
      throw new InputException(
          "the period is longer than "
              + LONGEST_PERIOD.toDays()
              + " days: use crewsync export or crewsync report");
    }
    // A '+' in a query reads as a space, and no scope has one.
    Set<Scope> scopes =
        all("scope").stream()
            .map(scope -> Scope.parse(scope.replace(' ', '+')))
            .collect(Collectors.toSet());
    Set<String> metrics = all("metric");
    if (crew.setup().crewOnly() && !Set.of(Scope.CREW).containsAll(scopes)) {
      throw new InputException(crew.id() + " is crew-only, and has no series of members or pairs");
    }
    return Query.between(from, to).withCrew(crew.id()).withMetrics(metrics).withScopes(scopes);
  }

  public Optional<String> one(String name) {
    return Optional.ofNullable(http.queryParam(name));
  }

  /** Given several times, or with commas. */
  Set<String> all(String name) {
    return http.queryParams(name).stream()
        .flatMap(text -> Stream.of(text.split(",")))
        .collect(Collectors.toSet());
  }

  static Instant time(String name, String text) {
    try {
      OffsetDateTime time = OffsetDateTime.parse(text.strip().replace(' ', '+'));
      if (time.getYear() < 0 || time.getYear() > 9_999) {
        throw new DateTimeException("the year is out of range");
      }
      return time.toInstant();
    } catch (DateTimeException e) {
      throw new InputException(
          "'" + name + "' must be a time like 2019-03-01T08:00:00Z, not " + Text.quote(text), e);
    }
  }
}
