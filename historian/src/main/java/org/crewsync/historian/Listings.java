package org.crewsync.historian;

import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.crewsync.core.text.CsvWriter;
import org.crewsync.historian.influx.InfluxDeletion;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.journal.Sql;

/** The small CSV files in which the journal tells about itself. */
public final class Listings {
  private Listings() {}

  /** A row for each fact of each run: its version, members, sources, metrics and settings. */
  public static void runs(History history, Query query, Writer out) {
    CsvWriter csv = new CsvWriter(out, "start", "crew", "kind", "name", "value");
    for (RunInfo run : history.runs(query)) {
      String start = csv.time(run.start()).text(run.crew()).takeCells();
      Consumer<List<String>> fact =
          cells -> csv.plain(start).text(cells.toArray(String[]::new)).endRow();
      fact.accept(List.of("version", "crewsync", run.version()));
      run.members().forEach(member -> fact.accept(List.of("member", member, "")));
      run.sources().forEach(source -> fact.accept(List.of("source", "", source)));
      run.metrics()
          .forEach(metric -> fact.accept(List.of("metric", metric.name(), metric.title())));
      run.settings().forEach((key, value) -> fact.accept(List.of("setting", key, value)));
    }
    csv.flush();
  }

  /** A row for each crew and reason with points that InfluxDB refused, and for each deletion. */
  public static void setAside(Path dataDir, Query query, Writer out) {
    JournalHistory journal = JournalHistory.ofExisting(dataDir);
    CsvWriter csv =
        new CsvWriter(out, "kind", "crew", "first", "last", "points", "reason", "statement");
    Sql.Row<String> points =
        row ->
            csv.text("points", row.getString(1))
                .time(Instant.ofEpochMilli(row.getLong(2)))
                .time(Instant.ofEpochMilli(row.getLong(3)))
                .text(row.getString(4), row.getString(5), "")
                .takeCells();
    Sql.Row<String> deletion =
        row ->
            csv.text(
                    "deletion",
                    "",
                    "",
                    "",
                    "",
                    row.getString("refusal"),
                    InfluxDeletion.read(row).statement())
                .takeCells();
    String refused =
        "SELECT crew, min(time), max(time), sum(points), reason FROM set_aside WHERE time BETWEEN ? AND ?"
            + JournalHistory.crews(query)
            + " GROUP BY crew, reason ORDER BY 2";
    journal
        .read(sql -> sql.list(points, refused, query.firstMillis(), query.lastMillis()))
        .forEach(row -> csv.plain(row).endRow());
    journal
        .read(sql -> sql.list(deletion, "SELECT * FROM erasure WHERE refusal <> '' ORDER BY id"))
        .forEach(row -> csv.plain(row).endRow());
    csv.flush();
  }
}
