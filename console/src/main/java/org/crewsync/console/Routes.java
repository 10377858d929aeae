package org.crewsync.console;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.List;
import org.crewsync.acquisition.HostClock;
import org.crewsync.console.feedback.FeedbackRoute;
import org.crewsync.console.history.HistoryRoutes;
import org.crewsync.console.http.HttpErrors;
import org.crewsync.console.http.Json;
import org.crewsync.console.http.RequestBody;
import org.crewsync.console.http.StaticFiles;
import org.crewsync.console.live.ActionParser;
import org.crewsync.console.live.EventStreams;
import org.crewsync.console.live.LiveCrews;
import org.crewsync.console.live.MemberJson;
import org.crewsync.console.security.CrossSiteGuard;
import org.crewsync.console.security.Exposure;
import org.crewsync.console.security.Logins;
import org.crewsync.console.security.Sessions;
import org.crewsync.core.Text;
import org.crewsync.supervision.Command;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Supervision;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Refusal;

/** Every route. They are promises: add to them, but never change one. */
final class Routes {
  private static final String CREW = "/api/v1/crews/{crew}";

  private final Supervision supervision;
  private final LiveCrews live;
  private final FeedbackRoute feedback;
  private final CrossSiteGuard guard;
  private final Sessions sessions;
  private final EventStreams streams;
  private final HistoryRoutes history;
  private final String version;

  Routes(
      WebSettings settings,
      Exposure exposure,
      Supervision supervision,
      LiveCrews live,
      FeedbackRoute feedback,
      ReportWriter reports,
      String version) {
    this.supervision = supervision;
    this.live = live;
    this.feedback = feedback;
    guard = new CrossSiteGuard(exposure);
    sessions =
        new Sessions(
            supervision.access(),
            exposure.anonymousReads(),
            new Logins(settings.sessionLength(), HostClock.system()),
            version);
    streams = new EventStreams(live, settings.maxStreams());
    history = new HistoryRoutes(supervision, reports);
    this.version = version;
  }

  void addTo(RoutesConfig routes) {
    routes.before(guard::check);
    routes.exception(Exception.class, HttpErrors::answer);
    routes.exception(HttpResponseException.class, HttpErrors::answer);

    routes.get("/api/v1/session", sessions::describe);
    routes.post("/api/v1/session", sessions::logIn);
    routes.delete("/api/v1/session", sessions::logOut);

    routes.get(
        "/api/v1/crews",
        http ->
            Json.send(
                http,
                Json.object().with("crews", crews(http).stream().map(live::describe).toList())));
    routes.get("/api/v1/stream", http -> stream(http, crews(http)));
    routes.get(CREW, http -> Json.send(http, live.describe(crew(http))));
    routes.get(CREW + "/stream", http -> stream(http, List.of(crew(http))));
    routes.get(CREW + "/traces", this::traces);
    routes.get(CREW + "/feedback", http -> feedback.answer(http, crew(http)));
    routes.get(CREW + "/history", stored(history::trends));
    routes.get(CREW + "/events", stored(history::events));
    routes.get(CREW + "/shifts", stored(history::shifts));
    routes.get(CREW + "/handover", stored(history::handover));
    routes.get(CREW + "/series.csv", stored(history::seriesCsv));
    routes.get(CREW + "/events.csv", stored(history::eventsCsv));
    routes.get(CREW + "/report.html", stored(history::report));
    routes.post(CREW + "/actions", this::act);

    routes.get("/healthz", this::health);
    routes.head("/healthz", this::health);
    routes.get(
        "/metrics",
        http -> new PrometheusMetrics(supervision, streams, version).send(http, crews(http)));

    routes.get("/", StaticFiles::page);
    routes.get("/assets/<file>", StaticFiles::file);
  }

  private Handler stored(HistoryRoutes.Route route) {
    return http -> route.answer(http, sessions.actor(http), crew(http));
  }

  private List<CrewView> crews(Context http) {
    return supervision.crews(sessions.actor(http));
  }

  private CrewView crew(Context http) {
    String id = http.pathParam("crew");
    return crews(http).stream()
        .filter(crew -> crew.id().equals(id))
        .findFirst()
        .orElseThrow(
            () -> new Refusal(Refusal.Reason.UNKNOWN, "there is no crew " + Text.quote(id)));
  }

  private void stream(Context http, List<CrewView> crews) {
    streams.serve(http, crews.stream().map(CrewView::id).toList(), sessions.stillAllowed(http));
  }

  private void traces(Context http) {
    CrewView crew = crew(http);
    Json.send(http, MemberJson.traces(crew, supervision.traces(sessions.actor(http), crew.id())));
  }

  private void act(Context http) {
    Actor actor = sessions.actor(http);
    supervision.access().requireReader(actor, "act");
    Command command = ActionParser.parse(RequestBody.of(http));
    Json.send(http, live.describe(supervision.perform(actor, http.pathParam("crew"), command)));
  }

  private void health(Context http) {
    boolean healthy = supervision.isHealthy();
    http.status(healthy ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
    Json.send(http, Json.object().with("status", healthy ? "ok" : "stalled"));
  }
}
