package org.crewsync.daemon.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, if that is a terminal. */
final class Progress implements AutoCloseable {
  private static final int STEPS = 100;

  private @Nullable ProgressBar bar;

  Progress() {
    bar =
        isTerminal()
            ? new ProgressBarBuilder()
                .setTaskName("Analysing")
                .setInitialMax(STEPS)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setMaxRenderedLength(78)
                .clearDisplayOnFinish()
                .build()
            : null;
  }

  /** At 1 the bar goes, so that what is printed next has its line. */
  void show(double fraction) {
    if (fraction >= 1) {
      close();
    } else if (bar != null) {
      bar.stepTo(Math.round(fraction * STEPS));
    }
  }

  /** Java can only tell whether input and output both are terminals, but Linux says more. */
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
  private static boolean isTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return System.console() != null;
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
