package org.crewsync.acquisition.brainflow;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.crewsync.core.Text;

/**
 * Says why one of the native libraries in BrainFlow's jar does not load, which BrainFlow does not.
 * It loads the library to find out, so only a child process uses it.
 */
final class NativeLibrary {
  static final String CORE = "BoardController";

  private static final Pattern ABSENT =
      Pattern.compile("([\\w.+-]+): cannot open shared object file");
  private static final Map<String, String> DEBIAN_PACKAGES =
      Map.of("libdbus-1.so.3", "libdbus-1-3", "libbluetooth.so.3", "libbluetooth3");

  /** By an ELF header's {@code e_machine}, and in the words of {@code os.arch}. */
  private static final Map<Integer, String> PROCESSORS =
      Map.of(3, "i386", 40, "arm", 62, "amd64", 183, "aarch64");

  private static final int MACHINE_AT = 18;

  private NativeLibrary() {}

  /** Empty if the library loads. {@code folder} is a private one, to unpack it in. */
  static Optional<String> problem(Path jar, String name, Path folder) {
    String file = System.mapLibraryName(name);
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      ZipEntry entry = zip.getEntry("brainflow/" + file);
      if (entry == null) {
        return Optional.of(
            "the jar lacks "
                + file
                + "; use the released jar"
                + switch (name) {
                  case Board.BLUETOOTH_LE -> ", or build BrainFlow with --ble";
                  case Board.BLUETOOTH -> ", or build BrainFlow with --bluetooth";
                  default -> ", or build BrainFlow on this computer";
                });
      }
      Path copy = Files.createTempDirectory(folder, "trial").resolve(file);
      try (InputStream in = zip.getInputStream(entry)) {
        Files.copy(in, copy);
      }
      return wrongProcessor(copy).or(() -> load(copy)).map(why -> "the jar's " + file + " " + why);
    } catch (IOException e) {
      return Optional.of(
          file + " cannot be unpacked under java.io.tmpdir: " + Text.quote(e.toString()));
    }
  }

  private static Optional<String> wrongProcessor(Path library) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(library)) {
      head = in.readNBytes(MACHINE_AT + 1);
    }
    boolean elf = head.length > MACHINE_AT && head[0] == 0x7F && head[1] == 'E';
    String built = elf ? PROCESSORS.get(head[MACHINE_AT] & 0xFF) : null;
    String here = System.getProperty("os.arch");
    return built == null || built.equals(here)
        ? Optional.empty()
        : Optional.of(
            "is for "
                + built
                + ", but this computer is "
                + here
                + "; the released Linux libraries are x64 only, so build BrainFlow here");
  }

  private static Optional<String> load(Path library) {
    try {
      System.load(library.toString());
      return Optional.empty();
    } catch (UnsatisfiedLinkError e) {
      String message = String.valueOf(e.getMessage()).replace(library + ": ", "");
      Matcher absent = ABSENT.matcher(message);
      if (absent.find()) {
        String known = DEBIAN_PACKAGES.get(absent.group(1));
        return Optional.of(
            "needs "
                + absent.group(1)
                + ", which this computer lacks"
                + (known == null ? "" : "; on Debian, install " + known));
      }
      return Optional.of(
          message.contains("failed to map segment")
              ? "cannot run from java.io.tmpdir; choose a folder that allows programs to run"
              : "does not load: " + Text.oneLine(message));
    }
  }
}
