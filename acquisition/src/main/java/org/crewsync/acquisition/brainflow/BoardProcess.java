package org.crewsync.acquisition.brainflow;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.URISyntaxException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.core.Text;

/**
 * One run of a child process, seen from the parent. Samples come over a socket in its private
 * folder. Its output and error are discarded, as drivers print device addresses there.
 */
final class BoardProcess implements Closeable {
  private static final long POLL_MILLIS = 200;

  private final Deque<Closeable> resources = new ArrayDeque<>();
  private final Selector selector;
  private final Process process;
  private final DataInputStream in;
  private long deadline;

  /** Returns once the child has called back. */
  BoardProcess(BoardRequest request, Duration patience) throws IOException {
    try {
      deadline = System.nanoTime() + patience.toNanos();
      Path folder = Files.createTempDirectory("crewsync-board");
      resources.push(() -> BoardMain.delete(folder));
      selector = keep(Selector.open());
      ServerSocketChannel server = keep(ServerSocketChannel.open(StandardProtocolFamily.UNIX));
      server.bind(UnixDomainSocketAddress.of(folder.resolve(BoardMain.SOCKET)));
      server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
      Process child = command(folder).start();
      process = child;
      resources.push(() -> stop(child));
      request.write(new DataOutputStream(process.getOutputStream()));
      SocketChannel link;
      while ((link = server.accept()) == null) {
        if (!process.isAlive()) {
          throw new IOException("its process did not start (status " + process.exitValue() + ")");
        }
        pause();
      }
      keep(link).configureBlocking(false).register(selector, SelectionKey.OP_READ);
      in = new DataInputStream(new BufferedInputStream(input(link), 1 << 16));
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private <T extends Closeable> T keep(T resource) {
    resources.push(resource);
    return resource;
  }

  private static ProcessBuilder command(Path folder) {
    String classes =
        Stream.of(BoardMain.class, Text.class)
            .map(BoardProcess::location)
            .distinct()
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx192m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                "-Djna.tmpdir=" + folder,
                "-cp",
                classes,
                BoardMain.class.getName(),
                folder.toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    Map<String, String> environment = builder.environment();
    // Options meant for the daemon, such as a collector or a debug port, would clash.
    environment
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    // Where the decimal mark is a comma, BrainFlow cuts numbers off at the point.
    String all = environment.remove("LC_ALL");
    if (all != null) {
      environment.put("LC_CTYPE", all);
    }
    environment.put("LC_NUMERIC", "C");
    return builder;
  }

  private static String location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private InputStream input(SocketChannel link) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count;
        while ((count = link.read(ByteBuffer.wrap(into, offset, length))) == 0 && length > 0) {
          pause();
        }
        return count;
      }
    };
  }

  private void pause() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("closed");
    }
    if (System.nanoTime() - deadline > 0) {
      throw new SocketTimeoutException("its process does not answer");
    }
    selector.select(POLL_MILLIS);
    selector.selectedKeys().clear();
  }

  /**
   * The child's next message, which is of this type unless the child has failed.
   *
   * @param overdue the cause to give if none comes within the limit
   */
  <T extends BoardMessages.Message> T next(Class<T> type, Duration limit, String overdue)
      throws IOException {
    deadline = System.nanoTime() + limit.toNanos();
    try {
      BoardMessages.Message message = BoardMessages.read(in);
      if (message instanceof BoardMessages.Failed failed) {
        throw new IOException(failed.cause());
      }
      return type.cast(message);
    } catch (SocketTimeoutException e) {
      throw new IOException(overdue, e);
    } catch (EOFException e) {
      throw new IOException("its process ended unexpectedly", e);
    }
  }

  /** Lets the child release the device, then kills it. An interrupt does not cut this short. */
  private static void stop(Process child) throws IOException {
    try {
      child.getOutputStream().close();
    } finally {
      long grace = BoardMain.RELEASE.plusSeconds(1).toMillis();
      child.onExit().completeOnTimeout(child, grace, TimeUnit.MILLISECONDS).join();
      child
          .destroyForcibly()
          .onExit()
          .completeOnTimeout(child, grace, TimeUnit.MILLISECONDS)
          .join();
    }
  }

  @Override
  public void close() {
    while (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } catch (IOException e) {
        // The rest must still be closed.
      }
    }
  }
}
