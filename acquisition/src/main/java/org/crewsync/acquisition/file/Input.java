package org.crewsync.acquisition.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.text.TextEncoding;
import org.crewsync.core.text.TextRows;

/**
 * A file being read: how to read it, and where to say what is wrong with it.
 *
 * @param unpacked the files that came out of an archive with it, by the paths that messages show
 */
public record Input(
    Path path, ReadOptions options, Warnings warnings, Map<Path, Unpacked> unpacked) {

  private static final Pattern EXTENSION = Pattern.compile("\\.\\w{1,8}$");

  private static final Pattern PLACE = Pattern.compile("\\b(line|byte|to) \\d+");

  public Input(Path path, ReadOptions options, Warnings warnings) {
    this(path, options, warnings, Map.of());
  }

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
    warnings.add(path + PLACE.matcher(problem).replaceAll(""), describe(problem));
  }

  /**
   * A file beside this one that belongs to it: as this one names it, or, since people rename all
   * the parts together, with this one's name.
   *
   * @param named perhaps with the folders of another computer; or empty
   */
  public Optional<Input> companion(String named, String extension) {
    Matcher own = EXTENSION.matcher(named);
    String stem =
        EXTENSION
            .matcher(String.valueOf(path.getFileName()).replaceFirst("(?i)\\.gz$", ""))
            .replaceFirst("");
    // A renamed copy's header still names the original, which may lie in the same folder.
    return Stream.of(
            stem + (own.find() ? own.group() : extension),
            named,
            stem + extension,
            stem + extension.toUpperCase(Locale.ROOT))
        .flatMap(name -> sibling(name).stream())
        .findFirst();
  }

  /** The file of that name in the same folder or archive, if there is one. */
  public Optional<Input> sibling(String named) {
    String name = named.substring(Math.max(named.lastIndexOf('/'), named.lastIndexOf('\\')) + 1);
    Path other = path.resolveSibling(plainName(name));
    if (!unpacked.containsKey(other)) {
      try {
        other = path.resolveSibling(name);
      } catch (InvalidPathException e) {
        return Optional.empty();
      }
    }
    return unpacked.containsKey(other) || Files.isRegularFile(other)
        ? Optional.of(new Input(other, options, warnings, unpacked))
        : Optional.empty();
  }

  public long size() {
    try (Content content = open()) {
      return content.size();
    } catch (IOException e) {
      throw error(e);
    }
  }

  /** The first bytes, or all of a shorter file. */
  public byte[] start(int count) {
    try (InputStream stream = stream(0)) {
      return stream.readNBytes(count);
    } catch (IOException e) {
      throw error(e);
    }
  }

  /** The bytes from a position on, unbuffered. */
  public InputStream stream(long from) {
    return open().stream(from);
  }

  public Charset charset() {
    return TextEncoding.of(start(TextEncoding.SAMPLE_BYTES), options.encoding());
  }

  public TextRows rows(Charset charset, char separator) {
    return new TextRows(new InputStreamReader(stream(0), charset), separator, this::error);
  }

  Content open() {
    Content content = unpacked.get(path);
    try {
      return content != null ? content : Content.open(path);
    } catch (IOException e) {
      throw error(e);
    }
  }

  /** A name in an archive without its folders, and in characters that a path may hold anywhere. */
  static String plainName(String name) {
    return name.replaceFirst("(?s).*[/\\\\]", "").replaceAll("[^\\w .,()+=-]+", "_");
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
