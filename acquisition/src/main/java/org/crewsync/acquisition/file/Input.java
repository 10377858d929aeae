package org.crewsync.acquisition.file;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;

/** A file being read: how to read it, and where to say what is wrong with it. */
public record Input(Path path, ReadOptions options, Warnings warnings) {

  public String name() {
    return Text.oneLine(String.valueOf(path.getFileName()));
  }

  public String describe(String problem) {
    return Text.oneLine(path + ": " + problem);
  }

  public InputException error(String problem) {
    return new InputException(describe(problem));
  }

  public InputException error(IOException cause) {
    return InputException.of(path, cause);
  }

  public void warn(String problem) {
    warnings.add(describe(problem));
  }

  public Input sibling(Path other) {
    return new Input(other, options, warnings);
  }

  /** A number for a message: up to two decimals, with no trailing zeros. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(2, RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString()
        : "unknown";
  }
}
