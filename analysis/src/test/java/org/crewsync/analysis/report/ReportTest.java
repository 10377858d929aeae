package org.crewsync.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crewsync.analysis.Script.MAIN;
import static org.crewsync.analysis.Script.reading;
import static org.crewsync.analysis.report.Pages.html;
import static org.crewsync.analysis.report.Pages.text;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.analysis.SavedFiles;
import org.crewsync.analysis.Script;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.historian.RunInfo;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final OptionalDouble NONE = OptionalDouble.empty();

  private final Report report = Pages.report(Script.METRICS);
  private final Script script = new Script(report);

  @Test
  void opensWithTheStory() {
    script.phase("baseline").z(88, 0).phase("task").z(200, 9).z(40, 0);
    script
        .alarm("TeamworkDegraded", "raised")
        .z(72, 0)
        .alarm("TeamworkDegraded", "cleared")
        .z(200, 9);

    assertThat(text(report))
        .containsSubsequence(
            "The crew was coupled above chance from 92 s to 288 s and from 404 s to the end.",
            "0.0 in baseline (0% of windows above chance) and 6.9 in task (77% of windows",
            "TeamworkDegraded was raised at 328 s and cleared at 400 s.",
            "crewsync is advisory",
            "crewsync 1.2.3",
            "crew.csv",
            "analysis.hop 4s");
  }

  @Test
  void couplingInTheBaselineIsSuspect() {
    script.phase("baseline").z(100, 9).phase("task").z(100, 9);

    assertThat(text(report)).contains("above chance during the baseline too");
  }

  @Test
  void namesOtherSeriesThatWereAboveChance() {
    Series beta = new Series("bicoherence", Scope.CREW, "beta", "");
    script.phase("task").play(104, at -> List.of(reading(MAIN, 0), reading(beta, 9)));

    assertThat(text(report))
        .contains("No coupling was measured", "above chance: Bicoherence, beta (100 s).");
  }

  @Test
  void showsEachMembersQualityAndClock() {
    List<ChannelStatus> channels =
        List.of(new ChannelStatus("AF8", ChannelStatus.Condition.USABLE, OptionalDouble.of(9)));
    ClockStatus early =
        new ClockStatus(
            OptionalDouble.of(256.01),
            OptionalDouble.of(39),
            OptionalDouble.of(0.01),
            500,
            OptionalDouble.of(0.002),
            true,
            "");
    ClockStatus late =
        new ClockStatus(NONE, NONE, NONE, 530, OptionalDouble.of(0.04), false, "the clock steps");
    script
        .phase("task")
        .members(
            List.of(new MemberStatus("ro", false, Duration.ZERO, 1, "", channels, early, NONE)))
        .z(300, 0);
    script
        .members(
            List.of(
                new MemberStatus(
                    "ro", false, Duration.ZERO, 0.2, "AF8 is flat", channels, late, NONE)))
        .z(100, 0);

    assertThat(text(report))
        .contains(
            "The signal of ro was unusable",
            "The clock of ro was in doubt",
            "ro|AF8|AF8 is flat (100 s)|80%|",
            "ro|triggers|256.01|39|1.00%|30|40.0|100 s|");
  }

  @Test
  void aBriefPeakIsNotCoupling() {
    script.phase("task").z(100, 0).z(12, 6).z(100, 0);

    assertThat(text(report)).contains("No coupling was measured");
  }

  @Test
  void lostSignalIsNotTakenForNoCoupling() {
    script.phase("task").bad(300);

    assertThat(text(report))
        .contains("too little usable signal", "100% had no value")
        .doesNotContain("No coupling");
  }

  @Test
  void aFewUsableWindowsAreNotTakenForNoCoupling() {
    script.phase("task").bad(200).z(16, 9).bad(200);

    assertThat(text(report)).contains("too little usable signal").doesNotContain("No coupling");
  }

  @Test
  void anEmptyPeriodSaysSo() {
    assertThat(text(report)).contains("Nothing was measured", "advisory");
  }

  @Test
  void theTableLeavesOutWindowsThatReachIntoThePhaseBefore() {
    script.phase("baseline").z(96, 0).phase("task").z(28, 100).z(40, 2).z(40, 6);

    assertThat(text(report))
        .contains("Bicoherence|1.00 ± 0.00 (17)|1.20 ± 0.10 (20)|", "+20% ± 10");
  }

  @Test
  void testsOnlyWindowsThatDoNotOverlap() {
    script.phase("baseline").play(160, at -> List.of(reading(MAIN, Math.sin(at / 10.0))));
    script.phase("task").play(192, at -> List.of(reading(MAIN, 3 + Math.sin(at / 10.0))));

    // 2 / C(11, 5)
    assertThat(text(report))
        .contains("task against baseline|Bicoherence|higher|6 and 5|100%|0.0043|");
  }

  @Test
  void aPreShiftCheckGetsAVerdictButIsTooShortForTests() {
    script.phase("baseline").z(90, 0).phase("task").z(180, 9).phase("rest").z(90, 0).phase("idle");

    assertThat(text(report))
        .contains(
            "says “coupled above chance”",
            "too few separate windows for any result to be significant");
  }

  @Test
  void linesBreakAtBadWindowsAndAtOutages() {
    script.phase("task").z(100, 1).bad(4).z(100, 1).skip(200).z(100, 1);

    Matcher line = Pattern.compile("class='trace main' d='([^']*)'").matcher(html(report));
    assertThat(line.find()).isTrue();
    assertThat(line.group(1).chars().filter(c -> c == 'M')).hasSize(3);
    assertThat(text(report)).contains("Nothing was recorded for 3 min 20 s");
  }

  @Test
  void takesBandsChannelsAndSingleMemberMetricsFromTheirInfo() {
    Duration window = Duration.ofSeconds(4);
    Report other =
        Pages.report(
            List.of(
                new MetricInfo(
                    "lock",
                    "Locking",
                    "",
                    "",
                    0,
                    1,
                    window,
                    MetricInfo.Shape.DIRECTED,
                    false,
                    false),
                new MetricInfo(
                    "size",
                    "Size",
                    "",
                    "µV²",
                    0,
                    1,
                    window,
                    MetricInfo.Shape.MEMBER,
                    false,
                    false)));
    List<Reading> readings =
        List.of(
            plain("lock", "crew", "alpha", "C3-C4", 0.25),
            plain("lock", "crew", "alpha", "", 0.5),
            plain("lock", "to>ro", "alpha", "", 0.75),
            plain("size", "crew", "beta", "", 30),
            plain("size", "to", "beta", "", 40));
    new Script(other).phase("drill").play(100, at -> readings);

    assertThat(text(other))
        .contains(
            "cannot say whether the crew was coupled",
            "Locking, alpha|0.500",
            "lock alpha C3-C4|0.250",
            "Size, beta (µV²)|30.0",
            "to|0.750|–|–|",
            "|–|40.0|–|",
            "No metric had an index");
  }

  @Test
  void crewOnlyDataSaysWhatIsMissing() {
    script.phase("task").z(100, 1);

    assertThat(text(report))
        .contains("Only the crew's series were kept", "status was not kept", "needs raw signal");
  }

  @Test
  void hostileTextStaysText() {
    String evil =
        "'\"></text></svg></td><script>alert(1)</script><img src=x onerror=y>{0}%s\u202e\ud800";
    Seat seat = new Seat("ro", evil, List.of(), List.of(), Map.of(), Duration.ZERO);
    MetricInfo metric =
        new MetricInfo(
            "bicoherence",
            evil,
            evil,
            evil,
            0,
            1,
            Duration.ofSeconds(32),
            MetricInfo.Shape.PAIR,
            true,
            true);
    Report hostile =
        new Report(
            new CrewPlan("unit1", List.of(seat, Seat.of("to")), Script.PLAN.settings(), false),
            new RunInfo(
                "unit",
                Script.START,
                evil,
                Map.of(evil, evil),
                List.of(evil),
                List.of(metric),
                List.of("ro", evil)),
            ZoneOffset.UTC);
    ChannelStatus channel =
        new ChannelStatus(evil, ChannelStatus.Condition.USABLE, OptionalDouble.of(9));
    Script play =
        new Script(hostile)
            .members(
                List.of(
                    new MemberStatus(
                        evil,
                        false,
                        Duration.ZERO,
                        1,
                        evil,
                        List.of(channel),
                        ClockStatus.UNKNOWN,
                        NONE)));
    play.phase("baseline")
        .z(100, 0)
        .phase(evil)
        .play(100, at -> List.of(reading(MAIN, 9), reading(MAIN.withScope(Scope.parse("ro")), 9)));
    play.event(CrewEvent.Kind.MARKER, evil, evil, evil, evil, evil)
        .event(CrewEvent.Kind.ALARM, evil, evil, "raised", evil, evil);
    play.event(CrewEvent.Kind.BASELINE, "baseline", "crew", "failed", evil, evil).z(100, 0);
    hostile.warn(evil);

    SavedFiles.in(html(hostile)).stream()
        .filter(file -> file.name().endsWith(".svg"))
        .forEach(
            file ->
                assertThat(SavedFiles.parse(file.text()).getElementsByTagName("script").getLength())
                    .isZero());
    assertThat(html(hostile).replace("xmlns='http://www.w3.org/2000/svg'", ""))
        .contains("&#39;&quot;&gt;&lt;/text&gt;&lt;/svg&gt;&lt;/td&gt;&lt;script&gt;alert(1)")
        .doesNotContain("<script", "<img", "'\">", "\u202e", "\ud800", "http:", "https:", "url(");
  }

  @Test
  void aWeekOfNoiseMarkersAndAlarmsMakesASmallPage() {
    Random random = new Random(1);
    for (int i = 0; i < 7 * 24 * 30; i++) {
      script
          .phase("trial " + i % 50)
          .play(112, at -> List.of(reading(MAIN, random.nextGaussian())))
          .alarm("Busy", "raised")
          .bad(8);
      script
          .alarm("Busy", "cleared")
          .event(CrewEvent.Kind.MARKER, "marker", "crew", "", "", "x".repeat(100));
    }

    assertThat(html(report))
        .hasSizeLessThan(600_000)
        .contains("Busy was raised 5040 times", "5040 markers", "(others)", ">5 Mar<");
  }

  @Test
  void theClockFollowsTheZoneAndNumbersNoLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      Report seoul = new Report(Script.PLAN, Pages.run(Script.METRICS), ZoneId.of("Asia/Seoul"));
      new Script(seoul).phase("task").z(7_200, 1.5);

      assertThat(text(seoul))
          .contains(
              "2026-03-01 15:00:00 to 2026-03-01 17:00:00 (Asia/Seoul)", "16:30", "1.5 in task")
          .doesNotContainPattern("[٠-٩]");
    } finally {
      Locale.setDefault(before);
    }
  }

  private static Reading plain(
      String metric, String scope, String band, String channels, double value) {
    return new Reading(
        new Series(metric, Scope.parse(scope), band, channels),
        OptionalDouble.of(value),
        NONE,
        NONE,
        Quality.GOOD,
        true);
  }
}
