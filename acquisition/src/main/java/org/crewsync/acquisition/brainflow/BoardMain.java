package org.crewsync.acquisition.brainflow;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The child process of one headset. It lives only while its standard input is open, and the system
 * closes that however the parent ends.
 */
final class BoardMain {
  /** Releasing a Muse takes four seconds. */
  static final Duration RELEASE = Duration.ofSeconds(6);

  static final String SOCKET = "link";

  private static final long POLL_MILLIS = 10;

  private final CountDownLatch stopping = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private final Path folder;

  private BoardMain(Path folder) {
    this.folder = folder;
  }

  /** Takes the private folder that the parent made. */
  public static void main(String[] arguments) {
    BoardMain child = new BoardMain(Path.of(arguments[0]));
    Runtime.getRuntime().addShutdownHook(new Thread(child::end));
    try {
      BoardRequest request = BoardRequest.read(new DataInputStream(System.in));
      new Thread(child::watchParent).start();
      child.run(request);
    } catch (IOException | InterruptedException e) {
      // The parent has gone, so there is nobody to tell.
    } finally {
      child.released.countDown();
      child.end();
    }
  }

  private void run(BoardRequest request) throws IOException, InterruptedException {
    SocketChannel link = SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve(SOCKET)));
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(link)));
    BoardErrors errors = new BoardErrors(request, folder);
    BoardShimCalls board = null;
    try {
      board = new BoardShimCalls(request);
      BoardMessages.Described described = new BoardMessages.Described(board.describe());
      if (!request.connect()) {
        BoardMessages.write(
            out,
            errors
                .driverProblem()
                .<BoardMessages.Message>map(BoardMessages.Failed::new)
                .orElse(described));
        return;
      }
      board.start();
      BoardMessages.write(out, described);
      while (!stopping.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        double[][] rows = board.read();
        if (rows[0].length > 0) {
          BoardMessages.write(out, stamped(rows));
        }
      }
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      BoardMessages.write(out, new BoardMessages.Failed(errors.explain(e)));
    } finally {
      release(board);
    }
  }

  /** Reads the two clocks again if the thread was held up between them. */
  private static BoardMessages.Rows stamped(double[][] rows) {
    for (int attempt = 1; ; attempt++) {
      long before = System.nanoTime();
      Instant wall = Instant.now();
      if (System.nanoTime() - before < 50_000 || attempt == 5) {
        return new BoardMessages.Rows(rows, wall.getEpochSecond() + wall.getNano() / 1e9, before);
      }
    }
  }

  private static void release(@Nullable BoardShimCalls board) {
    try {
      if (board != null) {
        board.release();
      }
    } catch (ReflectiveOperationException e) {
      // There was no session, or the device has gone.
    }
  }

  private void watchParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // A broken pipe says the same as a closed one.
    }
    end();
  }

  /** Halts even if the driver hangs. */
  private void end() {
    stopping.countDown();
    boolean clean = false;
    try {
      clean = released.await(RELEASE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      // Halt at once.
    } finally {
      delete(folder);
      Runtime.getRuntime().halt(clean ? 0 : 1);
    }
  }

  static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // Already gone.
    }
  }
}
