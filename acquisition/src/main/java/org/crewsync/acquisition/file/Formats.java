package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.crewsync.acquisition.file.brainvision.BrainVisionFormat;
import org.crewsync.acquisition.file.edf.EdfFormat;
import org.crewsync.acquisition.file.table.TextFormat;
import org.crewsync.acquisition.file.xdf.XdfFormat;

/** Recognises a file by its content, and opens it. */
public final class Formats {
  private static final List<Format> ALL =
      List.of(new XdfFormat(), new EdfFormat(), new BrainVisionFormat(), new TextFormat());
  private static final int START_BYTES = 1024;

  private Formats() {}

  public static Recording open(Input input) {
    Path path = input.path();
    if (Files.isDirectory(path)) {
      throw input.error("is a folder; name the recordings in it");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw input.error("is a pipe or device; save the recording to a file first");
    }
    Optional<Path> header = BrainVisionFormat.headerOf(path);
    if (header.isPresent()) {
      throw input.error(
          "is part of a BrainVision recording; give its header, " + header.get().getFileName());
    }
    try {
      String start = new String(input.start(START_BYTES), ISO_8859_1);
      if (start.isEmpty()) {
        throw input.error("the file is empty");
      }
      if (start.startsWith("PK\3\4") || start.startsWith("\37\213")) {
        throw input.error("is compressed or a workbook; unpack it, or save it as CSV");
      }
      for (Format format : ALL) {
        if (format.recognises(start)) {
          Recording found = format.open(input);
          return new Recording(
              found.format(),
              found.streams().stream().map(Calibration::apply).toList(),
              found.others());
        }
      }
      throw input.error(
          "is not EDF, BDF, XDF, a BrainVision header (.vhdr) or a table of samples as text");
    } catch (IOException e) {
      throw input.error(e);
    }
  }
}
