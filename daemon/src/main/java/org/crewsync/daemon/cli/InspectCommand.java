package org.crewsync.daemon.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.Inspection;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inspect FILE...}. An unreadable file is reported, and the others are still shown. */
@Command(
    name = "inspect",
    description = "Shows the format, channels, rate, gaps and amplitude of recordings.")
public final class InspectCommand extends CliCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A recording in any known format.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--json", description = "Prints an array with an object for each EEG stream.")
  private boolean json;

  @Mixin private FileOptions reading = new FileOptions();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Takes the settings under files from there.")
  private @Nullable Path configFile;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  public Integer call() {
    ReadOptions options = readOptions();
    ArrayNode streams = new ObjectMapper().createArrayNode();
    int read = 0;
    for (Path file : files) {
      try {
        Inspection found = Inspection.of(file, options);
        if (json) {
          found
              .streams()
              .forEach(stream -> InspectionOutput.fill(streams.addObject(), found, stream));
        } else {
          InspectionOutput.print(out(), found);
        }
        warnings(found).forEach(this::warn);
        read++;
      } catch (InputException e) {
        err().println("crewsync: " + Text.oneLine(String.valueOf(e.getMessage())));
      }
    }
    if (json && read > 0) {
      out().println(streams.toPrettyString());
    }
    return read == files.size() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.USAGE;
  }

  private ReadOptions readOptions() {
    return reading
        .applyTo(ConfigSource.offline(configFile, settings.assignments()))
        .bind(Configuration.class)
        .files();
  }

  private static List<String> warnings(Inspection found) {
    return Stream.concat(
            found.warnings().stream(),
            found.streams().stream()
                .filter(stream -> !stream.problem().isEmpty())
                .map(stream -> found.file() + ": " + stream.problem()))
        .distinct()
        .toList();
  }
}
