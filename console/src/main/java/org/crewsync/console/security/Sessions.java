package org.crewsync.console.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.util.Base64;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.crewsync.console.http.Json;
import org.crewsync.console.http.RequestBody;
import org.crewsync.core.InputException;
import org.crewsync.supervision.access.Access;
import org.crewsync.supervision.access.Actor;

/** Says who is behind a request: a cookie for browsers, HTTP Basic for programs, or nobody. */
public final class Sessions {
  private static final String FACE = "HTTP";
  private static final String BASIC = "Basic ";

  private final Access access;
  private final boolean anonymousReads;
  private final Logins logins;
  private final String version;

  public Sessions(Access access, boolean anonymousReads, Logins logins, String version) {
    this.access = access;
    this.anonymousReads = anonymousReads;
    this.logins = logins;
    this.version = version;
  }

  public Actor actor(Context http) {
    Optional<Actor> known = secret(http).flatMap(logins::find).filter(access::mayRead);
    return known
        .or(() -> basic(http).map(header -> logInBasic(http, header)))
        .orElseGet(() -> anonymous(http));
  }

  /** For a stream: false once its user is removed, has logged out, or has been in for too long. */
  public BooleanSupplier stillAllowed(Context http) {
    Actor actor = actor(http);
    Optional<String> secret = secret(http);
    return () ->
        access.mayRead(actor) && (!actor.isLoggedIn() || secret.flatMap(logins::find).isPresent());
  }

  public void describe(Context http) {
    send(http, actor(http));
  }

  public void logIn(Context http) {
    RequestBody body = RequestBody.of(http);
    Actor actor = access.logIn(body.text("user"), body.text("password"), FACE, http.ip());
    secret(http).ifPresent(logins::remove);
    String secret = Logins.newSecret();
    logins.add(secret, actor);
    setCookie(http, secret);
    send(http, actor);
  }

  public void logOut(Context http) {
    secret(http).ifPresent(logins::remove);
    setCookie(http, "; Max-Age=0");
    send(http, anonymous(http));
  }

  private void send(Context http, Actor actor) {
    Json.send(
        http,
        Json.object()
            .with("user", actor.isLoggedIn() ? actor.name() : null)
            .with("role", access.role(actor))
            .with("mayAct", access.mayAct(actor))
            .with("version", access.mayRead(actor) ? version : null));
  }

  /** Remembered, since checking a password is slow on purpose, and is audited. */
  private Actor logInBasic(Context http, String header) {
    String[] parts;
    try {
      parts =
          new String(Base64.getDecoder().decode(header.substring(BASIC.length()).strip()), UTF_8)
              .split(":", 2);
    } catch (IllegalArgumentException e) {
      throw new InputException("the Authorization header is not valid Base64", e);
    }
    Actor actor = access.logIn(parts[0], parts.length == 2 ? parts[1] : "", FACE, http.ip());
    logins.add(secret(http).orElseThrow(), actor);
    return actor;
  }

  private Actor anonymous(Context http) {
    return access.anonymous(FACE, http.ip(), anonymousReads);
  }

  /** A password counts only at the address that proved it, so guesses always meet the throttle. */
  private static Optional<String> secret(Context http) {
    return basic(http)
        .map(header -> http.ip() + " " + header)
        .or(
            () ->
                Optional.ofNullable(http.cookie(cookieName(http)))
                    .filter(value -> value.matches("[0-9a-f]{64}")));
  }

  private static Optional<String> basic(Context http) {
    return Optional.ofNullable(http.header("Authorization"))
        .filter(header -> header.regionMatches(true, 0, BASIC, 0, BASIC.length()));
  }

  private static void setCookie(Context http, String value) {
    // Behind a proxy that ends TLS, only the origin tells that the browser's side is encrypted.
    boolean secure =
        http.req().isSecure() || String.valueOf(http.header("Origin")).startsWith("https://");
    http.header(
        "Set-Cookie",
        cookieName(http)
            + "="
            + value
            + "; Path=/; HttpOnly; SameSite=Strict"
            + (secure ? "; Secure" : ""));
  }

  /** Browsers share cookies between a host's ports, and two daemons may share a host. */
  private static String cookieName(Context http) {
    return (http.req().isSecure() ? "__Host-" : "") + "crewsync-" + http.req().getLocalPort();
  }
}
