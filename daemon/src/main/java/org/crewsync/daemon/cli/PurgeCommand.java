package org.crewsync.daemon.cli;

import java.io.Console;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.crewsync.acquisition.recording.RawRecordings;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.Failure;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.daemon.config.MemberSettings;
import org.crewsync.historian.Query;
import org.crewsync.historian.journal.DataDirectory;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.purge.PurgeSelection;
import org.crewsync.historian.purge.Survivors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code purge}: erases a period, a crew or a member wherever it is stored. */
@Command(
    name = "purge",
    description =
        "Erases a period, a crew or a member from the journal, InfluxDB and raw recordings.",
    sortOptions = false)
public final class PurgeCommand extends CliCommand implements Runnable {
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private PeriodOptions period = new PeriodOptions();

  @Option(names = "--crew", paramLabel = "ID", description = "Only this crew.")
  private @Nullable String crew;

  @Option(
      names = "--member",
      paramLabel = "ID",
      description =
          "Only this seat, with its pairs and directions; in every crew unless --crew is given.")
  private @Nullable String member;

  @Option(names = "--yes", description = "Does not ask before erasing.")
  private boolean yes;

  @Option(names = "--dry-run", description = "Says what would be erased, and erases nothing.")
  private boolean dryRun;

  @Override
  public void run() {
    if (crew == null && member == null && !period.isGiven()) {
      throw new InputException("say what to erase with --from, --to, --crew or --member");
    }
    Query times = period.query();
    PurgeSelection selection =
        new PurgeSelection(
            times.from(), times.to(), Optional.ofNullable(crew), Optional.ofNullable(member));
    Configuration configuration = config.load();
    Path dataDir = configuration.dataDir();
    Path rawFolder = configuration.recording().folderIn(dataDir);
    boolean hasInflux = configuration.historian().influxdb() != null;
    if (Files.notExists(dataDir) && Files.notExists(rawFolder) && !hasInflux) {
      throw new InputException(
          dataDir + " holds no journal: nothing has been stored with this data-dir");
    }
    Purge purge =
        new Purge(dataDir, configuration.historian(), Clock.systemUTC(), System::getenv)
            .withConfigured(
                configuration.crews().stream()
                    .collect(
                        Collectors.toMap(
                            CrewSettings::id,
                            each -> each.members().stream().map(MemberSettings::id).toList())));
    purge.requireStored(
        selection,
        ids ->
            RawRecordings.list(rawFolder, null, null, null)
                .forEach(file -> ids.add(file.crew(), List.of(file.member()))));
    if (dryRun || !yes) {
      String plan =
          "This erases "
              + selection.describe()
              + ": "
              + inJournal(purge, selection)
              + (hasInflux
                  ? ", and what InfluxDB and raw recordings hold of it."
                  : ", and what raw recordings hold of it.");
      if (dryRun) {
        out().println(plan);
        return;
      }
      confirm(plan);
    }
    if (Files.notExists(DataDirectory.journal(dataDir))) {
      out()
          .println(
              "There is no journal in "
                  + Text.oneLine(dataDir.toString())
                  + ". If you expected one, check data-dir and purge again.");
    }
    Survivors survivors = new Survivors(dataDir);
    List<String> unfinished = new ArrayList<>();
    // Raw signal goes first: it is the most sensitive, and a full disk must not keep it.
    try {
      RawRecordings.Purged raw =
          RawRecordings.purge(
              rawFolder, bound(selection.from()), bound(selection.to()), crew, member);
      out()
          .println(
              "Raw recordings: "
                  + raw.deleted()
                  + " files deleted, "
                  + raw.overwritten()
                  + " erased in part.");
    } catch (InputException e) {
      unfinished.add(e.getMessage());
    }
    unfinished.addAll(Purge.setAsideIn(rawFolder));
    Purge.Outcome outcome = purge.erase(selection, CommandAudit.user());
    out().println("Erased " + selection.describe() + ": " + outcome.erased() + " in the journal.");
    unfinished.addAll(outcome.unfinished());
    if (hasInflux && unfinished.isEmpty()) {
      out().println("InfluxDB has deleted the same selection, and a query finds none of it.");
    }
    out().println("What survives:");
    survivors.after(selection).forEach(line -> out().println("- " + line));
    if (outcome.daemonRunning()) {
      out()
          .println(
              "- The running daemon goes on storing new data, and keeps its baselines and latest values in memory until it restarts. It does not store the purged ones again.");
    }
    if (!unfinished.isEmpty()) {
      throw new Failure("the purge is not complete.\n" + String.join("\n", unfinished));
    }
  }

  private static @Nullable Instant bound(Instant time) {
    return time.equals(Instant.MIN) || time.equals(Instant.MAX) ? null : time;
  }

  /** A journal that cannot be read must not keep the selection in the other stores. */
  private static String inJournal(Purge purge, PurgeSelection selection) {
    try {
      return purge.count(selection) + " in the journal";
    } catch (InputException unreadable) {
      return "nothing in the journal (" + unreadable.getMessage() + ")";
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
  private static void confirm(String plan) {
    Console terminal = System.console();
    if (terminal == null) {
      throw new InputException("there is no terminal to ask on: add --yes to go ahead.\n" + plan);
    }
    String answer = terminal.readLine("%s%nIt cannot be undone. Type yes to go ahead: ", plan);
    if (answer == null || !answer.strip().equalsIgnoreCase("yes")) {
      throw new Failure("nothing was erased");
    }
  }
}
