package org.crewsync.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.analysis.SavedFiles;
import org.crewsync.analysis.Script;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.historian.RunInfo;

/** Makes reports, and reads them as text. */
final class Pages {
  private Pages() {}

  static RunInfo run(List<MetricInfo> metrics) {
    return new RunInfo(
        "unit",
        Script.START,
        "1.2.3",
        Map.of("analysis.hop", "4s"),
        List.of("crew.csv"),
        metrics,
        Script.PLAN.members());
  }

  static Report report(List<MetricInfo> metrics) {
    return new Report(
        "unit1", List.of(run(metrics)), ZoneOffset.UTC, Optional.empty(), RawSignal.NONE);
  }

  static String html(Report report) {
    StringWriter out = new StringWriter();
    try {
      report.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(out.toString().replaceAll("base64,[^']*", ""))
        .doesNotContain("NaN", "Infinity", "Optional", "{}");
    SavedFiles.in(out.toString())
        .forEach(file -> assertThat(file.text()).doesNotContain("NaN", "Infinity"));
    return out.toString();
  }

  /** The page's words, with a bar after each table cell. */
  static String text(Report report) {
    return html(report)
        .replaceAll("(?s)<style>.*</style>", "")
        .replaceAll("</t[dh]>", "|")
        .replaceAll("<[^>]*>", "")
        .replace("&#39;", "'");
  }
}
