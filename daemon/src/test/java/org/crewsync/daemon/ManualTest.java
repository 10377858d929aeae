package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.analysis.commissioning.VerifySettings;
import org.crewsync.core.filter.FilterSettings;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The README and docs/ show only links, commands, flags, keys and defaults that exist. */
class ManualTest {
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern CODE_BLOCK = Pattern.compile(FENCED.pattern() + "|^    [^\\n]*");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
  private static final Pattern RELATIVE_LINK =
      Pattern.compile("]\\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\\)");

  /** The program where a shell would run it, and its arguments up to a comment or an operator. */
  private static final Pattern INVOCATION =
      Pattern.compile(
          "(?m)(?:^|[|;&]) *(?:sudo (?:-u \\S+ )?)?(?:\\w+=\\S+ )*(?:\\S*/)?crewsync +([^#|;&<>\\n]+)");

  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+");

  private final CommandLine program = new CommandLine(Main.class);

  @Test
  void everyLinkAndAnchorResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      brokenLinks(page).forEach(link -> broken.add(page.getFileName() + ": " + link));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void everyCommandAndFlagExists() throws IOException {
    List<String> shown = new ArrayList<>();
    for (Path page : pages()) {
      shown.addAll(commandLines(Files.readString(page)));
    }
    assertThat(shown).isNotEmpty().allSatisfy(line -> assertThat(unknownWords(line)).isEmpty());
  }

  @Test
  void theKeyTablesAgreeWithTheSchema() throws IOException {
    KeyTables tables = new KeyTables(Configuration.class, VerifySettings.class);
    for (Path page : pages()) {
      tables.read(prose(page));
    }
    assertThat(tables.faults()).isEmpty();
  }

  @Test
  void mistakesInAKeyTableAreFound() {
    KeyTables tables = new KeyTables(FilterSettings.class);
    tables.read(
        """
        | Key | Default | Meaning |
        |---|---|---|
        | `high-pass-hz`, `low-pass-hz` | `0.5`, `40` | |
        | `notches-hz` | `[50, 60]` | |
        | `order` | 4 | |
        """);
    assertThat(tables.faults())
        .containsExactly(
            "FilterSettings.low-pass-hz: the default is 50",
            "FilterSettings.order: no such key",
            "FilterSettings.enabled: not in the manual");
  }

  @Test
  void mistakesAreFound(@TempDir Path folder) throws IOException {
    String text =
        """
        # A Muse's `aux`
        [good](#a-muses-aux) [away](https://example.org/x) [no page](gone.md) [comment](page.md#note)
        ```sh
        # note
        ./crewsync user add x --role viewer \\
          --rolle=admin    # --ignored
        sudo -u crewsync bin/crewsync user erase x
        ```

            crewsync analyse --out results
        """;
    assertThat(brokenLinks(Files.writeString(folder.resolve("page.md"), text)))
        .containsExactly("](gone.md)", "](page.md#note)");
    assertThat(commandLines(text))
        .flatMap(this::unknownWords)
        .containsExactly("--rolle", "erase", "analyse");
  }

  private static List<Path> pages() throws IOException {
    Path root = Prerequisites.checkout();
    try (Stream<Path> files = Files.walk(root.resolve("docs"))) {
      return Stream.concat(Stream.of(root.resolve("README.md")), files)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (MatchResult link : RELATIVE_LINK.matcher(prose(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      String anchor = link.group(2);
      if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
        broken.add(link.group());
      }
    }
    return broken;
  }

  /** As GitHub names headings. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return FENCED.matcher(Files.readString(page)).replaceAll("");
  }

  private static List<String> commandLines(String text) {
    return CODE_BLOCK
        .matcher(text.replace("\\\n", " "))
        .results()
        .flatMap(block -> INVOCATION.matcher(block.group()).results())
        .map(invocation -> invocation.group(1))
        .toList();
  }

  private List<String> unknownWords(String line) {
    List<String> unknown = new ArrayList<>();
    CommandLine command = program;
    for (String word : WORD.matcher(line).results().map(MatchResult::group).toList()) {
      if (word.startsWith("--")) {
        String flag = word.replaceFirst("=.*", "");
        if (!command.getCommandSpec().optionsMap().containsKey(flag)) {
          unknown.add(flag);
        }
      } else if (!command.getSubcommands().isEmpty()) {
        command = command.getSubcommands().get(word);
        if (command == null) {
          return List.of(word);
        }
      }
    }
    return unknown;
  }
}
