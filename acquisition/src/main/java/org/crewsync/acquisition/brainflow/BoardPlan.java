package org.crewsync.acquisition.brainflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.crewsync.acquisition.brainflow.BrainFlowSettings.Aux;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/**
 * Settings that have been checked against the user's BrainFlow.
 *
 * @param master the board whose rows come: the board itself, unless it plays another's back
 */
record BoardPlan(BrainFlowSettings settings, Path jar, Board board, Board master) {

  static BoardPlan of(BrainFlowSettings settings, BrainFlowLibrary library) {
    Map<String, Integer> boards = library.boards();
    Board board = SettingsException.under("board", () -> Board.find(settings.board(), boards));
    String named = settings.masterBoard();
    SettingsException.check(
        board.needsMaster() == (named != null),
        "master-board",
        named == null
            ? board.name() + " needs the board that made the data"
            : "only the playback and streaming boards have one");
    Board master =
        named == null
            ? board
            : SettingsException.under("master-board", () -> Board.find(named, boards));
    Path file = settings.file();
    SettingsException.check(
        file != null || !board.name().equals("PLAYBACK_FILE_BOARD"),
        "file",
        "name the file to play");
    SettingsException.check(
        file == null || Files.isRegularFile(file), "file", "no such file: " + file);
    SettingsException.check(
        settings.preset() == null || board.isClassicMuse(),
        "preset",
        "only for Muse 2016, 2 and S; use other-info or commands for " + board.name());
    SettingsException.check(
        settings.aux() == Aux.NONE
            || settings.auxRow() != null
            || (master.isClassicMuse() && !master.name().contains("2016")),
        "aux-row",
        master.name() + " has no known AUX input; say which row of its data to read");
    return new BoardPlan(settings, library.file(), board, master);
  }

  BoardRequest request() {
    Map<String, String> fields = new TreeMap<>();
    BiConsumer<String, @Nullable Object> put =
        (field, value) -> {
          if (value != null) {
            fields.put(field, value.toString());
          }
        };
    put.accept("serial_number", settings.serial());
    put.accept("serial_port", settings.serialPort());
    put.accept("mac_address", settings.macAddress());
    put.accept("ip_address", settings.ipAddress());
    put.accept("ip_address_aux", settings.ipAddressAux());
    put.accept("ip_address_anc", settings.ipAddressAnc());
    put.accept("ip_port", settings.ipPort());
    put.accept("ip_port_aux", settings.ipPortAux());
    put.accept("ip_port_anc", settings.ipPortAnc());
    put.accept("other_info", settings.otherInfo());
    put.accept("file", settings.file());
    put.accept("file_aux", settings.fileAux());
    put.accept("file_anc", settings.fileAnc());
    if (settings.ipProtocol() != null) {
      put.accept("ip_protocol", settings.ipProtocol() == BrainFlowSettings.IpProtocol.UDP ? 1 : 2);
    }
    if (settings.timeout() != null) {
      put.accept("timeout", settings.timeout().toSeconds());
    }
    if (board.needsMaster()) {
      put.accept("master_board", master.id());
    }
    List<String> commands = new ArrayList<>(settings.commands());
    if (settings.preset() != null) {
      commands.add(0, settings.preset());
    } else if (board.isClassicMuse()
        && settings.aux() != Aux.NONE
        && settings.otherInfo() == null) {
      commands.add(0, "p50");
    }
    return new BoardRequest(jar.toString(), board, master.id(), fields, commands, true);
  }

  /** Says so if the settings leave open whose headset is read. */
  Optional<String> warning() {
    if (settings.serial() != null) {
      return Optional.empty();
    }
    String unnamed = board.name() + " has no 'serial', so it takes ";
    if (board.isNeurosity()) {
      return Optional.of(unnamed + "the samples of every Crown that sends to its port");
    }
    return board.name().startsWith("MUSE") && settings.macAddress() == null
        ? Optional.of(unnamed + "any Muse in range, whoever wears it")
        : Optional.empty();
  }

  /** How long a child may take from its start to its first samples. */
  Duration patience() {
    return Duration.ofSeconds(60)
        .plus(Objects.requireNonNullElse(settings.timeout(), Duration.ZERO));
  }
}
