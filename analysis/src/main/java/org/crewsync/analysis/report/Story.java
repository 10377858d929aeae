package org.crewsync.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.crewsync.analysis.preshift.Verdict;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.RunningMean;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Scope;
import org.crewsync.core.settings.Durations;
import org.crewsync.core.shift.ShiftChange;
import org.crewsync.historian.RunInfo;

/** The few plain sentences with which the report opens. */
final class Story {
  private static final int MOST_NAMED = 3;
  private static final double NOTABLE_SHARE = 0.05;

  private final Page page;
  private final Facts facts;

  private Story(Page page) {
    this.page = page;
    this.facts = page.facts;
  }

  static void write(Page page) {
    new Story(page).write();
  }

  private void write() {
    Optional<Headline> lead = facts.series.lead();
    page.html.add(
        "<p class='lead'>{}</p>\n<ul class='story'>",
        lead.map(this::coupling).orElseGet(this::withoutZ));
    List<String> sentences = new ArrayList<>();
    if (!facts.verdicts.isEmpty()) {
      Verdict last = facts.verdicts.getLast();
      sentences.add(
          "The pre-shift check that ended at %s says “%s”: %s."
              .formatted(page.axis.moment(last.ended()), last.outcome(), last.reason()));
    }
    lead.flatMap(this::levels).ifPresent(sentences::add);
    lead.flatMap(this::otherSeries).ifPresent(sentences::add);
    lead.map(unused -> watching()).ifPresent(sentences::add);
    sentences.add(alarms());
    facts.shiftChanges.forEach(change -> sentences.add(shiftChange(change)));
    lead.or(() -> page.headlines.stream().findFirst()).map(this::trust).ifPresent(sentences::add);
    sentences.forEach(sentence -> page.html.add("<li>{}</li>\n", sentence));
    cautions().forEach(caution -> page.html.add("<li class='caution'>{}</li>\n", caution));
    page.html.add("</ul>\n");
  }

  private String shiftChange(CrewEvent change) {
    boolean ofSeat = ShiftChange.SEAT_CHANGED.isToldBy(change);
    return "%s at %s%s%s.%s"
        .formatted(
            ofSeat ? "Someone else took the seat " + change.scope() : "The shift " + change.state(),
            page.axis.moment(change.time()),
            change.user().isEmpty() ? "" : " (" + change.user() + ")",
            change.comment().isEmpty() ? "" : ": “" + change.comment() + "”",
            ofSeat ? " Values before and after are of different people." : "");
  }

  private String withoutZ() {
    return page.headlines.isEmpty()
        ? "The period is too short: no metric's window was full."
        : "None of these metrics has a chance level, so this report cannot say whether the crew was coupled.";
  }

  private String coupling(Headline lead) {
    long withZ = lead.zs.bins().stream().mapToLong(Trace.Bin::count).sum() * facts.coverage.hop();
    boolean enough = withZ > lead.shortestSpell() && lead.share(Quality.BAD) <= 0.5;
    if (lead.spells.count() == 0 && !enough) {
      return "There was too little usable signal to say whether the crew was coupled.";
    }
    Spans spells = lead.spells;
    if (spells.count() == 0) {
      return "No coupling was measured: the crew never stayed above chance for %s."
          .formatted(TimeAxis.length(lead.shortestSpell()));
    }
    if (spells.count() > MOST_NAMED) {
      return "The crew was coupled above chance for %s of the %s monitored, in %s spells."
          .formatted(
              TimeAxis.length(spells.total()),
              TimeAxis.length(facts.coverage.monitored()),
              spells.count());
    }
    List<String> times =
        spells.list().stream()
            .map(
                spell ->
                    "from %s to %s"
                        .formatted(
                            page.axis.moment(spell.from()),
                            facts.coverage.end() - spell.to() < facts.coverage.hop()
                                ? "the end"
                                : page.axis.moment(spell.to())))
            .toList();
    return "The crew was coupled above chance " + and(times) + ".";
  }

  /** Silence from an alarm that was not watching says nothing of the crew. */
  private String watching() {
    CouplingLog log = facts.coupling;
    if (log.watching.count() == 0) {
      OptionalDouble weakest =
          log.total(page.workingPhase().orElse(Phases.TASK), Scope.CREW).weakestShown();
      return "TeamworkDegraded was never watching, so it could not have noticed a loss."
          + (weakest.isPresent() && log.coupled.count() == 0
              ? " A correlation of about "
                  + Numbers.fixed(weakest.getAsDouble(), 3)
                  + " would have armed it."
              : "");
    }
    return "TeamworkDegraded was watching for %s of the %s monitored%s."
        .formatted(
            TimeAxis.length(log.watching.total()),
            TimeAxis.length(facts.coverage.monitored()),
            log.usualDelay()
                .map(
                    delay ->
                        "; with the default tolerance it notices a loss of such coupling in about "
                            + Durations.roughly(delay))
                .orElse(""));
  }

  private Optional<String> wholePhases() {
    List<String> parts = new ArrayList<>();
    for (String phase : facts.coupling.phases.keySet()) {
      facts
          .coupling
          .total(phase, Scope.CREW)
          .z()
          .ifPresent(z -> parts.add(Numbers.fixed(z, 1) + " in " + phase));
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Over each whole phase, the inter-subject correlation had a z of "
                + and(parts)
                + ". Strangers give about 0.");
  }

