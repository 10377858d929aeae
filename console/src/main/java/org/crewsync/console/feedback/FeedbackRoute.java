package org.crewsync.console.feedback;

import io.javalin.http.Context;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.crewsync.analysis.feedback.ScaleSettings;
import org.crewsync.analysis.feedback.Scaler;
import org.crewsync.console.history.QueryParameters;
import org.crewsync.console.http.Json;
import org.crewsync.historian.Query;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;
import org.crewsync.supervision.Subscription;
import org.crewsync.supervision.Supervision;

/** What the feedback view shows, for every crew that has pairs' synchrony to show. */
public final class FeedbackRoute implements AutoCloseable {
  private final Map<String, CrewFeedback> watches = new HashMap<>();
  private final Subscription subscription;

  public FeedbackRoute(Supervision supervision, ScaleSettings settings) {
    for (CrewView view : supervision.layout()) {
      Scaler.of(view.setup().plan(), settings)
          .filter(scaler -> !view.setup().crewOnly())
          .ifPresent(scaler -> watches.put(view.id(), new CrewFeedback(scaler, view)));
    }
    subscription = supervision.subscribe("feedback-view", this::accept);
  }

  /** The caller has checked that the client may read the crew. */
  public void answer(Context http, CrewView crew) {
    QueryParameters parameters = new QueryParameters(http);
    Query period = parameters.query(crew);
    Optional<CrewFeedback> watch = Optional.ofNullable(watches.get(crew.id()));
    Optional<Json> round =
        parameters
            .one("from")
            .flatMap(asked -> watch.map(each -> each.round(period.from(), period.to())));
    Json.send(
        http, Json.object().with("present", watch.map(CrewFeedback::present)).with("round", round));
  }

  private void accept(Notice notice) {
    CrewFeedback watch = watches.get(notice.view().id());
    if (watch != null) {
      watch.accept(notice);
    }
  }

  @Override
  public void close() {
    subscription.close();
  }
}
