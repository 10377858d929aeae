package org.crewsync.historian.purge;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.historian.influx.InfluxFailure;
import org.crewsync.historian.journal.BlobFormat;
import org.crewsync.historian.journal.DataDirectory;
import org.crewsync.historian.journal.JournalHistory;
import org.crewsync.historian.journal.JournalSchema;
import org.crewsync.historian.journal.Sql;
import org.jspecify.annotations.Nullable;

/** Refuses a crew or member that no store knows, so that a mistyped purge is not a success. */
public final class StoredIds {
  private final PurgeSelection selection;
  private final Map<String, Set<String>> members = new TreeMap<>();

  StoredIds(PurgeSelection selection) {
    this.selection = selection;
  }

  public void add(String crew, Collection<String> ids) {
    members.computeIfAbsent(crew, unused -> new TreeSet<>()).addAll(ids);
  }

  /**
   * Lets the selection pass if a store knows its ids, or if only one that cannot be asked could.
   */
  void require(Path dataDir, Consumer<StoredIds> elsewhere, @Nullable InfluxContents influx) {
    Path file = DataDirectory.journal(dataDir);
    try {
      if (Files.exists(file)) {
        new JournalHistory(dataDir).read(sql -> JournalSchema.check(sql, file) && addJournal(sql));
      }
      if (!hasSelection()) {
        elsewhere.accept(this);
      }
    } catch (InputException unreadable) {
      return; // Erasing will fail on the same store, and say so.
    }
    try {
      if (hasSelection() || (influx != null && influx.knows(selection))) {
        return;
      }
    } catch (InfluxFailure unreachable) {
      if (members.isEmpty()) {
        return;
      }
    }
    throw refusal();
  }

  /**
   * Runs outlive their rows, and the audit event outlives a purged crew, which may be purged again.
   */
  private boolean addJournal(Sql sql) throws SQLException {
    sql.list(
            row -> BlobFormat.run(row.getString(1), Instant.EPOCH, row.getBytes(2)),
            "SELECT crew, info FROM run")
        .forEach(run -> add(run.crew(), run.members()));
    sql.list(row -> row.getString(1), "SELECT DISTINCT crew FROM event WHERE crew <> ''")
        .forEach(crew -> add(crew, List.of()));
    return true;
  }

  private boolean hasSelection() {
    return knowsCrew() && selection.member().map(seats()::contains).orElse(true);
  }

  private InputException refusal() {
    String typed = (knowsCrew() ? selection.member() : selection.crew()).orElseThrow();
    Set<String> choices = knowsCrew() ? seats() : members.keySet();
    return new InputException(
        "nothing was erased, since no "
            + (knowsCrew() ? "member " : "crew ")
            + Text.quote(typed)
            + (knowsCrew() ? selection.crew().map(crew -> " of crew " + crew).orElse("") : "")
            + " is stored"
            + (choices.isEmpty() ? "" : "; " + Text.suggest(typed, choices)));
  }

  private boolean knowsCrew() {
    return selection.crew().map(members::containsKey).orElse(true);
  }

  private Set<String> seats() {
    return members.entrySet().stream()
        .filter(crew -> selection.query().allowsCrew(crew.getKey()))
        .flatMap(crew -> crew.getValue().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
