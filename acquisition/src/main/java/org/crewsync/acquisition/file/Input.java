package org.crewsync.acquisition.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.text.TextEncoding;
import org.crewsync.core.text.TextRows;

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

  /** The first bytes, or all of a shorter file. */
  public byte[] start(int count) {
    try (InputStream stream = Files.newInputStream(path)) {
      return stream.readNBytes(count);
    } catch (IOException e) {
      throw error(e);
    }
  }

  public Charset charset() {
    return TextEncoding.of(start(TextEncoding.SAMPLE_BYTES), options.encoding());
  }

  public TextRows rows(Charset charset, char separator) {
    try {
      return new TextRows(
          new InputStreamReader(Files.newInputStream(path), charset), separator, this::error);
    } catch (IOException e) {
      throw error(e);
    }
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
