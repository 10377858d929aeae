package org.crewsync.daemon.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --set}, which every command that reads settings takes. */
final class SettingsOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a setting, as in --set analysis.hop=2s. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  List<String> assignments() {
    return assignments;
  }
}
