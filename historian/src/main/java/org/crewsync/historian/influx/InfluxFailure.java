package org.crewsync.historian.influx;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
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
      Pattern.compile("unable to parse|parsing failed|partial write");
  private static final Pattern DROPPED = Pattern.compile("dropped=(\\d{1,9})\"?}?\\s*$");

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
    BAD_STATEMENT
  }

  private final Kind kind;
  private final int dropped;

  InfluxFailure(Kind kind, String words) {
    this(kind, words, 0);
  }

  private InfluxFailure(Kind kind, String words, int dropped) {
    super(words);
    this.kind = kind;
    this.dropped = dropped;
  }

  static InfluxFailure ofWrite(int status, String body) {
    Optional<String> fault =
        Stream.of(POINT_FAULT, VAGUE_POINT_FAULT)
            .flatMap(words -> words.matcher(body).results())
            .map(MatchResult::group)
            .findFirst();
    if ((status == 400 || status == 422) && fault.isPresent()) {
      Matcher count = DROPPED.matcher(body);
      return new InfluxFailure(
          Kind.BAD_POINTS, fault.get(), count.find() ? Integer.parseInt(count.group(1)) : 0);
    }
    return status == 413
        ? new InfluxFailure(Kind.TOO_LARGE, "larger than the server's max-body-size")
        : of(status, body, Kind.UNAVAILABLE);
  }

  static InfluxFailure ofQuery(int status, String body) {
    return of(
        status,
        body,
        Set.of(400, 405, 422, 501).contains(status) && body.contains("\"error\"")
            ? Kind.BAD_STATEMENT
            : Kind.UNAVAILABLE);
  }

  /** An error that came inside an answer with status 200. */
  static InfluxFailure ofResult(String error) {
    return new InfluxFailure(
        error.startsWith("database not found") ? Kind.NO_DATABASE : Kind.BAD_STATEMENT,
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
    return new InfluxFailure(
        otherwise, "HTTP " + status + (body.isBlank() ? "" : " " + Text.quote(body.strip())));
  }
}
