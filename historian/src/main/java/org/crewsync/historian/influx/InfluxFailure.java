package org.crewsync.historian.influx;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.crewsync.core.Text;

/**
 * A request to InfluxDB that failed, sorted by what can be done about it. The client library's own
 * exceptions drop the HTTP status and call some permanent failures worth a retry.
 */
public final class InfluxFailure extends IOException {
  private static final long serialVersionUID = 1;
  // A proxy or a TLS port answers 400 too, and that must not cost any point. The server's text goes
  // on to quote the point, so only these words of it are kept.
  private static final Pattern POINT_FAULT =
      Pattern.compile(
          "field type conflict|beyond retention policy|outside retention policy|max-values-per-tag|max-series-per-database"
              + "|time outside range|max key length exceeded|invalid column type|schema conflict");
  private static final Pattern VAGUE_POINT_FAULT =
      Pattern.compile("unable to parse|parsing failed|line protocol parsing error|partial write");
  // From 1.12 and 2.7.12, the names of the database and the retention policy follow the count.
  private static final Pattern DROPPED =
      Pattern.compile("dropped=(\\d{1,9})(?: for (?:database|retention policy): [^=]*)?\"?}?\\s*$");
  // The rest are InfluxDB 3's. A quote in a point's own text is escaped, so it cannot pass for
  // these.
  private static final Pattern REFUSED_LINE = Pattern.compile("[{,]\"line_number\":(\\d{1,6})[,}]");
  private static final Pattern SCHEMA_LIMIT =
      Pattern.compile(
          "[{,]\"error(?:_message)?\":\"((?:Update to schema|Adding a new database) would exceed [^\"]{1,200})");
  private static final Pattern FILE_LIMIT = Pattern.compile("exceed(ing the)? file limit");
  private static final Pattern NO_DATABASE =
      Pattern.compile("database not found.*|Database .* not found");

  /** What the failure says about trying again. */
  public enum Kind {
    /** The server is away, slow or busy, or the settings are wrong: all may work later. */
    UNAVAILABLE,
    LOG_IN_REFUSED,
    FORBIDDEN,
    NO_DATABASE,
    /** Fewer points at once may work. */
    TOO_LARGE,
    /** The server will never take some of these points. */
    BAD_POINTS,
    /** The server understood the statement and would not run it. */
    BAD_STATEMENT,
    /** A query for a shorter period may work. */
    TOO_MANY_FILES
  }

  private final Kind kind;
  private int dropped;
  private int refusedLine;
  private Duration retryAfter = Duration.ZERO;

  InfluxFailure(Kind kind, String words) {
    super(words);
    this.kind = kind;
  }

  static InfluxFailure ofWrite(int status, String body) {
    // The server blames a line for this, with 400 or 422, but the points are good and will fit once
    // it has room.
    Matcher limit = SCHEMA_LIMIT.matcher(body);
    if (limit.find()) {
      return new InfluxFailure(
          Kind.UNAVAILABLE,
          Text.oneLine(limit.group(1)) + "; delete tables or databases that are not needed");
    }
    Optional<String> fault =
        Stream.of(POINT_FAULT, VAGUE_POINT_FAULT)
            .flatMap(words -> words.matcher(body).results())
            .map(MatchResult::group)
            .findFirst();
    if ((status == 400 || status == 422) && fault.isPresent()) {
      InfluxFailure failure = new InfluxFailure(Kind.BAD_POINTS, fault.get());
      failure.dropped = number(DROPPED, body);
      failure.refusedLine = number(REFUSED_LINE, body);
      return failure;
    }
    return status == 413
        ? new InfluxFailure(Kind.TOO_LARGE, "larger than the server's max-body-size")
        : of(status, body, Kind.UNAVAILABLE);
  }

  static InfluxFailure ofQuery(int status, String body) {
    if (FILE_LIMIT.matcher(body).find()) {
      return ofResult(body);
    }
    return of(
        status,
        body,
        Set.of(400, 405, 422, 501).contains(status)
                && (body.contains("\"error\"") || body.contains("\"code\""))
            ? Kind.BAD_STATEMENT
            : Kind.UNAVAILABLE);
  }

  /** An error that came inside an answer with status 200. */
  static InfluxFailure ofResult(String error) {
    if (FILE_LIMIT.matcher(error).find()) {
      return new InfluxFailure(
          Kind.TOO_MANY_FILES,
          "the server would read too many files; raise its --query-file-limit");
    }
    return new InfluxFailure(
        NO_DATABASE.matcher(error).matches() ? Kind.NO_DATABASE : Kind.BAD_STATEMENT,
        Text.oneLine(error));
  }

  /** Whatever the client library threw. */
  public static InfluxFailure of(RuntimeException thrown) {
    Throwable root = thrown;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof InfluxFailure failure) {
        return failure;
      }
      String words =
          cause instanceof InterruptedIOException
              ? "no answer in time"
              : cause instanceof ConnectException
                  ? "cannot connect"
                  : cause instanceof UnknownHostException
                      ? "the host name is unknown"
                      : cause instanceof SSLException
                          ? "TLS failed; check url and ca-file ("
                              + Text.quote(String.valueOf(cause.getMessage()))
                              + ")"
                          : "";
      if (!words.isEmpty()) {
        return new InfluxFailure(Kind.UNAVAILABLE, words);
      }
      root = cause;
    }
    return new InfluxFailure(
        Kind.UNAVAILABLE,
        "no usable answer ("
            + Text.quote(Objects.toString(root.getMessage(), "the connection was closed"))
            + ")");
  }

  public Kind kind() {
    return kind;
  }

  /** How many points the server says it refused; zero if it does not say. */
  public int dropped() {
    return dropped;
  }

  /** The line of the request that the server blames, counted from 1; zero if it does not say. */
  public int refusedLine() {
    return refusedLine;
  }

  /** How long the server asked to be left alone; zero if it did not. */
  public Duration retryAfter() {
    return retryAfter;
  }

  InfluxFailure withRetryAfter(Duration wait) {
    retryAfter = wait;
    return this;
  }

  public String words() {
    return String.valueOf(getMessage());
  }

  private static InfluxFailure of(int status, String body, Kind otherwise) {
    if (status == 401) {
      return new InfluxFailure(
          Kind.LOG_IN_REFUSED,
          "the log-in was refused (HTTP 401); check the username, password or token");
    }
    if (status == 403) {
      return new InfluxFailure(
          Kind.FORBIDDEN, "this user may not do that (HTTP 403); check its grants");
    }
    if (status == 404 && body.contains("database not found")) {
      return new InfluxFailure(Kind.NO_DATABASE, "the database does not exist");
    }
    if (status == 404 && body.toLowerCase(Locale.ROOT).contains("dbrp")) {
      return new InfluxFailure(
          Kind.UNAVAILABLE,
          "no bucket is mapped to this database and retention policy; see influx v1 dbrp list");
    }
    return new InfluxFailure(
        otherwise, "HTTP " + status + (body.isBlank() ? "" : " " + Text.quote(body.strip())));
  }

  private static int number(Pattern pattern, String body) {
    Matcher found = pattern.matcher(body);
    return found.find() ? Integer.parseInt(found.group(1)) : 0;
  }
}
