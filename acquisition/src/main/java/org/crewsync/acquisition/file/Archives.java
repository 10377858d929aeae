package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;

/** Unpacks a zip or gzip of one recording, up to a limit. */
public final class Archives {
  private static final long MOST_BYTES = 4L << 30;

  /**
   * Recordings shrink by a factor of 2 to 20, so beyond this it is plain early that this is none.
   */
  private static final int MOST_RATIO = 200;

  private static final long ANY_RATIO_BYTES = 32 << 20;
  private static final int MOST_ENTRIES = 1000;
  private static final Pattern NOT_DATA =
      Pattern.compile("(?is)\\..*|.*\\.(md|pdf|json|png|jpe?g|ini|db|log)|(readme|licen[cs]e).*");
  private static final Pattern COMPANION =
      Pattern.compile("(?is).*(\\.(eeg|dat|seg|[av]mrk|fdt|info)|-\\d+\\.fif)");

  private final Input archive;
  private final long limit;
  private long unpackedBytes;

  private Archives(Input archive) {
    this.archive = archive;
    limit = Math.min(MOST_BYTES, Math.max(ANY_RATIO_BYTES, MOST_RATIO * archive.size()));
  }

  /** The recording inside, or the input itself if it is no archive. */
  public static Input unpack(Input input) {
    String start = new String(input.start(4), ISO_8859_1);
    if (!isArchive(start)) {
      return input;
    }
    Input inside;
    try {
      inside =
          input.unpacked().containsKey(input.path())
              ? input
              : start.startsWith("PK") ? new Archives(input).unzip() : new Archives(input).gunzip();
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw input.error("is a damaged archive (" + e.getMessage() + ")");
    } catch (IOException e) {
      throw input.error("cannot be unpacked into the temporary folder: " + e.getMessage());
    }
    if (isArchive(new String(inside.start(4), ISO_8859_1))) {
      throw inside.error("is an archive in an archive; unpack it first");
    }
    return inside;
  }

  private static boolean isArchive(String start) {
    return start.startsWith("PK\3\4") || start.startsWith("PK\5\6") || start.startsWith("\37\213");
  }

  private Input gunzip() throws IOException {
    Unpacked content = new Unpacked();
    try (InputStream packed = archive.stream(0);
        InputStream bytes = new GZIPInputStream(packed, 1 << 16)) {
      copy(bytes, content);
    } catch (EOFException e) {
      archive.warn("is cut short; what could be unpacked is read");
    }
    return new Input(
        archive.path(), archive.options(), archive.warnings(), Map.of(archive.path(), content));
  }

  private Input unzip() throws IOException {
    // Names that are not marked as UTF-8 may be in any code page, and this one takes all bytes.
    try (ZipFile zip = new ZipFile(archive.path().toFile(), ISO_8859_1)) {
      if (zip.size() > MOST_ENTRIES) {
        throw archive.error("holds more than " + MOST_ENTRIES + " files; give one recording");
      }
      List<? extends ZipEntry> all = zip.stream().filter(entry -> !entry.isDirectory()).toList();
      OtherFormats.refuseArchive(archive, all.stream().map(ZipEntry::getName).toList());
      List<? extends ZipEntry> entries =
          all.stream().filter(entry -> !NOT_DATA.matcher(name(entry)).matches()).toList();
      Path recording =
          archive.path().resolve(recordingAmong(entries.stream().map(Archives::name).toList()));
      if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > limit) {
        throw tooLarge();
      }
      Map<Path, Unpacked> files = new HashMap<>();
      for (ZipEntry entry : entries) {
        Unpacked content = new Unpacked();
        try (CheckedInputStream bytes =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          copy(bytes, content);
          if (bytes.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum of " + name(entry));
          }
        }
        files.put(archive.path().resolve(name(entry)), content);
      }
      return new Input(recording, archive.options(), archive.warnings(), files);
    }
  }

  /** The one file that is no companion of another, as a data file is of its header. */
  private String recordingAmong(List<String> names) {
    List<String> main = names.stream().filter(COMPANION.asMatchPredicate().negate()).toList();
    List<String> recordings = main.isEmpty() ? names : main;
    // A table has no companions, so what looks like one beside it is another recording.
    if (main.size() == 1 && !main.get(0).matches("(?is).*\\.([av]hdr|set|easy|fif)")) {
      recordings = names;
    }
    if (recordings.isEmpty()) {
      throw archive.error("holds no recording");
    }
    if (recordings.size() > 1) {
      throw archive.error(
          "holds "
              + recordings.size()
              + " files that may be recordings, such as "
              + Text.quote(recordings.get(0))
              + " and "
              + Text.quote(recordings.get(1))
              + "; unpack it, and name those that you want");
    }
    return recordings.get(0);
  }

  private static String name(ZipEntry entry) {
    return Input.plainName(entry.getName());
  }

  private void copy(InputStream bytes, Unpacked into) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
      unpackedBytes += count;
      if (unpackedBytes > limit) {
        throw tooLarge();
      }
      into.append(buffer, count);
    }
  }

  private InputException tooLarge() {
    return archive.error(
        "unpacks to more than "
            + (limit >> 20)
            + " MiB, the limit for an archive of its size; unpack it yourself");
  }
}
