package org.crewsync.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.crewsync.acquisition.file.brainvision.BrainVisionFormat;
import org.crewsync.acquisition.file.edf.EdfFormat;
import org.crewsync.acquisition.file.eeglab.EeglabFormat;
import org.crewsync.acquisition.file.fif.FifFormat;
import org.crewsync.acquisition.file.table.TextFormat;
import org.crewsync.acquisition.file.xdf.XdfFormat;

/** Recognises a file by its content, and opens it. */
public final class Formats {
  private static final List<Format> ALL =
      List.of(
          new XdfFormat(),
          new EdfFormat(),
          new BrainVisionFormat(),
          new EeglabFormat(),
          new FifFormat(),
          new TextFormat());
  private static final int START_BYTES = 1024;

  /** By the extension of a file that is only a part of a recording, those of the file to open. */
  private static final Map<String, List<String>> PARTS =
      Map.of(
          "eeg", List.of(".vhdr", ".ahdr"),
          "dat", List.of(".vhdr"),
          "vmrk", List.of(".vhdr"),
          "amrk", List.of(".ahdr"),
          "fdt", List.of(".set"),
          "info", List.of(".easy"));

  private Formats() {}

  public static Recording open(Input given) {
    requireWholeFile(given);
    Input input = Archives.unpack(given);
    String start = new String(input.start(START_BYTES), ISO_8859_1);
    if (start.isEmpty()) {
      throw input.error("the file is empty");
    }
    OtherFormats.refuseMarked(input, start);
    for (Format format : ALL) {
      if (format.recognises(start)) {
        try {
          return StreamAssembly.of(format.open(input));
        } catch (IOException e) {
          throw input.error(e);
        }
      }
    }
    OtherFormats.refuseNamed(input);
    throw input.error(
        "is not EDF, BDF, XDF, FIF, an EEGLAB .set, a BrainVision header (.vhdr) or a table of samples as text");
  }

  private static void requireWholeFile(Input input) {
    Path path = input.path();
    if (Files.isDirectory(path)) {
      OtherFormats.refuseNamed(input);
      throw input.error("is a folder; name the recordings in it");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw input.error("is a pipe or device; save the recording to a file first");
    }
    String extension = input.name().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    for (String main : PARTS.getOrDefault(extension, List.of())) {
      Optional<Input> whole = input.companion("", main);
      if (whole.isPresent()) {
        throw input.error("is only a part of a recording; give " + whole.get().name());
      }
    }
  }
}
