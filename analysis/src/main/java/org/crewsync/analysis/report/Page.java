package org.crewsync.analysis.report;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crewsync.analysis.html.Html;
import org.crewsync.core.phase.Phases;

/** The report's page, and what its sections share. */
final class Page {
  static final String NONE = "–";

  static final String ADVISORY =
      "crewsync is advisory. It is not safety-rated, and it is no basis for judging an individual. "
          + "Nobody has shown that these indices predict human error, and a stimulus or a movement "
          + "that the crew shares counts as coupling too.";
  private static final List<String> BUILT_IN_PHASES =
      List.of(Phases.BASELINE, Phases.TASK, Phases.REST, Phases.IDLE);
  private static final String STEPS = "steps";
  private static final int OWN_PHASE_COLOURS = 6;

  private record Section(String id, String title, Consumer<Page> body) {}

  private static final List<Section> SECTIONS =
      List.of(
          new Section("coupling", "Coupling", CouplingSection::write),
          new Section("workload", "Workload", WorkloadSection::write),
          new Section(STEPS, "Steps and events", StepSection::write),
          new Section("time", "Metrics over time", MetricCharts::write),
          new Section("phases", "Metrics by phase", PhaseSection::write),
          new Section("tests", "Rank-sum tests", page -> page.tests.write(page.html)),
          new Section("pairs", "Pairs", PairMatrices::write),
          new Section("bispectrum", "Bispectrum and amplitude", BispectrumSection::write),
          new Section("quality", "Data quality and alignment", QualitySection::write),
          new Section("alarms", "Alarm performance", AlarmSection::write),
          new Section("events", "Events", Provenance::writeEvents),
          new Section("settings", "Settings and sources", Provenance::writeRuns));

  final Html html;
  final Facts facts;
  final TimeAxis axis;
  final List<Headline> headlines;

  /** Those that hold a whole window with a value. */
  final List<String> phases;

  final PhaseTests tests;

  Page(Facts facts, Html html) {
    this.facts = facts;
    this.html = html;
    axis = new TimeAxis(facts.coverage, facts.zone);
    headlines = facts.series.headlines();
    phases =
        facts.coverage.phases().keySet().stream()
            .filter(
                phase ->
                    headlines.stream().anyMatch(one -> one.in(phase).values.moments().count() > 0))
            .toList();
    tests = new PhaseTests(headlines, phases);
  }

  static String of(Facts facts) {
    Page page = new Page(facts, Html.page("Teamwork report: " + facts.crew));
    page.writeOpening();
    page.html.add("<p class='advisory'>{}</p>\n", ADVISORY);
    if (!facts.coverage.isEmpty()) {
      page.writeSections("");
    }
    return page.html.endPage();
  }

  /** The class that gives a phase its colour. */
  String style(String phase) {
    if (BUILT_IN_PHASES.contains(phase)) {
      return phase;
    }
    List<String> own =
        facts.coverage.phases().keySet().stream()
            .filter(name -> !BUILT_IN_PHASES.contains(name))
            .toList();
    return "c" + own.indexOf(phase) % OWN_PHASE_COLOURS;
  }

  /** The phase in which the crew worked: the task, or else the longest but baseline and idle. */
  Optional<String> workingPhase() {
    return phases.stream()
        .max(
            Comparator.comparing((String phase) -> phase.equals(Phases.TASK))
                .thenComparing(phase -> !BUILT_IN_PHASES.contains(phase))
                .thenComparing(phase -> !phase.equals(Phases.BASELINE))
                .thenComparingLong(
                    phase -> requireNonNull(facts.coverage.phases().get(phase)).total()));
  }

  void writeOpening() {
    if (facts.coverage.isEmpty()) {
      html.add("<p class='lead'>Nothing was measured in this period.</p>\n");
      facts.warnings.forEach(html::note);
    } else {
      String seats =
          facts.labels.entrySet().stream()
              .map(
                  seat ->
                      seat.getKey().equals(seat.getValue())
                          ? seat.getKey()
                          : seat.getKey() + " (" + Html.clip(seat.getValue(), 80) + ")")
              .collect(Collectors.joining(", "));
      html.add("<p class='note'>{} · Seats: {}</p>\n", axis.period(), seats);
      Story.write(this);
      Overview.write(this);
    }
  }

  /** {@code prefix} keeps the anchors of several reports in one page apart. */
  void writeSections(String prefix) {
    List<Section> sections =
        SECTIONS.stream()
            .filter(section -> !section.id().equals(STEPS) || !facts.log.steps().isEmpty())
            .toList();
    html.add("<nav>");
    sections.forEach(
        section -> html.add("<a href='#{}'>{}</a> ", prefix + section.id(), section.title()));
    html.add("</nav>\n");
    for (Section section : sections) {
      html.add("<section id='{}'><h2>{}</h2>\n", prefix + section.id(), section.title());
      section.body().accept(this);
      html.add("</section>\n");
    }
  }
}
