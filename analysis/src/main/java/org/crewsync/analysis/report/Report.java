package org.crewsync.analysis.report;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.crewsync.analysis.steps.EventLog;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Update;
import org.crewsync.historian.RunInfo;

/**
 * Builds one crew's report from its updates and events, which come in time order, an update before
 * the events of the same instant. Its page is bounded however long the period, and without an event
 * log so is its memory. One thread owns it.
 */
public final class Report implements CrewListener {

  private final RecentSignal recent = new RecentSignal();
  private final Facts facts;

  /** For a pipeline's output. The bispectrum plane comes from {@link #onSignal}. */
  public Report(CrewPlan plan, RunInfo run, ZoneId zone) {
    facts = new Facts(plan.id(), List.of(run), zone, Optional.of(plan), recent);
  }

  /**
   * For a stored period.
   *
   * @param runs those that reach into the period, the oldest first
   * @param plan how the crew is set up now, if it still is: it gives the seats' labels, and says
   *     how to read {@code signal}
   */
  public Report(
      String crew, List<RunInfo> runs, ZoneId zone, Optional<CrewPlan> plan, RawSignal signal) {
    facts = new Facts(crew, runs, zone, plan, signal);
  }

  /**
   * Adds an event log's steps, and its markers from {@code start} on. Call it before any update.
   */
  public void follow(EventLog log, Instant start) {
    facts.follow(log, start);
  }

  /** Takes an event from before the period, so that an alarm that stood at its start is known. */
  public void onEarlierEvent(CrewEvent event) {
    facts.recall(event);
  }

  @Override
  public void onUpdate(Update update) {
    facts.add(update);
  }

  @Override
  public void onEvent(CrewEvent event) {
    facts.add(event);
  }

  @Override
  public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
    recent.add(member, channels, first, microvolts);
  }

  /** Adds something that the reader should know about the input, such as a file cut short. */
  public void warn(String warning) {
    facts.warn(warning);
  }

  /** The milliseconds between these times for which the opening would call the crew coupled. */
  public OptionalLong timeCoupled(long from, long to) {
    return facts.series.lead().stream()
        .mapToLong(
            lead ->
                lead.spells.list().stream()
                    .mapToLong(
                        spell ->
                            Math.max(0, Math.min(to, spell.to()) - Math.max(from, spell.from())))
                    .sum())
        .findAny();
  }

  /** Whether no update has come. */
  public boolean isEmpty() {
    return facts.coverage.isEmpty();
  }

  /** Ends the period, and writes the page, which declares itself to be UTF-8. */
  public void write(Writer out) throws IOException {
    out.write(Page.of(finish()));
    out.flush();
  }

  Facts finish() {
    facts.finish();
    return facts;
  }
}
