package org.crewsync.console.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crewsync.console.ReportWriter;
import org.crewsync.console.http.HttpErrors;
import org.crewsync.console.http.Json;
import org.crewsync.console.live.CrewJson;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.shift.Shift;
import org.crewsync.historian.EventsCsv;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.crewsync.historian.SeriesCsv;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Actor;

/** Answers requests for what is stored. Only a few run at once, to leave the cores to the crews. */
public final class HistoryRoutes {
  private static final int MOST_EVENTS = 2_000;
  private static final long PATIENCE_SECONDS = 20;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** A handler of a request about one crew. */
  public interface Route {
    void answer(Context http, Actor actor, CrewView crew) throws IOException, InterruptedException;
  }

  private interface Work {
    void run() throws IOException;
  }

  private interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Supervision supervision;
  private final ReportWriter reports;
  private final Semaphore reads = new Semaphore(4, true);

  /** Apart, since a download goes at its client's pace and must not hold up the trends. */
  private final Semaphore downloads = new Semaphore(4, true);

  public HistoryRoutes(Supervision supervision, ReportWriter reports) {
    this.supervision = supervision;
    this.reports = reports;
  }

  public void trends(Context http, Actor actor, CrewView crew)
      throws IOException, InterruptedException {
    QueryParameters parameters =
        new QueryParameters(http, "metric", "scope", "band", "channels", "step");
    Query query = seriesQuery(parameters, crew);
    Optional<String> band = parameters.one("band");
    Optional<String> channels = parameters.one("channels");
    TrendColumns trends =
        new TrendColumns(
            parameters.one("step").map(Durations::parse).orElse(Duration.ZERO),
            series ->
                band.map(series.band()::equals).orElse(true)
                    && channels.map(series.channels()::equals).orElse(true));
    inTurn(reads, () -> supervision.history(actor).updates(query, trends::add));
    Json.send(http, trends.finish());
  }

  public void events(Context http, Actor actor, CrewView crew)
      throws IOException, InterruptedException {
    QueryParameters parameters = new QueryParameters(http, "kind");
    Query query = parameters.query(crew);
    Set<String> kinds = parameters.all("kind");
    List<String> known = Stream.of(CrewEvent.Kind.values()).map(CrewEvent.Kind::toString).toList();
    for (String kind : kinds) {
      if (!known.contains(kind)) {
        throw new InputException(
            "unknown kind " + Text.quote(kind) + "; " + Text.suggest(kind, known));
      }
    }
    Deque<CrewEvent> latest = new ArrayDeque<>();
    AtomicLong count = new AtomicLong();
    Consumer<CrewEvent> keep =
        event -> {
          if (kinds.isEmpty() || kinds.contains(event.kind().toString())) {
            latest.addLast(event);
            if (count.incrementAndGet() > MOST_EVENTS) {
              latest.removeFirst();
            }
          }
        };
    inTurn(reads, () -> supervision.history(actor).events(query, keep));
    Json.send(
        http,
        Json.object()
            .with("events", latest.stream().map(CrewJson::event).toList())
            .with("total", count.get()));
  }

  public void shifts(Context http, Actor actor, CrewView crew)
      throws IOException, InterruptedException {
    Query period = new QueryParameters(http).query(crew);
    inTurn(
        reads,
        () -> {
          List<Json> within =
              supervision.history(actor).shifts(crew.id()).all().stream()
                  .filter(
                      shift ->
                          shift.start().isBefore(period.to())
                              && shift.until().isAfter(period.from()))
                  .map(ShiftJson::of)
                  .toList();
          Json.send(http, Json.object().with("shifts", within));
        });
  }

  public void handover(Context http, Actor actor, CrewView crew)
      throws IOException, InterruptedException {
    String which = QueryParameters.only(http, "shift").one("shift").orElse("last");
    History history = supervision.history(actor);
    inTurn(
        reads,
        () -> {
          Shift shift =
              history.shifts(crew.id()).choose(which, text -> QueryParameters.time("shift", text));
          Json.send(
              http,
              ShiftJson.handover(history, shift, crew.setup().plan().settings().analysis().hop()));
        });
  }

  public void seriesCsv(Context http, Actor actor, CrewView crew)
      throws IOException, InterruptedException {
    Query query = seriesQuery(new QueryParameters(http, "metric", "scope"), crew);
    download(
        http,
        crew,
        query,
        "series.csv",
        out -> supervision.history(actor).updates(query, new SeriesCsv(out)::write));
  }

  public void eventsCsv(Context http, Actor actor, CrewView crew)
      throws IOException, InterruptedException {
    Query query = new QueryParameters(http).query(crew);
    download(
        http,
        crew,
        query,
        "events.csv",
        out -> supervision.history(actor).events(query, new EventsCsv(out)::write));
  }

  public void report(Context http, Actor actor, CrewView crew)
      throws IOException, InterruptedException {
    Query query = new QueryParameters(http).query(crew);
    download(
        http,
        crew,
        query,
        "report.html",
        out -> reports.write(supervision.history(actor), crew.id(), query.from(), query.to(), out));
  }

  /** A crew that has become crew-only also withholds what was stored before. */
  private static Query seriesQuery(QueryParameters parameters, CrewView crew) {
    Query query = parameters.query(crew);
    return crew.setup().crewOnly() ? query.withScopes(Set.of(Scope.CREW)) : query;
  }

  private void download(Context http, CrewView crew, Query query, String name, Content content)
      throws IOException, InterruptedException {
    http.contentType((name.endsWith(".csv") ? "text/csv" : "text/html") + "; charset=utf-8")
        .header(
            "Content-Disposition",
            "attachment; filename=\"%s-%s-%s\""
                .formatted(crew.id(), STAMP.format(query.from()), name));
    inTurn(
        downloads,
        () -> {
          Writer out =
              new BufferedWriter(new OutputStreamWriter(http.res().getOutputStream(), UTF_8));
          content.writeTo(out);
          out.flush();
        });
  }

  private static void inTurn(Semaphore turns, Work work) throws IOException, InterruptedException {
    if (!turns.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw HttpErrors.of(
          HttpStatus.SERVICE_UNAVAILABLE, "too many requests for history: try again");
    }
    try {
      work.run();
    } finally {
      turns.release();
    }
  }
}
