package org.crewsync.alarm;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.settings.SettingsException;

/** One crew's rules, in the order in which they are judged. */
public record RuleSet(List<AlarmRule> rules, Duration longestShelf) {
  private static final String EACH_MEMBER = "each-member";

  /**
   * The built-in rules whose series exist, with the user's changes and additions.
   *
   * @param published the series that rules may watch
   * @throws SettingsException with a key beneath {@code alarms}, if a rule does not fit the crew
   */
  public static RuleSet of(AlarmSettings settings, CrewPlan plan, List<Series> published) {
    List<AlarmRule> builtIn =
        BuiltInRules.forCrew(plan.members(), plan.settings().analysis().metrics());
    Map<AlarmId, AlarmRule> rules = new LinkedHashMap<>();
    builtIn.stream()
        .filter(
            rule ->
                !(rule.watch() instanceof Watch.OfSeries watch)
                    || published.contains(watch.series()))
        .forEach(rule -> rules.put(rule.id(), rule));
    for (int i = 0; i < settings.rules().size(); i++) {
      RuleSettings given = settings.rules().get(i);
      if (given.crews().isEmpty() || given.crews().contains(plan.id())) {
        SettingsException.checkUnder(
            "alarms.rules." + i, () -> apply(given, plan, published, rules));
      }
    }
    return new RuleSet(List.copyOf(rules.values()), settings.maxShelve());
  }

  private static void apply(
      RuleSettings given, CrewPlan plan, List<Series> published, Map<AlarmId, AlarmRule> rules) {
    List<Scope> scopes = SettingsException.under("scope", () -> scopes(given, plan));
    if (BuiltInRules.names().contains(given.name())) {
      boolean ofCrew =
          BuiltInRules.all().stream()
              .anyMatch(rule -> rule.id().equals(new AlarmId(Scope.CREW, given.name())));
      SettingsException.check(
          given.scope() == null
              || scopes.stream().allMatch(scope -> scope.members().size() == (ofCrew ? 0 : 1)),
          "scope",
          given.name() + " is an alarm of " + (ofCrew ? "the crew" : "each member"));
      for (AlarmRule rule : List.copyOf(rules.values())) {
        if (rule.id().name().equals(given.name())
            && (given.scope() == null || scopes.contains(rule.id().scope()))) {
          AlarmRule changed = RuleEdit.changeBuiltIn(given, rule);
          rules.compute(rule.id(), (id, old) -> given.enabled() ? changed : null);
        }
      }
      return;
    }
    String metric = given.metric();
    if (metric == null) {
      throw new SettingsException(
          "name",
          "a rule of your own needs a metric; to change a built-in one, "
              + Text.suggest(given.name(), BuiltInRules.names()));
    }
    for (Scope scope : given.enabled() ? scopes : List.<Scope>of()) {
      Series series = new Series(metric, scope, given.band(), given.channels());
      AlarmRule rule = RuleEdit.create(given, series, watchedField(given, series, plan, published));
      SettingsException.check(
          rules.putIfAbsent(rule.id(), rule) == null,
          "name",
          given.name() + " is already a rule for " + scope);
    }
  }

  private static List<Scope> scopes(RuleSettings given, CrewPlan plan) {
    String name = Objects.requireNonNullElse(given.scope(), Scope.CREW.toString());
    if (name.equals(EACH_MEMBER)) {
      return plan.members().stream().<Scope>map(Scope.Member::new).toList();
    }
    Scope scope = Scope.parse(name);
    if (!plan.members().containsAll(scope.members())) {
      throw new InputException(
          "the crew %s has only %s; give the rule 'crews' if it is for another"
              .formatted(plan.id(), String.join(", ", plan.members())));
    }
    return List.of(scope);
  }

  /** A rule on a number that never comes would never raise, and nobody would know. */
  private static Field watchedField(
      RuleSettings given, Series series, CrewPlan plan, List<Series> published) {
    List<MetricInfo> metrics = plan.metrics();
    MetricInfo metric =
        metrics.stream()
            .filter(info -> info.name().equals(series.metric()))
            .findFirst()
            .orElseThrow(
                () ->
                    new SettingsException(
                        "metric",
                        Text.quote(series.metric())
                            + " is not in analysis.metrics; "
                            + Text.suggest(
                                series.metric(),
                                metrics.stream().map(MetricInfo::name).distinct().toList())));
    if (!published.contains(series)) {
      List<String> paths =
          published.stream()
              .filter(other -> other.metric().equals(series.metric()))
              .map(Series::path)
              .limit(20)
              .toList();
      throw new SettingsException(
          "scope",
          "there is no series "
              + Text.quote(series.path())
              + "; there are "
              + String.join(", ", paths));
    }
    Field field = Objects.requireNonNullElse(given.field(), Field.VALUE);
    SettingsException.check(
        field != Field.Z || metric.hasZ(), "field", metric.name() + " has no z");
    SettingsException.check(
        field != Field.INDEX || metric.hasIndex(), "field", metric.name() + " has no index");
    return field;
  }
}
