package org.crewsync.historian.journal;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.Text;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/**
 * One connection to the journal, with JDBC's ceremony kept out of sight. For one thread at a time.
 */
public final class Sql implements AutoCloseable {
  private static final int BUSY_MILLIS = 5_000;

  /** More than the writer and the forwarder use over and over. */
  private static final int STATEMENTS_KEPT = 48;

  /** Turns the present row into a value. */
  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Something done on a connection. */
  public interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  private interface Use<T> {
    T of(PreparedStatement statement) throws SQLException;
  }

  private final Connection connection;

  /** By their text, the longest unused first. Compiling one costs more than running it. */
  private final Map<String, PreparedStatement> idle = new LinkedHashMap<>();

  /** The file must exist, so that it has the permissions that we gave it. */
  public Sql(Path file, boolean readOnly) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    // As a URI, so that a '?' in the path is not taken for options.
    connection = config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString());
  }

  static SQLException damaged(RuntimeException cause) {
    return new SQLException(
        "a row makes no sense", null, SQLiteErrorCode.SQLITE_CORRUPT.code, cause);
  }

  public static boolean is(SQLException failure, SQLiteErrorCode code) {
    return (failure.getErrorCode() & 0xff) == code.code;
  }

  public static boolean isDamage(SQLException failure) {
    return is(failure, SQLiteErrorCode.SQLITE_CORRUPT)
        || is(failure, SQLiteErrorCode.SQLITE_NOTADB);
  }

  /** Completes "the journal cannot be used: ...". */
  public static String explain(SQLException failure) {
    if (isDamage(failure)) {
      return "the file is damaged";
    }
    return switch (SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xff)) {
      case SQLITE_FULL -> "the disk is full";
      case SQLITE_IOERR -> "the disk is full or failing";
      case SQLITE_BUSY -> "another program has locked it";
      case SQLITE_READONLY, SQLITE_PERM, SQLITE_CANTOPEN ->
          "it is missing, or permission is denied";
      default -> Text.oneLine(String.valueOf(failure.getMessage()));
    };
  }

  /** Runs statements that take no arguments, each to its end. */
  public void script(String statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(statements);
    }
  }

  /** Returns the number of rows changed. */
  public int change(String text, Object... arguments) throws SQLException {
    return run(text, arguments, PreparedStatement::executeUpdate);
  }

  public <T> List<T> list(Row<T> reader, String text, Object... arguments) throws SQLException {
    return run(
        text,
        arguments,
        statement -> {
          try (ResultSet rows = statement.executeQuery()) {
            List<T> values = new ArrayList<>();
            while (rows.next()) {
              values.add(reader.read(rows));
            }
            return values;
          }
        });
  }

  public <T> Optional<T> first(Row<T> reader, String text, Object... arguments)
      throws SQLException {
    return list(reader, text, arguments).stream().findFirst();
  }

  /** The first cell of the answer; zero if there is none. */
  public long number(String text, Object... arguments) throws SQLException {
    return first(row -> row.getLong(1), text, arguments).orElse(0L);
  }

  /** All of the work or none of it, with the write lock held from the start. */
  public <T> T writing(Work<T> work) throws SQLException {
    return transaction("BEGIN IMMEDIATE", work);
  }

  /** The work sees one state of the journal, and holds up no writer. */
  public <T> T reading(Work<T> work) throws SQLException {
    return transaction("BEGIN", work);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private <T> T transaction(String begin, Work<T> work) throws SQLException {
    script(begin);
    try {
      T result = work.run(this);
      script("COMMIT");
      return result;
    } catch (SQLException | RuntimeException e) {
      try {
        script("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw e;
    }
  }

  /** A statement that has failed is not used again. */
  private <T> T run(String text, Object[] arguments, Use<T> use) throws SQLException {
    PreparedStatement kept = idle.remove(text);
    PreparedStatement statement = kept != null ? kept : connection.prepareStatement(text);
    try {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      T result = use.of(statement);
      statement.clearParameters();
      keep(text, statement);
      return result;
    } catch (SQLException | RuntimeException e) {
      try {
        statement.close();
      } catch (SQLException sameFailure) {
        e.addSuppressed(sameFailure);
      }
      throw e;
    }
  }

  private void keep(String text, PreparedStatement statement) throws SQLException {
    PreparedStatement spare = idle.put(text, statement);
    if (spare == null && idle.size() > STATEMENTS_KEPT) {
      spare = idle.remove(idle.keySet().iterator().next());
    }
    if (spare != null) {
      spare.close();
    }
  }
}
