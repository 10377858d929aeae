package org.crewsync.testkit;

import java.io.IOException;

/** Makes the kernel refuse this process's writes to files, as it does on a full disk. */
public final class Disk {
  private Disk() {}

  /** No file can be written beyond so many bytes, until {@link #free}. */
  public static void fillAt(long bytes) throws IOException {
    limitFileSize(String.valueOf(bytes));
  }

  public static void free() throws IOException {
    limitFileSize("unlimited");
  }

  private static void limitFileSize(String bytes) throws IOException {
    String prlimit = Prerequisites.program("prlimit").toString();
    String self = String.valueOf(ProcessHandle.current().pid());
    Process process = new ProcessBuilder(prlimit, "--pid", self, "--fsize=" + bytes + ":").start();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("prlimit ended with status " + process.exitValue());
    }
  }
}
