package org.crewsync.daemon.verify;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.crewsync.core.InputException;

/** The HTML page that {@code --out} names. */
public final class PageFile {
  private static final String PAGE_START = "<!doctype html";

  private PageFile() {}

  /** Refuses a file that holds something else: a slip must not cost a recording. */
  public static void requireReplaceable(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": is a folder; give --out a file, such as check.html");
    }
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        String start = new String(in.readNBytes(PAGE_START.length()), StandardCharsets.UTF_8);
        if (!PAGE_START.startsWith(start.toLowerCase(Locale.ROOT))) {
          throw new InputException(file + ": exists and is not a page, so --out leaves it alone");
        }
      } catch (IOException e) {
        throw InputException.of(file, e);
      }
    }
  }

  public static void write(Path file, String html) {
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(file, html.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
