package org.crewsync.daemon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** A PrintWriter hides failures, and a file cut short by a full disk must not pass for whole. */
final class CheckedOutput extends Writer {
  private final PrintWriter out;

  CheckedOutput(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    out.write(text, offset, length);
    flush();
  }

  @Override
  public void flush() throws IOException {
    if (out.checkError()) {
      throw new IOException("the export is incomplete: standard output is closed or full");
    }
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}
