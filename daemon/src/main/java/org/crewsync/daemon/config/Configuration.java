package org.crewsync.daemon.config;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.brainflow.BrainFlowLibrary;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.recording.RecordingSettings;
import org.crewsync.alarm.AlarmSettings;
import org.crewsync.analysis.SiteSettings;
import org.crewsync.console.WebSettings;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.filter.FilterSettings;
import org.crewsync.core.metric.AnalysisSettings;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.quality.QualitySettings;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.daemon.feedback.FeedbackSettings;
import org.crewsync.historian.HistorianSettings;
import org.crewsync.historian.RunInfo;
import org.crewsync.opcua.OpcUaSettings;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.CrewSetup;
import org.jspecify.annotations.Nullable;

/**
 * The whole configuration.
 *
 * @param crews only {@code run} and {@code check} need any
 */
public record Configuration(
    @Default("crewsync-data") Path dataDir,
    List<CrewSettings> crews,
    AnalysisSettings analysis,
    FilterSettings filter,
    QualitySettings quality,
    AlignSettings align,
    AlarmSettings alarms,
    ReadOptions files,
    BrainFlowLibrary brainflow,
    RecordingSettings recording,
    HistorianSettings historian,
    OpcUaSettings opcua,
    WebSettings web,
    FeedbackSettings feedback)
    implements SiteSettings {
  private static final int MAX_CREWS = 200;
  private static final Pattern SHAPES_NUMBERS =
      Pattern.compile("(analysis|filter|quality|align|alarms|files)\\.");

  public Configuration {
    SettingsException.check(
        crews.size() <= MAX_CREWS, "crews", "takes " + MAX_CREWS + " crews at most");
    List<String> ids = crews.stream().map(CrewSettings::id).toList();
    for (int i = 0; i < ids.size(); i++) {
      List<String> soFar = ids.subList(0, i + 1);
      SettingsException.checkUnder("crews." + i + ".id", () -> Ids.requireDistinct(soFar));
    }
    for (int i = 0; i < alarms.rules().size(); i++) {
      for (String crew : alarms.rules().get(i).crews()) {
        SettingsException.check(
            ids.isEmpty() || ids.contains(crew),
            "alarms.rules." + i + ".crews",
            "no crew " + Text.quote(crew) + "; " + Text.suggest(crew, ids));
      }
    }
    List<String> crewOnly =
        crews.stream().filter(CrewSettings::crewOnly).map(CrewSettings::id).toList();
    SettingsException.checkUnder("feedback", () -> feedback.checkAgainst(analysis, ids, crewOnly));
  }

  /** What is valid but surely not meant. */
  public List<String> warnings(List<CrewRun> opened) {
    List<String> ofCrews =
        opened.stream().flatMap(crew -> crew.setup().warnings().stream()).toList();
    return Stream.of(
            analysis.warnings(),
            historian.warnings(),
            PortClashes.in(Settings.describe(this)),
            ofCrews)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public PipelineSettings pipeline() {
    return new PipelineSettings(align, filter, quality, analysis);
  }

  /** The crew of this id, or the first; with no crews configured, a plain one. */
  public CrewSettings crew(@Nullable String id) {
    if (crews.isEmpty()) {
      return CrewSettings.plain(Objects.requireNonNullElse(id, "crew1"));
    }
    List<String> ids = crews.stream().map(CrewSettings::id).toList();
    if (id != null && !ids.contains(id)) {
      throw new InputException(
          "the configuration has no crew " + Text.quote(id) + "; " + Text.suggest(id, ids));
    }
    return crews.get(id == null ? 0 : ids.indexOf(id));
  }

  /** How to monitor a crew, once its signal has told who its members are. */
  public CrewSetup setup(CrewSettings crew, List<String> members) {
    return setup(crew.id(), members, Map.of());
  }

  /** The same for a feed, whose channels are known beforehand and so can name series. */
  public CrewSetup setup(CrewSettings crew, CrewFeed feed) {
    return setup(crew.id(), feed.members(), feed.streams());
  }

  @Override
  public boolean hasCrew(String id) {
    return crews.stream().anyMatch(crew -> crew.id().equals(id));
  }

  @Override
  public boolean isCrewOnly(String id) {
    return hasCrew(id) && crew(id).crewOnly();
  }

  @Override
  public CrewSetup setup(String id, List<String> members, Map<String, StreamInfo> streams) {
    CrewSettings crew = crew(id);
    CrewPlan plan =
        SettingsException.under(
            crews.contains(crew) ? "crews." + crews.indexOf(crew) : "analysis",
            () ->
                new CrewPlan(
                        crew.id(),
                        crew.seats(members),
                        pipeline(),
                        recording.enabled() && !crew.crewOnly())
                    .withStreams(streams));
    return new CrewSetup(plan, Optional.ofNullable(crew.protocol()), crew.crewOnly(), alarms);
  }

  /** What is kept of a run, so that a number can be traced to what made it. */
  public RunInfo runInfo(CrewSetup setup, Instant start, String version, List<String> sources) {
    Map<String, String> settings = Settings.describe(this);
    settings.keySet().removeIf(key -> !SHAPES_NUMBERS.matcher(key).lookingAt());
    crews.stream()
        .filter(crew -> crew.id().equals(setup.id()))
        .forEach(
            crew ->
                Settings.describe(crew)
                    .forEach((key, value) -> settings.put("crew." + key, value)));
    setup.protocol().ifPresent(protocol -> settings.put("crew.protocol", protocol.toString()));
    return new RunInfo(
        setup.id(),
        start,
        version,
        settings,
        sources,
        setup.plan().metrics(),
        setup.plan().members());
  }
}
