package org.crewsync.acquisition.brainflow;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/** One of BrainFlow's boards, and what is known of its ways beyond BrainFlow's own description. */
record Board(String name, int id) {
  static final String BLUETOOTH_LE = "simpleble-c";
  static final String BLUETOOTH = "BrainFlowBluetooth";

  /** By name in any case, with or without {@code _BOARD}, or by number. */
  static Board find(String typed, Map<String, Integer> boards) {
    String plain = typed.strip().toUpperCase(Locale.ROOT).replaceAll("[ -]", "_");
    for (Map.Entry<String, Integer> board : boards.entrySet()) {
      if (List.of(plain, plain + "_BOARD").contains(board.getKey())
          || board.getValue().toString().equals(typed.strip())) {
        return new Board(board.getKey(), board.getValue());
      }
    }
    String whole = plain.contains("_BO") ? plain : plain + "_BOARD";
    throw new InputException(
        "unknown board " + Text.quote(typed) + "; " + Text.suggest(whole, boards.keySet()));
  }

  /** Whether it passes on the rows of another board. */
  boolean needsMaster() {
    return name.equals("PLAYBACK_FILE_BOARD") || name.equals("STREAMING_BOARD");
  }

  /** The Muses that send each channel in a notification of its own. */
  boolean isClassicMuse() {
    return name.matches("MUSE_(2|S|2016)(_BLED)?_BOARD");
  }

  boolean isGanglion() {
    return name.matches("GANGLION(_NATIVE)?_BOARD");
  }

  /** The native library that it needs on Linux besides BrainFlow's own. */
  Optional<String> driverLibrary() {
    if (!System.getProperty("os.name").equals("Linux")) {
      return Optional.empty();
    }
    if (name.startsWith("MUSE")) {
      return Optional.of(name.contains("BLED") ? "MuseLib" : BLUETOOTH_LE);
    }
    return switch (name) {
      case "GANGLION_NATIVE_BOARD", "BRAINALIVE_BOARD", "AAVAA_V3_BOARD" ->
          Optional.of(BLUETOOTH_LE);
      case "ENOPHONE_BOARD" -> Optional.of(BLUETOOTH);
      case "GANGLION_BOARD" -> Optional.of("GanglionLib");
      case "BRAINBIT_BLED_BOARD" -> Optional.of("BrainBitLib");
      case "UNICORN_BOARD" -> Optional.of("unicorn");
      default -> name.startsWith("EXPLORE") ? Optional.of(BLUETOOTH) : Optional.empty();
    };
  }

  boolean needsBluetoothAdapter() {
    return driverLibrary().filter(List.of(BLUETOOTH_LE, BLUETOOTH)::contains).isPresent();
  }

  boolean needsSerialPort() {
    return name.matches("CYTON(_DAISY)?_BOARD");
  }

  /** These broadcast over UDP, and stamp samples with a clock whose offset nobody measures. */
  boolean isNeurosity() {
    return name.matches("(CROWN|NOTION_\\d)_BOARD");
  }

  /** Null where the counter's ways are unknown: a wrong guess would drop good samples. */
  StreamInfo.@Nullable Counter counter() {
    if (isClassicMuse()) {
      return StreamInfo.Counter.BRAINFLOW_MUSE;
    }
    if (isNeurosity()) {
      return new StreamInfo.Counter(0, 1, 1);
    }
    return switch (name) {
      case "SYNTHETIC_BOARD", "CYTON_BOARD", "CYTON_WIFI_BOARD" ->
          new StreamInfo.Counter(256, 1, 1);
      case "CYTON_DAISY_BOARD" -> new StreamInfo.Counter(256, 2, 1);
      case "ENOPHONE_BOARD" -> new StreamInfo.Counter(65_536, 1, 1);
      case "UNICORN_BOARD", "GANGLION_BOARD", "GANGLION_NATIVE_BOARD" ->
          new StreamInfo.Counter(0, 1, 1);
      default -> null;
    };
  }
}