  private Optional<String> levels(Headline lead) {
    if (lead.isIsc()) {
      return wholePhases();
    }
    List<String> parts = new ArrayList<>();
    for (String phase : page.phases) {
      RunningMean z = facts.series.moments(lead.series, phase, Field.Z);
      z.mean()
          .ifPresent(
              mean ->
                  parts.add(
                      "%s in %s (%s of windows above chance)"
                          .formatted(
                              Numbers.fixed(mean, 1),
                              phase,
                              Numbers.percent((double) lead.in(phase).aboveChance / z.count()))));
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(lead.title() + " z averaged " + and(parts) + ". Strangers give about 0.");
  }

  private Optional<String> otherSeries(Headline lead) {
    List<String> above =
        page.headlines.stream()
            .filter(one -> !one.equals(lead) && one.spells.count() > 0)
            .map(one -> one.title() + " (" + TimeAxis.length(one.spells.total()) + ")")
            .toList();
    if (above.isEmpty()) {
      return Optional.empty();
    }
    String more = above.size() > MOST_NAMED ? "; and " + (above.size() - MOST_NAMED) + " more" : "";
    return Optional.of(
        "The opening sentence rests on that series alone. Others that stayed above chance: "
            + above.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
            + more
            + ".");
  }

  private String alarms() {
    List<AlarmHistory> alarms = facts.alarms.active();
    if (alarms.isEmpty()) {
      return "No alarm was raised.";
    }
    String named =
        alarms.stream().limit(MOST_NAMED).map(this::alarm).collect(Collectors.joining(" "));
    int others = alarms.size() - MOST_NAMED;
    return others > 0 ? named + " The table of alarms has " + others + " more." : named;
  }

  private String alarm(AlarmHistory alarm) {
    Spans active = alarm.active;
    if (active.count() > 1) {
      return "%s was raised %s times, and stood for %s in all."
          .formatted(alarm.title(), active.count(), TimeAxis.length(active.total()));
    }
    Spans.Span only = active.list().get(0);
    return "%s was raised at %s and %s."
        .formatted(
            alarm.title(),
            page.axis.moment(only.from()),
            alarm.activeAtEnd
                ? "still stood at the end"
                : "cleared at " + page.axis.moment(only.to()));
  }

  private String trust(Headline headline) {
    if (headline.share(Quality.GOOD) == 1) {
      return "The signal was good in every window.";
    }
    return "The signal was good in %s of the windows and uncertain in %s%s."
        .formatted(
            Numbers.percent(headline.share(Quality.GOOD)),
            Numbers.percent(headline.share(Quality.UNCERTAIN)),
            headline.share(Quality.BAD) == 0
                ? ""
                : "; " + Numbers.percent(headline.share(Quality.BAD)) + " had no value");
  }

  private List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    if (facts.coupling.total(Phases.BASELINE, Scope.CREW).z().orElse(0) >= Coupled.AT_REST_FROM_Z
        || facts
            .series
            .lead()
            .filter(lead -> !lead.isIsc())
            .map(lead -> lead.in(Phases.BASELINE))
            .filter(baseline -> 2 * baseline.aboveChance > baseline.values.moments().count())
            .isPresent()) {
      cautions.add(
          "The crew was above chance during the baseline too, which is probably the rig’s doing. Look for interference or a stimulus that all share before taking this for teamwork.");
    }
    long monitored = facts.coverage.monitored();
    long unmonitored = facts.coverage.end() - facts.coverage.start() - monitored;
    if (unmonitored > NOTABLE_SHARE * monitored && unmonitored > 2 * facts.coverage.hop()) {
      cautions.add("Nothing was recorded for " + TimeAxis.length(unmonitored) + " of this period.");
    }
    List<String> lacking =
        membersWhose(
            member -> member.unusable.total() + member.paused.total() > NOTABLE_SHARE * monitored);
    if (!lacking.isEmpty()) {
      cautions.add(
          "The signal of "
              + and(lacking)
              + " was unusable or paused for more than 5% of the time. The crew's values then rest on the pairs that remain.");
    }
    List<String> unaligned =
        membersWhose(member -> member.clockInDoubt.total() > NOTABLE_SHARE * monitored);
    if (!unaligned.isEmpty()) {
      cautions.add(
          "The clock of "
              + and(unaligned)
              + " was in doubt for more than 5% of the time, which can hide coupling.");
    }
    facts
        .events
        .baselineFailure()
        .ifPresent(
            event ->
                cautions.add(
                    "A baseline failed at %s: %s."
                        .formatted(page.axis.moment(event.time()), event.comment())));
    if (facts.runs.stream().map(RunInfo::settings).distinct().count() > 1) {
      cautions.add(
          "The settings changed during this period, so values before and after may not be comparable.");
    }
    cautions.addAll(facts.warnings);
    return cautions;
  }

  private List<String> membersWhose(Predicate<MemberLog> test) {
    return facts.signals.members.entrySet().stream()
        .filter(member -> test.test(member.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String and(List<String> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }
}
