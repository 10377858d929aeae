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
 */
record BoardRequest(
    String jar, int board, int master, Map<String, String> fields, List<String> commands) {

  void write(DataOutputStream out) throws IOException {
    out.writeUTF(jar);
    out.writeInt(board);
    out.writeInt(master);
    BoardMessages.writeMap(out, fields);
    BoardMessages.writeTexts(out, commands);
    out.flush();
  }

  static BoardRequest read(DataInputStream in) throws IOException {
    return new BoardRequest(
        in.readUTF(),
        in.readInt(),
        in.readInt(),
        BoardMessages.readMap(in),
        BoardMessages.readTexts(in));
  }
}
