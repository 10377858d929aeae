package org.crewsync.console.http;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.crewsync.alarm.AlarmRefusal;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.supervision.access.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever went wrong into a status and {@code {"error": "one line"}}. */
public final class HttpErrors {
  private static final Logger LOG = LoggerFactory.getLogger(HttpErrors.class);

  /** Jetty's code for cutting the connection. */
  private static final int ABORT = -1;

  private HttpErrors() {}

  public static HttpResponseException of(HttpStatus status, String message) {
    return new HttpResponseException(status.getCode(), message);
  }

  public static void answer(Exception problem, Context http) {
    int status = status(problem);
    String message = String.valueOf(problem.getMessage());
    if (status == HttpStatus.INTERNAL_SERVER_ERROR.getCode()) {
      message = "an internal fault, which the daemon's log describes";
      boolean clientLeft =
          http.res().isCommitted()
              && (problem instanceof IOException || problem instanceof UncheckedIOException);
      if (!clientLeft) {
        LOG.error("The request for {} failed", Text.quote(http.path()), problem);
      }
    }
    if (http.res().isCommitted()) {
      abort(http);
      return;
    }
    http.res().resetBuffer();
    http.res().setHeader("Content-Disposition", null);
    Json.send(http.status(status), Json.object().with("error", message));
  }

  /** So that half a download is never taken for a whole one. */
  private static void abort(Context http) {
    try {
      http.res().sendError(ABORT);
    } catch (IOException gone) {
      LOG.debug("The client has gone", gone);
    }
  }

  private static int status(Exception problem) {
    if (problem instanceof HttpResponseException known) {
      return known.getStatus();
    }
    HttpStatus status =
        problem instanceof InputException
            ? HttpStatus.BAD_REQUEST
            : HttpStatus.INTERNAL_SERVER_ERROR;
    if (problem instanceof Refusal refusal) {
      status =
          switch (refusal.reason()) {
            case NOT_LOGGED_IN -> HttpStatus.UNAUTHORIZED;
            case THROTTLED -> HttpStatus.TOO_MANY_REQUESTS;
            case FORBIDDEN -> HttpStatus.FORBIDDEN;
            case INVALID -> HttpStatus.BAD_REQUEST;
            case UNKNOWN -> HttpStatus.NOT_FOUND;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
          };
    } else if (problem instanceof AlarmRefusal refusal) {
      status =
          switch (refusal.reason()) {
            case UNKNOWN_ALARM -> HttpStatus.NOT_FOUND;
            case SHELF_OUT_OF_RANGE -> HttpStatus.BAD_REQUEST;
            default -> HttpStatus.CONFLICT;
          };
    }
    return status.getCode();
  }
}
