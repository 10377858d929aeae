package org.crewsync.acquisition.brainflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A USB serial port, as Linux and macOS list it. None is opened, so whatever is on it is not
 * disturbed.
 *
 * @param path its name, one that outlasts a restart if it has one
 * @param usbId vendor and product, as in {@code 0403:6015}; empty if not known
 * @param product what the device calls itself; may be empty
 */
public record SerialPort(Path path, String usbId, String product) {
  /** These chips are in other devices too, so the board is a guess. */
  private static final Map<String, String> DONGLES =
      Map.of("0403:6015", "CYTON_BOARD", "2458:0001", "GANGLION_BOARD");

  /** BrainFlow's name of the board whose dongle has this chip. */
  public Optional<String> likelyBoard() {
    return Optional.ofNullable(DONGLES.get(usbId));
  }

  /** The ports of the system whose files are under {@code root}. */
  public static List<SerialPort> list(Path root) throws IOException {
    List<SerialPort> ports = new ArrayList<>();
    for (Path device : children(root.resolve("dev"))) {
      String name = device.getFileName().toString();
      if (name.matches("tty(USB|ACM)\\d+|cu\\.usb.*")) {
        Optional<Path> usb = usbDevice(root.resolve("sys/class/tty/" + name + "/device"));
        ports.add(
            new SerialPort(
                lastingName(root, device),
                usb.map(at -> text(at, "idVendor") + ":" + text(at, "idProduct")).orElse(""),
                usb.map(at -> text(at, "product")).orElse("")));
      }
    }
    return ports;
  }

  /** Numbers go by the order of plugging in, so two dongles could swap seats. */
  private static Path lastingName(Path root, Path device) throws IOException {
    for (Path link : children(root.resolve("dev/serial/by-id"))) {
      if (Files.exists(link) && Files.isSameFile(link, device)) {
        return link;
      }
    }
    return device;
  }

  private static Optional<Path> usbDevice(Path port) throws IOException {
    Path at = Files.exists(port) ? port.toRealPath() : null;
    while (at != null && !Files.exists(at.resolve("idVendor"))) {
      at = at.getParent();
    }
    return Optional.ofNullable(at);
  }

  private static List<Path> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static String text(Path folder, String file) {
    try {
      return Files.readString(folder.resolve(file)).strip();
    } catch (IOException e) {
      return ""; // Not every device has a name.
    }
  }
}
