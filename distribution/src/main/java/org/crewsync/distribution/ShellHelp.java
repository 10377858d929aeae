package org.crewsync.distribution;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.crewsync.daemon.Main;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the man page and Bash's completion into a folder that is laid out like /usr/share. */
public final class ShellHelp {
  private ShellHelp() {}

  public static void main(String[] args) throws IOException {
    Path share = Path.of(args[0]);
    CommandLine program = new CommandLine(Main.class);

    Path pages = Files.createDirectories(share.resolve("man/man1"));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(pages.resolve("crewsync.1.gz")))) {
      out.write(ManPage.of(program).getBytes(StandardCharsets.UTF_8));
    }
    Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
    Files.writeString(completions.resolve("crewsync"), completion(program));
  }

  /**
   * Picocli offers files only for a Path, and turns off Bash's own offer of them. But recordings
   * are given as text, [ID=]FILE.
   */
  static String completion(CommandLine program) {
    return AutoComplete.bash("crewsync", program).replaceAll("(?m)^.*compopt \\+o default\\R", "");
  }
}
