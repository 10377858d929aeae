package org.crewsync.daemon;

import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.stream.Collectors;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.cli.AnalyzeCommand;
import org.crewsync.daemon.cli.BackupCommand;
import org.crewsync.daemon.cli.CertCommand;
import org.crewsync.daemon.cli.CheckCommand;
import org.crewsync.daemon.cli.CompareCommand;
import org.crewsync.daemon.cli.DemoCommand;
import org.crewsync.daemon.cli.DiscoverCommand;
import org.crewsync.daemon.cli.ExportCommand;
import org.crewsync.daemon.cli.InspectCommand;
import org.crewsync.daemon.cli.NodeCommand;
import org.crewsync.daemon.cli.PurgeCommand;
import org.crewsync.daemon.cli.ReportCommand;
import org.crewsync.daemon.cli.RestoreCommand;
import org.crewsync.daemon.cli.RunCommand;
import org.crewsync.daemon.cli.SimulateCommand;
import org.crewsync.daemon.cli.StudyCommand;
import org.crewsync.daemon.cli.TagsCommand;
import org.crewsync.daemon.cli.UserCommand;
import org.crewsync.daemon.cli.VerifyCommand;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command line. Exit status: 0 done, 1 failure, 2 bad usage or input. */
@Command(
    name = "crewsync",
    description = "An advisory EEG teamwork monitor for control rooms. Start with: crewsync demo",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionLine.class,
    scope = ScopeType.INHERIT,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      DiscoverCommand.class,
      CheckCommand.class,
      AnalyzeCommand.class,
      CompareCommand.class,
      StudyCommand.class,
      ExportCommand.class,
      ReportCommand.class,
      PurgeCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      SimulateCommand.class,
      NodeCommand.class,
      InspectCommand.class,
      CertCommand.class,
      TagsCommand.class,
      VerifyCommand.class,
      UserCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    // Not System.err, whose lock the log holds for good if nobody reads it.
    PrintWriter err =
        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    System.exit(run(out, err, args));
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commands =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Main::onBadUsage)
            .setExecutionExceptionHandler((fault, command, parsed) -> onFailure(fault, err));
    try {
      if (args.length == 0) {
        commands.usage(err);
        return BAD_INPUT;
      }
      return commands.execute(args);
    } catch (OutOfMemoryError full) {
      return onOutOfMemory(err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int onBadUsage(CommandLine.ParameterException fault, String[] args) {
    CommandLine command = fault.getCommandLine();
    String message =
        String.valueOf(
            fault.getCause() instanceof InputException cause
                ? cause.getMessage()
                : fault.getMessage());
    if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0);
      Set<String> choices =
          typed.startsWith("-")
              ? command.getCommandSpec().optionsMap().keySet()
              : command.getSubcommands().keySet();
      message =
          "unknown argument "
              + Text.quote(typed)
              + (choices.isEmpty() ? "" : "; " + Text.suggest(typed, choices));
    }
    command.getErr().println("crewsync: " + Text.oneLine(message));
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  /** For commands that end by themselves. The launchers have Java end a daemon at once. */
  private static int onOutOfMemory(PrintWriter err) {
    long gigabytes = (long) Math.ceil(2.0 * Runtime.getRuntime().maxMemory() / (1 << 30));
    err.println("crewsync: out of memory; allow more with JAVA_OPTS=-Xmx" + gigabytes + "g");
    return FAILURE;
  }

  private static int onFailure(Exception fault, PrintWriter err) {
    LoggerFactory.getLogger(Main.class).debug("The command failed", fault);
    for (Throwable link = fault; link != null; link = link.getCause()) {
      if (link instanceof OutOfMemoryError) {
        return onOutOfMemory(err);
      }
    }
    Throwable cause =
        fault instanceof UncheckedIOException wrapped ? requireNonNull(wrapped.getCause()) : fault;
    boolean explained =
        cause instanceof InputException || cause instanceof IOException || cause instanceof Failure;
    String message =
        explained
            ? String.valueOf(cause.getMessage())
            : "internal fault: " + cause + "\nCREWSYNC_LOG=debug shows where.";
    err.println(
        "crewsync: "
            + message
                .lines()
                .map(Text::oneLine)
                .collect(Collectors.joining(System.lineSeparator())));
    return cause instanceof InputException ? BAD_INPUT : FAILURE;
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"crewsync " + Version.number()};
    }
  }
}
