package org.crewsync.daemon.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.analysis.stored.StoredPeriod;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.EventsCsv;
import org.crewsync.historian.History;
import org.crewsync.historian.InfluxSettings;
import org.crewsync.historian.Listings;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.SeriesCsv;
import org.crewsync.historian.Store;
import org.crewsync.historian.influx.InfluxStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code export}: stored readings or events as CSV on standard output. */
@Command(
    name = "export",
    description = "Writes stored readings or events as CSV to standard output.",
    sortOptions = false)
public final class ExportCommand extends CliCommand implements Callable<Integer> {
  private static final int BUFFER_CHARS = 1 << 16;

  /** Where to read. */
  enum Source {
    LOCAL,
    INFLUXDB
  }

  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private PeriodOptions period = new PeriodOptions();

  @Option(
      names = "--shift",
      paramLabel = "WHICH",
      description = "A stored shift as the period: last, current, or a time in it.")
  private @Nullable String shift;

  @Option(names = "--crew", split = ",", paramLabel = "ID", description = "Only these crews.")
  private List<String> crews = new ArrayList<>();

  @Option(names = "--metric", split = ",", paramLabel = "NAME", description = "Only these metrics.")
  private List<String> metrics = new ArrayList<>();

  @Option(
      names = "--scope",
      split = ",",
      paramLabel = "SCOPE",
      description = "Only these scopes, such as crew, ro, ro+to or 'ro>to'.")
  private List<String> scopes = new ArrayList<>();

  @Option(names = "--events", description = "Events in place of readings.")
  private boolean events;

  @Option(names = "--runs", description = "Each run's version, members, sources and settings.")
  private boolean runs;

  @Option(names = "--set-aside", description = "What InfluxDB refused.")
  private boolean setAside;

  @Option(
      names = "--store",
      paramLabel = "local|influxdb",
      description = "Where to read. Default: local.")
  private Source source = Source.LOCAL;

  private boolean foundAny;

  @Override
  public Integer call() throws IOException {
    checkChoices();
    Query query = query();
    Configuration configuration = config.load();
    if (shift != null) {
      Query one =
          StoredPeriod.ofShift(
              History.open(configuration.dataDir()),
              query.crews().stream().findAny().orElse(null),
              shift,
              typed -> period.time("--shift", typed));
      query = new Query(one.from(), one.to(), query.crews(), query.metrics(), query.scopes());
    }
    // Nothing is flushed on a failure, so an early one leaves no header that looks like a result.
    Writer out = new BufferedWriter(new CheckedOutput(out()), BUFFER_CHARS);
    if (runs) {
      Listings.runs(History.open(configuration.dataDir()), query, out);
    } else if (setAside) {
      Listings.setAside(configuration.dataDir(), query, out);
    } else if (source == Source.LOCAL) {
      History history = History.open(configuration.dataDir());
      export(history, query, out, () -> hint(history.runs(Query.ALL)));
    } else {
      InfluxSettings influx = configuration.historian().influxdb();
      if (influx == null) {
        throw new InputException("--store influxdb needs historian.influxdb in the configuration");
      }
      try (InfluxStore store = new InfluxStore(influx, System::getenv)) {
        export(store, query, out, () -> "");
      }
    }
    return 0;
  }

  private void checkChoices() {
    if (shift != null && period.isGiven()) {
      throw new InputException("give either --shift, or --from and --to");
    }
    if (shift != null && crews.size() > 1) {
      throw new InputException("a shift is one crew's: give only one --crew");
    }
    if (Stream.of(events, runs, setAside).filter(chosen -> chosen).count() > 1) {
      throw new InputException("give only one of --events, --runs and --set-aside");
    }
    if ((runs || setAside) && (source != Source.LOCAL || !scopes.isEmpty())) {
      throw new InputException("--runs and --set-aside take neither --scope nor --store influxdb");
    }
    if ((events || runs || setAside) && !metrics.isEmpty()) {
      throw new InputException("--metric applies to readings only");
    }
  }

  private Query query() {
    Query times = period.query();
    return new Query(
        times.from(),
        times.to(),
        parse("--crew", crews, Ids::require),
        parse("--metric", metrics, name -> name),
        parse("--scope", scopes, Scope::parse));
  }

  private static <T> Set<T> parse(String option, List<String> typed, Function<String, T> parser) {
    return SettingsException.under(
        option, () -> typed.stream().map(String::strip).map(parser).collect(Collectors.toSet()));
  }

  private void export(Store store, Query query, Writer out, Supplier<String> hint)
      throws IOException {
    if (events) {
      EventsCsv csv = new EventsCsv(out);
      store.events(
          query,
          event -> {
            foundAny = true;
            csv.write(event);
          });
    } else {
      SeriesCsv csv = new SeriesCsv(out);
      store.updates(
          query,
          update -> {
            foundAny |= !update.readings().isEmpty();
            csv.write(update);
          });
    }
    out.flush();
    if (!foundAny) {
      err().println("Nothing stored matches." + hint.get());
    }
  }

  /** Points out a name that no stored run has. */
  private String hint(List<RunInfo> stored) {
    return unknown("crew", crews, stored.stream().map(RunInfo::crew))
        + unknown(
            "metric",
            metrics,
            stored.stream().flatMap(run -> run.metrics().stream()).map(MetricInfo::name));
  }

  private static String unknown(String what, List<String> typed, Stream<String> stored) {
    List<String> known = stored.distinct().toList();
    return typed.stream()
        .filter(name -> !known.isEmpty() && !known.contains(name))
        .findFirst()
        .map(
            name ->
                " There is no " + what + " " + Text.quote(name) + "; " + Text.suggest(name, known))
        .orElse("");
  }
}
