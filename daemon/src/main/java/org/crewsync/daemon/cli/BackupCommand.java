package org.crewsync.daemon.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import org.crewsync.core.Text;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.historian.backup.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code backup}: a verified copy of all that is stored, with or without a daemon running. */
@Command(
    name = "backup",
    description =
        "Copies the journal, users, certificates and raw recordings to a new folder, and verifies it.")
public final class BackupCommand extends CliCommand implements Runnable {
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Parameters(paramLabel = "FOLDER", description = "Where to put it. It must be new or empty.")
  private Path folder = Path.of("");

  @Override
  public void run() {
    Configuration configuration = config.load();
    Path dataDir = configuration.dataDir();
    Backup.Contents contents =
        Backup.make(
            dataDir,
            configuration.recording().folderIn(dataDir),
            config.file(),
            folder,
            Instant.now());
    out()
        .println(
            "Backed up to "
                + Text.oneLine(folder.toString())
                + ", and verified: "
                + describe(contents)
                + ".");
    contents.leftOut().forEach(path -> out().println("Left out: " + Text.oneLine(path.toString())));
    out()
        .println(
            "It holds personal data and private keys, and purge does not reach it."
                + (configuration.historian().influxdb() == null
                    ? ""
                    : " Back up InfluxDB with its own tools."));
    CommandAudit.record(
        configuration, Backup.AUDIT_NAME, folder.toAbsolutePath().normalize().toString());
  }

  static String describe(Backup.Contents contents) {
    return String.format(
        Locale.ROOT,
        "%d files, %.1f MB, with %d updates and %d events",
        contents.files(),
        contents.bytes() / 1e6,
        contents.updates(),
        contents.events());
  }
}
