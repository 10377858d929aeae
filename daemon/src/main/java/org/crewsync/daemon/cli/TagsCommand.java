package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.crewsync.acquisition.HostClock;
import org.crewsync.core.InputException;
import org.crewsync.daemon.Crews;
import org.crewsync.daemon.Version;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.opcua.export.AddressSpaceExport;
import org.crewsync.supervision.CrewRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tags}: the OPC UA address space as files. It needs no running daemon. */
@Command(
    name = "tags",
    description = "Writes the OPC UA address space as a CSV tag list and as NodeSet2 XML.")
public final class TagsCommand extends CliCommand implements Runnable {
  @Mixin private ConfigOptions options = new ConfigOptions();

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "The tag list. With no file at all, it goes to standard output.")
  private @Nullable Path csv;

  @Option(names = "--nodeset", paramLabel = "FILE", description = "The NodeSet2 XML.")
  private @Nullable Path nodeSet;

  @FunctionalInterface
  private interface Content {
    void writeTo(Writer out) throws IOException;
  }

  @Override
  public void run() {
    if (csv != null
        && nodeSet != null
        && csv.toAbsolutePath().normalize().equals(nodeSet.toAbsolutePath().normalize())) {
      throw new InputException("--csv and --nodeset name the same file");
    }
    ConfigSource source = options.source();
    List<CrewRun> crews =
        new Crews(source, source.bind(Configuration.class), HostClock.system()).open();
    crews.forEach(crew -> crew.input().close());
    AddressSpaceExport export = new AddressSpaceExport(crews.stream().map(CrewRun::setup).toList());
    if (csv != null) {
      write(csv, export::writeTagList);
    }
    if (nodeSet != null) {
      write(nodeSet, out -> export.writeNodeSet(out, Version.number()));
    }
    if (csv == null && nodeSet == null) {
      export.writeTagList(new BufferedWriter(new CheckedOutput(out())));
    }
  }

  private void write(Path file, Content content) {
    try (Writer out = Files.newBufferedWriter(file)) {
      content.writeTo(out);
    } catch (IOException e) {
      throw InputException.of(file, e);
    } catch (UncheckedIOException e) {
      throw InputException.of(file, requireNonNull(e.getCause()));
    }
    out().println("Wrote " + file + ".");
  }
}
