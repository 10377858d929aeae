package org.crewsync.acquisition.file.eeglab;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.frames.Matrix;

/** What a variable or field of a MATLAB file holds. */
sealed interface MatValue {
  MatValue NOTHING = new Elements(List.of());

  record Characters(String text) implements MatValue {}

  /** The elements of a cell array or a struct array; none for what is empty or not understood. */
  record Elements(List<MatValue> values) implements MatValue {}

  record Struct(Map<String, MatValue> fields) implements MatValue {
    MatValue get(String name) {
      return fields.getOrDefault(name, NOTHING);
    }

    double number(String name) {
      return get(name) instanceof Numbers numbers ? numbers.first() : Double.NaN;
    }

    /** The text, the number as text, or nothing. */
    String text(String name) {
      return get(name) instanceof Characters characters
          ? characters.text().trim()
          : Double.isFinite(number(name))
              ? BigDecimal.valueOf(number(name)).stripTrailingZeros().toPlainString()
              : "";
    }

    List<Struct> structs(String name) {
      List<MatValue> all =
          get(name) instanceof Elements elements ? elements.values() : List.of(get(name));
      return all.stream().filter(Struct.class::isInstance).map(Struct.class::cast).toList();
    }
  }

  /**
   * An array whose columns follow each other.
   *
   * @param variable where in the file its variable's content begins
   * @param offset of its first value from there, after any inflating
   */
  record Numbers(double first, Matrix shape, long variable, boolean compressed, long offset)
      implements MatValue {
    InputStream open(Input input) {
      InputStream stream = content(input, variable, compressed);
      try {
        stream.skipNBytes(offset);
        return stream;
      } catch (IOException e) {
        throw input.error(e);
      }
    }
  }

  /** The bytes of the variable at a position, inflated if they are compressed. */
  static InputStream content(Input input, long position, boolean compressed) {
    InputStream bytes = input.stream(position);
    return new BufferedInputStream(
        compressed ? new InflaterInputStream(new BufferedInputStream(bytes)) : bytes);
  }
}
