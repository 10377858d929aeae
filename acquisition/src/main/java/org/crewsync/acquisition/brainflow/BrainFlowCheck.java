package org.crewsync.acquisition.brainflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.crewsync.core.Text;
import org.crewsync.core.settings.SettingsException;

/** Checks a configuration's headsets as far as that can be done without connecting to them. */
public final class BrainFlowCheck {
  private static final int NEUROSITY_PORT = 9000;

  private final Map<String, BoardPlan> plans = new LinkedHashMap<>();

  /**
   * Checks the settings, alone and against each other.
   *
   * @param headsets by the key of each in the configuration
   * @throws SettingsException if one is wrong, or two need one port
   */
  public BrainFlowCheck(BrainFlowLibrary library, Map<String, BrainFlowSettings> headsets) {
    Map<String, String> owners = new HashMap<>();
    headsets.forEach(
        (key, settings) -> {
          BoardPlan plan = SettingsException.under(key, () -> BoardPlan.of(settings, library));
          plans.put(key, plan);
          String port = exclusivePort(plan).orElse(null);
          String owner = port == null ? null : owners.putIfAbsent(port, key);
          SettingsException.check(
              owner == null,
              key,
              owner
                  + " has "
                  + port
                  + " too, and only one headset can open it; give each its own "
                  + (plan.board().isNeurosity()
                      ? "ip-port, or read one through a node on another computer"
                      : "serial-port"));
        });
  }

  private static Optional<String> exclusivePort(BoardPlan plan) {
    if (plan.board().isNeurosity()) {
      return Optional.of(
          "UDP port " + Objects.requireNonNullElse(plan.settings().ipPort(), NEUROSITY_PORT));
    }
    return Optional.ofNullable(plan.settings().serialPort())
        .map(name -> "the serial port " + Text.quote(realName(name)));
  }

  private static String realName(String port) {
    try {
      return Path.of(port).toRealPath().toString();
    } catch (IOException | InvalidPathException e) {
      return port;
    }
  }

  /**
   * Loads BrainFlow and each board's driver, in a process of their own.
   *
   * @return warnings, each after its key, of what may be put right before the run
   * @throws SettingsException if a headset cannot work on this computer
   */
  public List<String> load() {
    return load(Path.of("/sys/class"));
  }

  /** {@code devices} is where Linux lists them. */
  List<String> load(Path devices) {
    Map<List<Board>, Map<String, String>> descriptions = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    plans.forEach(
        (key, plan) -> {
          SettingsException.check(
              !plan.board().needsSerialPort() || plan.settings().serialPort() != null,
              key + ".serial-port",
              plan.board().name() + " needs one; 'crewsync discover' lists them");
          try {
            List<Board> kind = List.of(plan.board(), plan.master());
            Map<String, String> description = descriptions.get(kind);
            if (description == null) {
              description = describe(plan);
              descriptions.put(kind, description);
            }
            new RowReader(plan, description); // It refuses rows that the board lacks.
          } catch (IOException e) {
            throw new SettingsException(key, plan.board().name() + ": " + e.getMessage());
          }
          Stream.of(plan.warning(), portWarning(plan), adapterWarning(plan, devices))
              .flatMap(Optional::stream)
              .forEach(warning -> warnings.add(key + ": " + warning));
        });
    return warnings;
  }

  private static Map<String, String> describe(BoardPlan plan) throws IOException {
    try (BoardProcess child =
        new BoardProcess(plan.request().withoutConnecting(), plan.patience())) {
      return child
          .next(BoardMessages.Described.class, plan.patience(), "BrainFlow hangs while it loads")
          .description();
    }
  }

  private static Optional<String> portWarning(BoardPlan plan) {
    String name = plan.settings().serialPort();
    // Windows has names such as COM3, which are no files.
    if (name == null || !name.startsWith("/") || name.indexOf(0) >= 0) {
      return Optional.empty();
    }
    Path port = Path.of(name);
    if (!Files.exists(port)) {
      return Optional.of(Text.quote(name) + " does not exist; is the dongle plugged in?");
    }
    return Files.isReadable(port) && Files.isWritable(port)
        ? Optional.empty()
        : Optional.of("this user may not open " + Text.quote(name) + "; join the group dialout");
  }

  private static Optional<String> adapterWarning(BoardPlan plan, Path devices) {
    String[] adapters = devices.resolve("bluetooth").toFile().list();
    return plan.board().needsBluetoothAdapter()
            && Files.isDirectory(devices)
            && (adapters == null || adapters.length == 0)
        ? Optional.of(
            plan.board().name() + " needs a Bluetooth adapter, and this computer has none")
        : Optional.empty();
  }
}
