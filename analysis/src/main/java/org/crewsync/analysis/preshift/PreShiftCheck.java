package org.crewsync.analysis.preshift;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.crewsync.alarm.AlarmId;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Update;
import org.jspecify.annotations.Nullable;

/**
 * Watches one crew's updates and events, in time order, for runs of {@link #PROTOCOL}, and gives a
 * verdict at the end of each. Phases are recognised by their names and lengths, so a check that is
 * abandoned before its task is over gives none. One thread owns it.
 */
public final class PreShiftCheck implements CrewListener {
  /** Cha and Lee's protocol. */
  public static final Protocol PROTOCOL = Protocol.parse("baseline=90,task=180,rest=90");

  /** Lets a supervisor step through the phases by hand. */
  private static final Duration SLACK = Duration.ofSeconds(5);

  private static final int LAST_STEP = PROTOCOL.steps().size() - 1;

  private final List<MetricInfo> metrics;
  private final Consumer<Verdict> onVerdict;
  private @Nullable Evidence evidence;
  private boolean interference;
  private int step;
  private Instant stepBegan = Instant.EPOCH;
  private Instant lastUpdate = Instant.EPOCH;
  private Optional<Verdict> latest = Optional.empty();

  /**
   * Begins to watch.
   *
   * @param metrics those that the crew computes
   * @param onVerdict called on the feeding thread when a check ends
   */
  public PreShiftCheck(List<MetricInfo> metrics, Consumer<Verdict> onVerdict) {
    this.metrics = List.copyOf(metrics);
    this.onVerdict = onVerdict;
  }

  /** The verdict of the last check that ended. */
  public Optional<Verdict> latest() {
    return latest;
  }

  @Override
  public void onUpdate(Update update) {
    if (evidence == null) {
      return;
    }
    Duration spent = Duration.between(stepBegan, update.time());
    if (spent.compareTo(length()) <= 0) {
      evidence.add(update);
      if (interference) {
        evidence.onInterference();
      }
      lastUpdate = update.time();
    }
    if (step == LAST_STEP && spent.compareTo(length()) >= 0) {
      conclude(stepBegan.plus(length()));
    } else if (spent.compareTo(length().plus(SLACK)) > 0) {
      evidence = null;
    }
  }

  @Override
  public void onEvent(CrewEvent event) {
    if (event.name().equals(AlarmId.SHARED_INTERFERENCE.name())
        && event.state().matches("raised|cleared")) {
      interference = event.state().equals("raised");
    }
    if (event.kind() != CrewEvent.Kind.PHASE) {
      return;
    }
    if (evidence != null && step == LAST_STEP) {
      conclude(event.time());
    }
    if (event.name().equals(PROTOCOL.first().phase())) {
      evidence = new Evidence(metrics, event.time());
      step = 0;
    } else if (evidence != null && isNextStep(event)) {
      step++;
    } else {
      evidence = null;
    }
    stepBegan = event.time();
  }

  /** Says that no more will come, which ends a check that is in its rest phase. */
  public void finish() {
    if (step == LAST_STEP) {
      conclude(lastUpdate.isAfter(stepBegan) ? lastUpdate : stepBegan);
    }
    evidence = null;
  }

  private boolean isNextStep(CrewEvent event) {
    Duration error = Duration.between(stepBegan, event.time()).minus(length()).abs();
    return event.name().equals(PROTOCOL.steps().get(step + 1).phase())
        && error.compareTo(SLACK) <= 0;
  }

  private void conclude(Instant end) {
    if (evidence == null) {
      return;
    }
    Duration rested = Duration.between(stepBegan, end);
    Verdict verdict =
        rested.plus(SLACK).compareTo(length()) < 0
            ? evidence.inconclusive(
                end,
                "there are only %s of the rest phase's %s s"
                    .formatted(rested.toSeconds(), length().toSeconds()))
            : evidence.judge(end);
    evidence = null;
    latest = Optional.of(verdict);
    onVerdict.accept(verdict);
  }

  private Duration length() {
    return PROTOCOL.steps().get(step).length().orElseThrow();
  }
}
