package org.crewsync.historian.purge;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.historian.Query;
import org.crewsync.historian.RunInfo;
import org.crewsync.historian.backup.Backup;
import org.crewsync.historian.journal.BlobFormat;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.journal.Sql;
import org.crewsync.historian.writing.AuditEvents;

/** Says what a purge has left that still bears on its selection. */
public final class Survivors {
  private static final int BACKUPS_NAMED = 5;

  private final Path dataDir;
  private final List<String> backups;

  /** Make this before the purge, which may erase the record of backups. */
  public Survivors(Path dataDir) {
    this.dataDir = dataDir;
    backups =
        AuditEvents.read(dataDir, Set.of(Backup.AUDIT_NAME)).stream()
            .map(CrewEvent::comment)
            .distinct()
            .toList();
  }

  /** A line for each kind of thing. */
  public List<String> after(PurgeSelection selection) {
    List<String> lines = new ArrayList<>();
    try {
      JournalHistory.ofExisting(dataDir).read(sql -> lines.addAll(inJournal(sql, selection)));
    } catch (InputException unreadable) {
      lines.add("All that the journal holds, since it cannot be read.");
    }
    List<String> latest =
        backups.subList(Math.max(0, backups.size() - BACKUPS_NAMED), backups.size());
    lines.add(
        backups.isEmpty()
            ? "Backups, if there are any."
            : "Backups, of which the latest went to "
                + Text.oneLine(String.join(", ", latest))
                + ".");
    lines.add(
        "Exports, reports, logs, what OPC UA clients have kept, and raw EEG that 'node --record' wrote.");
    return lines;
  }

  private static List<String> inJournal(Sql sql, PurgeSelection selection) throws SQLException {
    Query query = selection.query();
    String crews = JournalHistory.crews(query);
    String period = "time BETWEEN " + query.firstMillis() + " AND " + query.lastMillis();
    List<String> lines = new ArrayList<>();
    if (!selection.isForAllTime()) {
      Purge.Count outside =
          new Purge.Count(
              sql.number("SELECT count(*) FROM frame WHERE NOT " + period + crews),
              sql.number("SELECT count(*) FROM event WHERE NOT " + period + crews));
      lines.add("Outside the period: " + outside + " in the journal.");
    }
    List<RunInfo> runs =
        sql
            .list(
                row -> BlobFormat.run(row.getString(1), Instant.EPOCH, row.getBytes(2)),
                "SELECT crew, info FROM run WHERE last >= ? AND start <= ?" + crews,
                query.firstMillis(),
                query.lastMillis())
            .stream()
            .filter(run -> selection.member().map(run.members()::contains).orElse(true))
            .toList();
    if (selection.member().isPresent()) {
      String member = selection.member().get();
      Set<String> larger =
          runs.stream()
              .filter(run -> run.members().size() > 2)
              .map(RunInfo::crew)
              .collect(Collectors.toCollection(TreeSet::new));
      if (!larger.isEmpty()) {
        lines.add(
            "The values, state and alarms of crew "
                + String.join(", ", larger)
                + " and its other seats, to which "
                + member
                + " contributed.");
      }
      if (runs.stream().anyMatch(run -> run.members().size() == 2)) {
        lines.add(
            "In a crew of two, the other seat's own values, signal status and raw EEG. The crew's values, state and alarms were the pair's, and are erased.");
      }
      long texts =
          sql.number(
              "SELECT count(*) FROM event WHERE crew <> '' AND comment <> '' AND (user <> '' OR kind = 'marker') AND name <> ? AND "
                  + period
                  + crews,
              Purge.AUDIT_NAME);
      if (texts > 0) {
        lines.add(
            "Other events whose free text may mention "
                + member
                + " ("
                + texts
                + "): see export --events.");
      }
    }
    if (!runs.isEmpty()) {
      lines.add(
          "The records of runs ("
              + runs.size()
              + "), with their seats' ids and the names of replayed files: see export --runs.");
    }
    lines.add("The audit events of this purge and earlier ones.");
    return lines;
  }
}
