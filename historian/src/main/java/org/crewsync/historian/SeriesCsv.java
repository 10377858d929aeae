package org.crewsync.historian;

import java.io.Writer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.text.CsvWriter;

/**
 * Streams updates as {@code series.csv}. An update's rows are sorted by metric, band, channels and
 * scope, so the file is the same wherever the update came from. A failing writer gives an {@link
 * UncheckedIOException}.
 */
public final class SeriesCsv {
  private static final Comparator<Series> ORDER =
      Comparator.comparing(Series::metric)
          .thenComparing(Series::band)
          .thenComparing(Series::channels)
          .thenComparingInt(series -> series.scope().members().size())
          .thenComparing(series -> series.scope().toString());
  private static final String HEADER =
      "time,elapsed,crew,phase,metric,band,channels,scope,value,index,z,quality";

  /** The place of a reading in its update, and the cells that name its series. */
  private record Row(int position, Series series, String cells) {}

  private final CsvWriter csv;
  private final Map<String, List<Row>> rowsByCrew = new HashMap<>();

  /** Writes the header. */
  public SeriesCsv(Writer out) {
    csv = new CsvWriter(out, HEADER.split(",", -1));
  }

  public void write(Update update) {
    csv.time(update.time()).fixed(update.elapsed().toMillis() / 1e3, 3);
    String start = csv.text(update.crew(), update.phase()).takeCells();
    for (Row row : rows(update)) {
      Reading reading = update.readings().get(row.position());
      csv.plain(start).plain(row.cells());
      csv.number(reading.value()).number(reading.index()).number(reading.z());
      csv.plain(reading.quality()).endRow();
    }
  }

  public void flush() {
    csv.flush();
  }

  /** A crew's series seldom change, so they are sorted and spelled out only when they do. */
  private List<Row> rows(Update update) {
    List<Reading> readings = update.readings();
    List<Row> rows = rowsByCrew.getOrDefault(update.crew(), List.of());
    if (rows.size() != readings.size()
        || !rows.stream()
            .allMatch(row -> row.series().equals(readings.get(row.position()).series()))) {
      rows =
          IntStream.range(0, readings.size())
              .mapToObj(position -> row(position, readings.get(position).series()))
              .sorted(Comparator.comparing(Row::series, ORDER))
              .toList();
      rowsByCrew.put(update.crew(), rows);
    }
    return rows;
  }

  private Row row(int position, Series series) {
    csv.text(series.metric(), series.band(), series.channels(), series.scope().toString());
    return new Row(position, series, csv.takeCells());
  }
}
