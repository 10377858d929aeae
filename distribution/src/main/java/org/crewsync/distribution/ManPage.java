package org.crewsync.distribution;

import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * One man page for all commands, from the texts of their {@code --help}. Picocli's own generator
 * writes AsciiDoc, which would bring Ruby into the build.
 */
final class ManPage {
  private static final String OPENING =
      """
      .TH CREWSYNC 1 "" "%s"
      .nh
      .ad l
      .SH NAME
      crewsync \\- advisory EEG teamwork monitor for control rooms
      .SH SYNOPSIS
      .B crewsync
      .I COMMAND
      .RI [ ARGUMENTS ]
      .SH DESCRIPTION
      """;
  private static final String CLOSING =
      """
      .SH EXIT STATUS
      0 for done, 1 for a failure, 2 for bad usage or input, and 3 for a daemon that is out of memory.
      .SH SEE ALSO
      The manual begins at README.md, in /usr/share/doc/crewsync or in the unpacked archive.
      """;

  private final StringBuilder roff = new StringBuilder();

  private ManPage() {}

  static String of(CommandLine program) {
    CommandSpec spec = program.getCommandSpec();
    ManPage page = new ManPage();
    page.roff.append(OPENING.formatted(spec.version()[0]));
    page.paragraphs(spec.usageMessage().description());
    page.paragraphs("Every command takes --help and --version.");
    page.roff.append(".SH COMMANDS\n");
    program.getSubcommands().values().forEach(page::command);
    return page.roff + CLOSING;
  }

  private void command(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.usageMessage().hidden() || spec.helpCommand()) {
      return;
    }
    roff.append(".SS ").append(spec.qualifiedName()).append('\n');
    Help help = new Help(spec, Help.defaultColorScheme(Help.Ansi.OFF));
    if (spec.usageMessage().customSynopsis().length > 0) {
      preformatted(spec.usageMessage().customSynopsis());
    } else {
      text(help.synopsis(0).replaceAll("\\s+", " "));
    }
    paragraphs(spec.usageMessage().description());
    spec.positionalParameters().forEach(parameter -> argument(parameter.paramLabel(), parameter));
    for (OptionSpec option : spec.options()) {
      if (!option.usageHelp() && !option.versionHelp()) {
        String value = option.arity().max() > 0 ? "=" + option.paramLabel() : "";
        argument(String.join(", ", option.names()) + value, option);
      }
    }
    preformatted(spec.usageMessage().footer());
    command.getSubcommands().values().forEach(this::command);
  }

  private void argument(String label, ArgSpec argument) {
    if (!argument.hidden()) {
      roff.append(".TP\n\\fB").append(escaped(label)).append("\\fR\n");
      // A description comes with its format specifiers resolved.
      text(String.join(" ", argument.description()));
    }
  }

  private void paragraphs(String... formats) {
    for (String format : formats) {
      if (!format.isBlank()) {
        roff.append(".PP\n");
        text(format.formatted());
      }
    }
  }

  private void preformatted(String... formats) {
    String text = String.join("\n", formats).formatted();
    if (!text.isBlank()) {
      roff.append(".PP\n.nf\n");
      text(text.strip());
      roff.append(".fi\n");
    }
  }

  /** The empty character keeps a leading dot or apostrophe from being read as a request. */
  private void text(String text) {
    text.lines().forEach(line -> roff.append("\\&").append(escaped(line.strip())).append('\n'));
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
  }
}
