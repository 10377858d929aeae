package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: somewhere to print. */
abstract class CliCommand {
  @Spec private @Nullable CommandSpec spec;

  PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  void warn(String warning) {
    err().println("warning: " + Text.oneLine(warning));
  }
}
