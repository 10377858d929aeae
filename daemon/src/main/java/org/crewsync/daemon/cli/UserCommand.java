package org.crewsync.daemon.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.opcua.security.UserCertificates;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code user add|list|remove}. A running daemon sees the change at once. */
@Command(
    name = "user",
    description = "Adds, lists and removes the users of OPC UA and the console.")
public final class UserCommand extends CliCommand {
  private static final int LONGEST_INPUT_BYTES = 8_192;

  @Command(name = "add", description = "Adds a user, or gives one a new role and password.")
  void add(
      @Parameters(paramLabel = "NAME", description = "The name to log in with.") String name,
      @Option(
              names = "--role",
              required = true,
              paramLabel = "ROLE",
              description = "viewer, supervisor or admin.")
          Role role,
      @Option(
              names = "--password-stdin",
              description = "Reads the password from standard input, and does not ask.")
          boolean fromStdin,
      @Mixin ConfigOptions config)
      throws IOException {
    Configuration configuration = config.load();
    UserStore users = new UserStore(configuration.dataDir());
    Role before = users.list().get(name);
    boolean added = users.add(name, role, fromStdin ? readPassword() : askPassword());
    out().println((added ? "Added " : "Changed ") + name + " as " + role + ".");
    CommandAudit.record(
        configuration,
        added ? "add-user" : "change-user",
        name + " as " + role + (before == null ? "" : ", with a new password; was " + before));
  }

  @Command(name = "list", description = "Lists the users and their roles.")
  void list(@Mixin ConfigOptions config) {
    new UserStore(config.load().dataDir())
        .list()
        .forEach((name, role) -> out().println(Text.oneLine(name) + "\t" + role));
  }

  @Command(name = "remove", description = "Removes a user, whose open sessions lose their access.")
  void remove(
      @Parameters(paramLabel = "NAME", description = "The name to log in with.") String name,
      @Mixin ConfigOptions config) {
    Configuration configuration = config.load();
    new UserStore(configuration.dataDir()).remove(name);
    out().println("Removed " + Text.oneLine(name) + ".");
    new UserCertificates(configuration.dataDir()).removeAllOf(name);
    CommandAudit.record(configuration, "remove-user", name);
  }

  private static String readPassword() throws IOException {
    String given = new String(System.in.readNBytes(LONGEST_INPUT_BYTES), StandardCharsets.UTF_8);
    return given.replace("\uFEFF", "").lines().findFirst().orElse("");
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
  private static String askPassword() {
    Console terminal = System.console();
    char[] first = terminal == null ? null : terminal.readPassword("Password: ");
    if (terminal == null || first == null) {
      throw new InputException(
          "there is no terminal to ask for the password: use --password-stdin");
    }
    if (!Arrays.equals(first, terminal.readPassword("Again: "))) {
      throw new InputException("the two passwords differ");
    }
    return new String(first);
  }
}
