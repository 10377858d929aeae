package org.crewsync.benchmarks.speed;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * How far a {@code series.csv} is from the reference's table, at worst. A missing value is
 * infinitely far.
 *
 * @param relative in a value
 * @param z in a z, which is not relative
 */
record Agreement(int values, double relative, double z) {
  static Agreement of(Path reference, Path series) throws IOException {
    Map<String, NamedCsvRecord> ours = read(series);
    Map<String, NamedCsvRecord> theirs = read(reference);
    double relative = 0;
    double z = 0;
    for (Map.Entry<String, NamedCsvRecord> row : theirs.entrySet()) {
      NamedCsvRecord own = ours.get(row.getKey());
      if (own == null || own.getField("value").isEmpty()) {
        return new Agreement(theirs.size(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      }
      NamedCsvRecord expected = row.getValue();
      relative = Math.max(relative, Math.abs(number(own, "value") / number(expected, "value") - 1));
      if (!expected.getField("z").isEmpty()) {
        z = Math.max(z, Math.abs(number(own, "z") - number(expected, "z")));
      }
    }
    return new Agreement(theirs.size(), relative, z);
  }

  boolean isWithinTolerance() {
    return values > 0 && relative <= 1e-4 && z <= 0.02;
  }

  private static Map<String, NamedCsvRecord> read(Path file) throws IOException {
    Map<String, NamedCsvRecord> rows = new HashMap<>();
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      for (NamedCsvRecord row : reader) {
        rows.put(number(row, "elapsed") + row.getField("metric") + row.getField("scope"), row);
      }
    }
    return rows;
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }
}
