package org.crewsync.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crewsync.analysis.report.Pages.html;
import static org.crewsync.analysis.report.Pages.text;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.analysis.SavedFiles;
import org.crewsync.analysis.Script;
import org.crewsync.core.series.CrewEvent;
import org.junit.jupiter.api.Test;

class FiguresTest {
  private final Report report = Pages.report(Script.METRICS);
  private final Script script = new Script(report);

  @Test
  void everyChartStandsAloneWhetherCopiedOrSaved() {
    script.phase("baseline").z(100, 0).phase("task").z(100, 9);
    String page = html(report);

    List<String> copied =
        Pattern.compile("<svg.*?</svg>").matcher(page).results().map(MatchResult::group).toList();
    List<String> saved =
        SavedFiles.in(page).stream()
            .filter(file -> file.name().endsWith(".svg"))
            .map(SavedFiles.Saved::text)
            .toList();

    assertThat(copied).hasSizeGreaterThan(3).hasSameSizeAs(saved);
    assertThat(Stream.concat(copied.stream(), saved.stream()))
        .allSatisfy(
            svg -> {
              assertThat(SavedFiles.parse(svg).getNamespaceURI())
                  .isEqualTo("http://www.w3.org/2000/svg");
              assertThat(svg).doesNotContainPattern("<path (?!fill=)").doesNotContain("var(");
            });
    assertThat(SavedFiles.parse(saved.get(0)).getTextContent())
        .contains("Bicoherence z over time", "chance (z within ±2)", "seconds from the start");
  }

  @Test
  void aChartsDataIsWhatWasMeasured() {
    script.phase("task").z(8, 1.5).bad(4).z(4, -2).alarm("TeamworkDegraded", "raised").bad(8);

    assertThat(SavedFiles.in(html(report)).get(1).text())
        .isEqualTo(
            """
            series,from,to,mean,lowest,highest
            z,4.000,,1.50000000,,
            z,8.000,,1.50000000,,
            z,16.000,,-2.00000000,,
            TeamworkDegraded,16.000,24.000,,,
            """);
  }

  @Test
  void anInfluxOutageHasItsOwnLaneAndShadesNothing() {
    script
        .phase("task")
        .z(100, 9)
        .alarm("HistorianBacklog", "raised")
        .z(8, 9)
        .alarm("HistorianBacklog", "cleared")
        .z(100, 9);

    assertThat(html(report))
        .contains(">Equipment alarms<", ">HistorianBacklog<")
        .doesNotContain("class='alarmed'", "Teamwork alarms");
  }

  @Test
  void lostTeamworkIsShadedAndNeverCrowdedOutByEquipment() {
    script.phase("task").z(100, 9);
    for (int seat = 0; seat < 9; seat++) {
      script.event(CrewEvent.Kind.ALARM, "SignalLost", "s" + seat, "raised", "", "");
    }
    script
        .event(CrewEvent.Kind.ALARM, "MemberIsolated", "to", "raised", "", "")
        .alarm("TeamworkDegraded", "raised")
        .z(100, 0);

    assertThat(html(report))
        .contains("class='alarmed'")
        .containsSubsequence(
            ">Teamwork alarms<",
            ">TeamworkDegraded<",
            ">MemberIsolated (to)<",
            ">Equipment alarms<",
            ">4 others<");
  }

  @Test
  void noLabelIsCut() {
    String marker = "Steam generator tube rupture, and then the loss of all auxiliary feedwater";
    script.phase("baseline").z(900, 0).phase("emergency-operating-procedure").z(60, 9);
    script.event(CrewEvent.Kind.MARKER, "marker", "crew", "", "", marker).z(8, 9);

    assertThat(text(report)).doesNotContain("…");
    assertThat(SavedFiles.in(html(report)).get(0).text())
        .contains(">" + marker + "<", ">emergency-operating-procedure, 68 s<");
  }
}
