package org.crewsync.acquisition.recording;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.jspecify.annotations.Nullable;

/** Finds and erases raw recordings. A period includes its start, but not its end. */
public final class RawRecordings {
  private RawRecordings() {}

  /**
   * One member's signal from {@code from} to {@code to}.
   *
   * @param run the start of the run; the files of one run replay together
   */
  public record RawFile(
      Path path, String crew, String member, Instant run, Instant from, Instant to) {}

  /**
   * What a purge did.
   *
   * @param deleted the files that lay wholly in the period
   * @param overwritten the files that keep their signal from outside it
   */
  public record Purged(int deleted, int overwritten) {}

  /**
   * The files with signal in the period, by crew, run, member and time. Null means no limit.
   *
   * @throws InputException if the folder or a file in it cannot be read
   */
  public static List<RawFile> list(
      Path folder, @Nullable Instant from, @Nullable Instant to, @Nullable String crew) {
    List<RawFile> found = new ArrayList<>();
    for (Path path : find(folder, crew, null)) {
      read(path)
          .filter(
              file ->
                  file.endMicros() > micros(from, Long.MIN_VALUE)
                      && file.startMicros() < micros(to, Long.MAX_VALUE))
          .ifPresent(
              file ->
                  found.add(
                      new RawFile(
                          path,
                          folder.relativize(path).getName(0).toString(),
                          file.tag().member(),
                          RunTag.instant(file.tag().startMicros()),
                          RunTag.instant(file.startMicros()),
                          RunTag.instant(file.endMicros()))));
    }
    return found;
  }

  /**
   * Erases exactly the period's samples and annotations, also while a daemon records. Null means no
   * limit.
   *
   * @throws InputException if a file could not be erased; all the others then are
   */
  public static Purged purge(
      Path folder,
      @Nullable Instant from,
      @Nullable Instant to,
      @Nullable String crew,
      @Nullable String member) {
    long first = micros(from, Long.MIN_VALUE);
    long end = micros(to, Long.MAX_VALUE);
    int deleted = 0;
    int overwritten = 0;
    InputException failure = null;
    for (Path path : find(folder, crew, member)) {
      try {
        if ((from == null && to == null)
            || read(path)
                .filter(file -> file.startMicros() >= first && file.endMicros() <= end)
                .isPresent()) {
          delete(folder, path);
          deleted++;
        } else if (erase(path, first, end)) {
          overwritten++;
        }
      } catch (InputException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return new Purged(deleted, overwritten);
  }

  /** A member's files in all folders of a run; none if those cannot be listed. */
  static List<Path> ofRun(RunFolder run, String member) {
    String name = run.folder(1).getFileName().toString();
    try {
      return children(run.root().resolve(run.crew())).stream()
          .filter(folder -> folder.getFileName().toString().startsWith(name))
          .flatMap(folder -> filesIn(folder, member))
          .toList();
    } catch (InputException unreadable) {
      return List.of();
    }
  }

  private static List<Path> find(Path folder, @Nullable String crew, @Nullable String member) {
    return children(folder).stream()
        .filter(path -> crew == null || path.getFileName().toString().equals(crew))
        .flatMap(path -> children(path).stream())
        .flatMap(run -> filesIn(run, member))
        .toList();
  }

  private static Stream<Path> filesIn(Path run, @Nullable String member) {
    return children(run).stream()
        .filter(
            path -> {
              Matcher name = RunFolder.FILE_NAME.matcher(path.getFileName().toString());
              return name.matches()
                  && (member == null || name.group(1).equals(member))
                  && Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
            });
  }

  private static List<Path> children(Path folder) {
    // A mounted disk has this folder, which only root may read.
    if (Files.notExists(folder) || Files.isRegularFile(folder) || folder.endsWith("lost+found")) {
      return List.of();
    }
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.sorted().toList();
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private static Optional<StoredFile> read(Path path) {
    try {
      return StoredFile.read(path);
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }

  private static boolean erase(Path path, long first, long end) {
    Optional<StoredFile> file =
        read(path)
            .filter(
                each ->
                    each.startMicros() - Notes.LONGEST_WAIT_MICROS <= end
                        && each.endMicros() + Notes.LONGEST_WAIT_MICROS >= first);
    try {
      return file.isPresent() && file.get().erase(first, end);
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }

  /** Deletes the file, and the run's and crew's folders once they are empty. */
  private static void delete(Path folder, Path file) {
    try {
      for (Path path = file;
          path != null && !path.equals(folder) && !Files.isSymbolicLink(path);
          path = path.getParent()) {
        Files.deleteIfExists(path);
      }
    } catch (DirectoryNotEmptyException e) {
      // Other recordings remain.
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private static long micros(@Nullable Instant time, long otherwise) {
    // Keeps far-off limits from overflowing; no recording lies beyond these.
    return time == null
        ? otherwise
        : RunTag.micros(
            Instant.ofEpochSecond(
                Math.max(0, Math.min(time.getEpochSecond(), 1L << 40)), time.getNano()));
  }
}
