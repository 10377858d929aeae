package org.crewsync.console.feedback;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.crewsync.analysis.feedback.Scaler;
import org.crewsync.console.http.Json;
import org.crewsync.core.series.Update;
import org.crewsync.supervision.CrewState;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Notice;

/** Follows one crew's scaled synchrony. */
final class CrewFeedback {
  private final Scaler scaler;
  private final FeedbackScore score;
  private CrewView view;

  CrewFeedback(Scaler scaler, CrewView view) {
    this.scaler = scaler;
    this.view = view;
    score = new FeedbackScore(view.setup().plan().settings().analysis().hop());
  }

  synchronized void accept(Notice notice) {
    view = notice.view();
    scaler.follow(notice.updates(), notice.events(), this::count);
  }

  synchronized Json present() {
    // An ended replay's view keeps its last readings, which feedback must not hold.
    FeedbackLevels levels = FeedbackLevels.of(scaler, view.ended() ? List.of() : view.readings());
    List<Json> members =
        view.setup().plan().members().stream()
            .map(id -> Json.object().with("id", id).with("level", levels.member(id)))
            .toList();
    return Json.object()
        .with("metric", scaler.metric())
        .with("time", view.updated())
        .with("level", levels.crew())
        .with("pairsMissing", levels.pairsMissing())
        .with("awaitsBaseline", scaler.channels().stream().anyMatch(scaler::awaitsBaseline))
        .with("members", members);
  }

  synchronized Json round(Instant from, Instant to) {
    FeedbackScore.Round round = score.round(from, to, view.ended());
    return Json.object()
        .with("score", round.score())
        .with("measured", round.measured())
        .with("ended", round.ended());
  }

  /** Counts what was shown: the view leaves out a member just lost, and all in a stall. */
  private void count(Update update) {
    boolean byView =
        view.state() == CrewState.STALLED || view.updated().equals(Optional.of(update.time()));
    score.add(
        update.time(),
        FeedbackLevels.of(scaler, byView ? view.readings() : update.readings()).crew());
  }
}
