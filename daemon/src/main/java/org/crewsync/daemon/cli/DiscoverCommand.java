package org.crewsync.daemon.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.crewsync.acquisition.brainflow.SerialPort;
import org.crewsync.acquisition.lsl.LslSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.lsl.Discovery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code discover}: what could be a member's source, and a configuration for it. */
@Command(
    name = "discover",
    description = "Lists LSL streams and serial ports, and prints a configuration for them.",
    sortOptions = false,
    footer = "%nThe list is in comments, so all of it can be saved: crewsync discover > crew.yaml")
public final class DiscoverCommand extends CliCommand implements Callable<Integer> {
  private static final Duration SEARCH = Duration.ofMillis(1500);

  @Option(
      names = "--discovery",
      paramLabel = "WHO",
      description =
          "Who is asked besides the peers. local (the default): this computer. lan: also its"
              + " networks, by multicast and broadcast. peers: nobody.")
  private Discovery.Scope scope = Discovery.Scope.LOCAL;

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "HOST[:PORT]",
      description = "Other computers to ask.")
  private List<String> peers = new ArrayList<>();

  @Option(names = "--session", paramLabel = "ID", description = "LSL's session id.")
  private String session = "default";

  @Option(
      names = "--jar",
      paramLabel = "FILE",
      description = "BrainFlow's jar, to name in the configuration if a dongle is found.")
  private Path jar = Path.of("/opt/brainflow/brainflow-jar-with-dependencies.jar");

  @Override
  public Integer call() throws IOException {
    Discovery discovery;
    try {
      discovery = LslSettings.search(scope, peers, session);
    } catch (SettingsException e) {
      throw new InputException("--" + e.getMessage(), e);
    }
    new DiscoveredCrew(discovery, discovery.search(SEARCH), SerialPort.list(Path.of("/")), jar)
        .lines()
        .forEach(out()::println);
    return 0;
  }
}
