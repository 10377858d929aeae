package org.crewsync.acquisition.playback;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/**
 * A recording to replay, written {@code [ID=]FILE}.
 *
 * @param id the member whose recording it is, if the user said so
 */
public record ReplayFile(@Nullable String id, Path path) {
  private static final Pattern WITH_ID = Pattern.compile("([\\w-]+)=(.*)", Pattern.DOTALL);
  private static final String HERE = "./";

  /** Reads {@code [ID=]FILE}. A leading {@code ./} keeps a name such as {@code a=b.csv} whole. */
  public static ReplayFile parse(String text) {
    Matcher named = WITH_ID.matcher(text);
    if (named.matches()) {
      return new ReplayFile(named.group(1), toPath(named.group(2)));
    }
    boolean escaped = text.startsWith(HERE) && hasId(text.substring(HERE.length()));
    return new ReplayFile(null, toPath(escaped ? text.substring(HERE.length()) : text));
  }

  /** Files as they are typed on a command line. */
  public static List<ReplayFile> parseAll(List<String> typed) {
    return typed.stream().map(text -> parse(text).resolvedAgainst(Path.of(""))).toList();
  }

  /**
   * The same file, with a relative path taken from {@code folder}. What looked like an id is part
   * of the name if only a file of that whole name exists.
   *
   * @throws InputException if the id is not valid
   */
  public ReplayFile resolvedAgainst(Path folder) {
    Path resolved = folder.resolve(path);
    if (id == null) {
      return new ReplayFile(null, resolved);
    }
    if (!path.isAbsolute() && !Files.exists(resolved)) {
      Path whole = folder.resolve(toPath(toString()));
      if (Files.exists(whole)) {
        return new ReplayFile(null, whole);
      }
    }
    return new ReplayFile(Ids.require(id), resolved);
  }

  @Override
  public String toString() {
    if (id != null) {
      return id + "=" + path;
    }
    return hasId(path.toString()) ? HERE + path : path.toString();
  }

  private static boolean hasId(String text) {
    return WITH_ID.matcher(text).matches();
  }

  private static Path toPath(String text) {
    if (text.isBlank()) {
      throw new InputException("a file name is missing: write FILE or ID=FILE");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(Text.quote(text) + " is not a valid path", e);
    }
  }
}
