package org.crewsync.historian.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.historian.journal.DataDirectory;

/**
 * A backup's list of files, in the form that {@code sha256sum -c} reads.
 *
 * @param checksums SHA-256 by path within the backup, with slashes
 */
record Manifest(Instant made, SortedMap<String, String> checksums) {
  static final String NAME = "SHA256SUMS";
  private static final int VERSION = 1;
  private static final long LARGEST_BYTES = 256 << 20;
  private static final Pattern HEADER =
      Pattern.compile("# crewsync-backup (\\d{1,9}), made (\\S+), (\\d{1,9}) files");
  private static final Pattern ENTRY = Pattern.compile("([0-9a-f]{64})  ((?:data|raw|config)/.+)");

  /** Whether a path can be listed, and stays within its folder on every system. */
  static boolean canList(String path) {
    return path.chars().noneMatch(letter -> letter == '\\' || Character.isISOControl(letter))
        && Arrays.stream(path.split("/", -1)).noneMatch(Set.of("", ".", "..")::contains);
  }

  static Manifest read(Path backup) throws IOException {
    Path file = backup.resolve(NAME);
    if (!Files.isRegularFile(file) || Files.size(file) > LARGEST_BYTES) {
      throw new InputException(
          backup + " is not a whole backup made by 'crewsync backup': it has no usable " + NAME);
    }
    List<String> lines =
        new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "").lines().toList();
    String first = lines.isEmpty() ? "" : lines.get(0);
    Matcher header = HEADER.matcher(first);
    if (!header.matches() || Integer.parseInt(header.group(1)) != VERSION) {
      throw new InputException(
          file
              + ":1: expected '# crewsync-backup "
              + VERSION
              + ", ...'; it is damaged, or from a newer crewsync");
    }
    SortedMap<String, String> checksums = new TreeMap<>();
    for (int i = 1; i < lines.size(); i++) {
      Matcher entry = ENTRY.matcher(lines.get(i));
      if (entry.matches() && canList(entry.group(2))) {
        checksums.put(entry.group(2), entry.group(1));
      } else if (!lines.get(i).isBlank()) {
        throw new InputException(
            file + ":" + (i + 1) + ": expected a checksum and a path within the backup");
      }
    }
    if (checksums.size() != Integer.parseInt(header.group(3))) {
      throw new InputException(
          file + " lists " + checksums.size() + " of the backup's " + header.group(3) + " files");
    }
    try {
      return new Manifest(Instant.parse(header.group(2)), checksums);
    } catch (DateTimeException e) {
      throw new InputException(file + ":1: " + Text.quote(header.group(2)) + " is not a time", e);
    }
  }

  void write(Path backup) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "# crewsync-backup "
                + VERSION
                + ", made "
                + made
                + ", "
                + checksums.size()
                + " files\n");
    checksums.forEach(
        (path, checksum) -> text.append(checksum).append("  ").append(path).append('\n'));
    Files.writeString(
        DataDirectory.createPrivate(backup.resolve(NAME)), text, StandardOpenOption.SYNC);
  }

  /** Refuses a copy of a listed file that is not as it was. */
  void check(String path, Path copy, Path backup) throws IOException {
    if (!Files.isRegularFile(copy)) {
      throw new InputException(backup.resolve(path) + " is missing from the backup");
    }
    try (InputStream in = Files.newInputStream(copy)) {
      if (!PrivateFiles.transfer(in, OutputStream.nullOutputStream()).equals(checksums.get(path))) {
        throw new InputException(
            backup.resolve(path) + " is damaged: its checksum is not the one in " + NAME);
      }
    }
  }
}
