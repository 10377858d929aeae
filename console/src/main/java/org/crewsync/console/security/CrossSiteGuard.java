package org.crewsync.console.security;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Set;
import org.crewsync.console.http.HttpErrors;
import org.crewsync.core.Text;

/** Keeps other sites from reading the console, framing it, or acting through a user's browser. */
public final class CrossSiteGuard {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final Exposure exposure;

  public CrossSiteGuard(Exposure exposure) {
    this.exposure = exposure;
  }

  public void check(Context http) {
    http.header("Content-Security-Policy", POLICY)
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "same-origin")
        .header("Cross-Origin-Resource-Policy", "same-origin")
        .header("Cache-Control", "no-store");
    String host = http.req().getServerName();
    if (!exposure.answersTo(host)) {
      throw HttpErrors.of(
          HttpStatus.MISDIRECTED_REQUEST,
          "the console does not answer to " + Text.quote(host) + ": add it to web.host-names");
    }
    boolean reads = Set.of("GET", "HEAD").contains(http.req().getMethod());
    if (!reads && isFromAnotherSite(http)) {
      throw HttpErrors.of(HttpStatus.FORBIDDEN, "this request comes from another site's page");
    }
  }

  /** Browsers always say where a POST or DELETE comes from, and other clients need not. */
  private static boolean isFromAnotherSite(Context http) {
    String site = http.header("Sec-Fetch-Site");
    String origin = http.header("Origin");
    return (site != null && !site.equals("same-origin"))
        || (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(http.host()));
  }
}
