package org.crewsync.analysis.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.statistics.Roc;
import org.crewsync.core.Text;
import org.crewsync.core.series.Series;
import org.crewsync.core.settings.Durations;

/** The rules that held up in a study, as YAML for the configuration. */
final class AlarmRules {
  private AlarmRules() {}

  /** The best is switched on, and the rest are there to be tried. */
  static String yaml(List<RatedEpisodes.Score> holdingUp, List<String> phases, boolean simulated) {
    StringBuilder yaml =
        new StringBuilder(simulated ? "# From a SIMULATED study: not for real crews.\n" : "");
    yaml.append(
        "# Chosen on this study's crews. Try a rule on new ones before anyone relies on it.\n");
    yaml.append("alarms:\n  rules:\n");
    for (RatedEpisodes.Score score : holdingUp) {
      Series series = score.measure().series();
      Roc.Threshold rule = score.rule().orElseThrow();
      String limit =
          "{level: %s, delay: %s}"
              .formatted(
                  Numbers.significant(rule.level(), 6), Durations.format(RatedEpisodes.RULE_DELAY));
      String side = rule.below() ? "below" : "above";
      List<String> keys = new ArrayList<>();
      keys.add(
          "name: "
              + Html.clip("Study_" + score.measure().name().replaceAll("[^A-Za-z0-9]+", "_"), 64)
                  .replace("…", ""));
      keys.add(
          "# On crews that its level was not chosen on, it "
              + StudyStory.tally(score.byRule())
              + ".");
      keys.add("enabled: " + score.equals(holdingUp.get(0)));
      keys.add("metric: " + series.metric());
      keys.addAll(series.band().isEmpty() ? List.of() : List.of("band: " + quoted(series.band())));
      keys.addAll(
          series.channels().isEmpty()
              ? List.of()
              : List.of("channels: " + quoted(series.channels())));
      keys.add("field: " + score.measure().field().name().toLowerCase(Locale.ROOT));
      keys.add("direction: " + side);
      keys.add(
          phases.stream()
              .map(AlarmRules::quoted)
              .collect(Collectors.joining(", ", "phases: [", "]")));
      keys.add("raise: " + limit);
      keys.add("clear: " + limit);
      keys.add(
          "message: "
              + quoted(
                  "The "
                      + score.measure().label()
                      + " is "
                      + (rule.below() ? "low" : "high")
                      + ", as in episodes that were rated poor"));
      yaml.append("    - ").append(String.join("\n      ", keys)).append('\n');
    }
    return yaml.toString();
  }

  private static String quoted(String text) {
    return "'" + Text.oneLine(text).replace("'", "''") + "'";
  }
}
