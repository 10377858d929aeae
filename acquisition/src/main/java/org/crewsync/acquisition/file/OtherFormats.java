package org.crewsync.acquisition.file;

import java.util.List;
import java.util.regex.Pattern;
import org.crewsync.core.InputException;

/** Formats that are recognised but not read, and what to do about each. */
final class OtherFormats {
  private static final String BY_MNE = "open it in MNE or EEGLAB, and save it as FIF, .set or EDF";
  private static final String UNPACK = "unpack it, or pack the recording as zip or gzip";
  private static final String AS_CSV =
      "save the samples as CSV, with a header such as time,Fp1,Fp2";
  private static final Kind MFF = named("an EGI MFF recording", "mff", BY_MNE);
  private static final Kind WORKBOOK = starting("a workbook", "\320\317\21\340", AS_CSV);

  /** A kind of file, by a pattern for its first bytes or, if it has no mark, for its name. */
  private record Kind(String title, Pattern pattern, String advice) {
    InputException refuse(Input input) {
      return input.error("is " + title + ", which crewsync does not read; " + advice);
    }
  }

  private static final List<Kind> MARKED =
      List.of(
          starting("a GDF recording", "GDF ?\\d\\.", BY_MNE),
          starting("a Neuroscan CNT recording", "Version \\d\\.\\d+ *\0", BY_MNE),
          starting(
              "an ANT Neuro CNT recording",
              "(RIFF.{4}|RF64.{8})CNT ",
              "export it from eego as BrainVision or EDF"),
          starting("a Nihon Kohden recording", "(EEG|QI|DAE)-\\d{3,4}\\w? +V\\d", BY_MNE),
          starting(
              "a Neuroelectrics NEDF recording",
              "<.*<NEDFversion",
              "give the .easy file that NIC saves beside it, or export EDF"),
          starting("a Micromed recording", "\\* MICROMED", "export it from Brain Quick as EDF"),
          starting("a BCI2000 recording", "(BCI2000V|HeaderLen)=", BY_MNE),
          starting("a Persyst recording", "\\[FileInfo]", BY_MNE),
          starting(
              "a MATLAB 7.3 (HDF5) file",
              "MATLAB 7\\.3",
              "in EEGLAB, use pop_saveset(EEG, 'version', '7'), or export EDF"),
          starting("an HDF5 file, as NWB and g.Recorder write", "\211HDF", "export it as EDF"),
          starting("a NumPy array", "\223NUMPY", AS_CSV),
          starting("a Parquet or Arrow table", "PAR1|ARROW1", AS_CSV),
          starting("an SQLite database", "SQLite format 3", AS_CSV),
          starting("JSON", "(\357\273\277)?\\s*(\\[\\s*[\\[{]|\\{\\s*\")", AS_CSV),
          starting(
              "a 7z, RAR, bzip2, xz or Zstandard archive",
              "7z\274\257|Rar!\32|BZh\\d1AY|\3757zXZ|\\(\265/\375",
              UNPACK),
          starting("a tar archive", ".{257}ustar", UNPACK),
          WORKBOOK);

  private static final List<Kind> UNMARKED =
      List.of(
          MFF,
          named("an EGI simple binary recording", "raw", BY_MNE),
          named("a Curry recording", "cdt|dap|dpa|rs3", BY_MNE),
          named(
              "an OpenViBE stream",
              "ov",
              "play it in OpenViBE Designer into the CSV or EDF File Writer"),
          named(
              "a Muse SDK recording",
              "muse",
              "convert it with MusePlayer, and keep the EEG as CSV"),
          named("a Nexstim eXimia recording", "nxe", BY_MNE),
          named("a Nicolet recording", "e", "export it as EDF"),
          named("a CTF recording", "ds|meg4|res4", BY_MNE));

  private OtherFormats() {}

  /** Refuses a file whose first bytes, given as ISO 8859-1, mark it as one of these. */
  static void refuseMarked(Input input, String start) {
    refuseMatch(MARKED, input, start);
  }

  /** Refuses a file or folder that nothing else recognised, if its name tells what it is. */
  static void refuseNamed(Input input) {
    refuseMatch(UNMARKED, input, input.name());
  }

  /** Refuses a zip whose entries show that it is a format of its own. */
  static void refuseArchive(Input input, List<String> entries) {
    if (entries.contains("[Content_Types].xml") || entries.contains("content.xml")) {
      throw WORKBOOK.refuse(input);
    }
    if (entries.stream().anyMatch(entry -> entry.contains(".mff/"))) {
      throw MFF.refuse(input);
    }
    if (!entries.isEmpty() && entries.stream().allMatch(entry -> entry.endsWith(".npy"))) {
      refuseMarked(input, "\223NUMPY");
    }
  }

  private static void refuseMatch(List<Kind> kinds, Input input, String text) {
    for (Kind kind : kinds) {
      if (kind.pattern().matcher(text).lookingAt()) {
        throw kind.refuse(input);
      }
    }
  }

  private static Kind starting(String title, String start, String advice) {
    return new Kind(title, Pattern.compile(start, Pattern.DOTALL), advice);
  }

  private static Kind named(String title, String extensions, String advice) {
    return starting(title, "(?i).*\\.(" + extensions + ")$", advice);
  }
}
