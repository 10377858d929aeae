package org.crewsync.daemon.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.crewsync.core.Text;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.backup.Backup;
import org.crewsync.historian.backup.Restore;
import org.crewsync.historian.purge.Purge;
import org.crewsync.historian.writing.AuditEvents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code restore}: puts a backup in the place of a stopped daemon's data. */
@Command(
    name = "restore",
    description =
        "Verifies a backup and puts it in place. What was there is moved aside, not deleted.")
public final class RestoreCommand extends CliCommand implements Runnable {
  /** What a restore silently undoes, to someone's harm. */
  private static final Set<String> TO_REPEAT =
      Set.of(Purge.AUDIT_NAME, "remove-user", "change-user", "remove-certificate");

  @Mixin private ConfigOptions config = new ConfigOptions();

  @Parameters(paramLabel = "FOLDER", description = "What 'crewsync backup' made.")
  private Path folder = Path.of("");

  @Option(names = "--dry-run", description = "Verifies the backup, and changes nothing.")
  private boolean dryRun;

  @Override
  public void run() {
    Configuration configuration = config.load();
    Path dataDir = configuration.dataDir();
    Backup.Contents contents = Backup.verify(folder);
    String made = "the backup of " + contents.made().truncatedTo(ChronoUnit.SECONDS);
    out().println("Verified " + made + ": " + BackupCommand.describe(contents) + ".");
    List<CrewEvent> undone =
        AuditEvents.read(dataDir, TO_REPEAT).stream()
            .filter(event -> event.time().isAfter(contents.made().minusMillis(1)))
            .toList();
    if (!dryRun) {
      List<Path> replaced =
          Restore.from(folder, dataDir, configuration.recording().folderIn(dataDir), Instant.now());
      out().println("Restored it to " + Text.oneLine(dataDir.toString()) + ".");
      replaced.forEach(
          path ->
              out()
                  .println(
                      "What was there is in "
                          + Text.oneLine(path.toString())
                          + ": delete that once all is well."));
    }
    out()
        .println(
            undone.isEmpty()
                ? "Repeat any purge, and any removal of a user or certificate, that came after the backup. None was found here, but a lost or damaged journal would show none."
                : "Restoring undoes these later changes, so repeat them before the daemon starts:");
    undone.forEach(
        event ->
            out()
                .println(
                    "  "
                        + event.time().truncatedTo(ChronoUnit.SECONDS)
                        + " "
                        + event.name()
                        + ": "
                        + Text.oneLine(event.comment())));
    if (!dryRun) {
      CommandAudit.record(
          configuration, Restore.AUDIT_NAME, made + " in " + folder.toAbsolutePath().normalize());
    }
  }
}
