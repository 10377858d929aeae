package org.crewsync.analysis.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Finding;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.RankSum;
import org.crewsync.core.phase.Phases;

/** Rank-sum tests between phases, for every main series, as one family. */
final class PhaseTests {
  /** With more phases, testing every two would leave no power; each meets the reference alone. */
  private static final int MOST_PHASES_CROSSED = 3;

  private record Key(Headline headline, String first, String second) {}

  private final Map<Key, Finding> findings;

  PhaseTests(List<Headline> headlines, List<String> allPhases) {
    List<String> phases =
        allPhases.stream()
            .filter(phase -> !phase.equals(Phases.IDLE) && !phase.equals(Coverage.OTHER_PHASES))
            .sorted(Comparator.comparing(phase -> !phase.equals(Phases.BASELINE)))
            .toList();
    int references = phases.size() > MOST_PHASES_CROSSED ? 1 : phases.size();
    Map<Key, RankSum> tests = new LinkedHashMap<>();
    for (int a = 0; a < references; a++) {
      for (int b = a + 1; b < phases.size(); b++) {
        for (Headline headline : headlines) {
          double[] first = headline.in(phases.get(a)).separate.sample().values();
          double[] second = headline.in(phases.get(b)).separate.sample().values();
          if (first.length > 0 && second.length > 0) {
            tests.put(new Key(headline, phases.get(a), phases.get(b)), RankSum.of(first, second));
          }
        }
      }
    }
    findings = Finding.family(tests);
  }

  void write(Html html) {
    if (findings.isEmpty()) {
      html.note(
          "A test needs two phases other than idle, each with a whole window that has a value.");
      return;
    }
    html.add("<p>{}</p>", Finding.summary(findings.values()));
    html.note(
        "Wilcoxon rank-sum tests of the crew's value, two-sided, on windows that lie wholly inside a phase and do not overlap. "
            + "P is exact, ties included, unless marked ≈. The corrected p allows for drift, where neighbouring windows resemble each other, and for the number of tests (Bonferroni). "
            + "“Higher in” is the share of pairings of windows in which the first-named phase had the higher value. "
            + "A difference between phases need not be teamwork: drift, blinks and talking differ between phases too.");
    html.table(
        3, List.of("Phases", "Metric", "Result", "Windows", "Higher in", "p", "Corrected p"));
    findings.forEach(
        (key, finding) -> {
          RankSum test = finding.test();
          html.row(
              finding.isSignificant() ? "strong" : "",
              List.of(
                  key.second() + " against " + key.first(),
                  key.headline().title(),
                  finding.result(),
                  test.secondSize() + " and " + test.firstSize(),
                  Numbers.percent(test.superiority()),
                  (test.exact() ? "" : "≈ ") + Numbers.probability(test.p()),
                  Numbers.probability(finding.correctedP())));
        });
    html.endTable();
  }
}
