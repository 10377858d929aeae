package org.crewsync.acquisition.brainflow;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * What a child process is to do. It goes by pipe, where other users cannot read device addresses.
 *
 * @param fields of {@code BrainFlowInputParams}, by BrainFlow's names
 * @param connect false to only load the driver and describe the board
 */
record BoardRequest(
    String jar,
    Board board,
    int master,
    Map<String, String> fields,
    List<String> commands,
    boolean connect) {

  BoardRequest withoutConnecting() {
    return new BoardRequest(jar, board, master, fields, commands, false);
  }

  void write(DataOutputStream out) throws IOException {
    out.writeUTF(jar);
    out.writeUTF(board.name());
    out.writeInt(board.id());
    out.writeInt(master);
    BoardMessages.writeMap(out, fields);
    BoardMessages.writeTexts(out, commands);
    out.writeBoolean(connect);
    out.flush();
  }

  static BoardRequest read(DataInputStream in) throws IOException {
    return new BoardRequest(
        in.readUTF(),
        new Board(in.readUTF(), in.readInt()),
        in.readInt(),
        BoardMessages.readMap(in),
        BoardMessages.readTexts(in),
        in.readBoolean());
  }
}
