package org.crewsync.console.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.acquisition.HostClock;
import org.crewsync.core.settings.Durations;
import org.crewsync.supervision.access.Actor;

/**
 * Who has logged in, by a secret of which only a salted digest is kept. They end with the daemon.
 */
public final class Logins {
  private static final int MOST_PER_USER = 200;
  private static final SecureRandom RANDOM = new SecureRandom();

  private record Login(Actor actor, double expires) {}

  private final Map<String, Login> byDigest = new LinkedHashMap<>();
  private final String salt = newSecret();
  private final double lengthSeconds;
  private final HostClock clock;

  public Logins(Duration length, HostClock clock) {
    lengthSeconds = Durations.seconds(length);
    this.clock = clock;
  }

  static String newSecret() {
    byte[] bytes = new byte[32];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** A user with too many loses the oldest, so that nobody can push out someone else's. */
  public synchronized void add(String secret, Actor actor) {
    double now = clock.seconds();
    byDigest.values().removeIf(login -> login.expires() <= now);
    List<Login> own =
        byDigest.values().stream()
            .filter(login -> login.actor().name().equals(actor.name()))
            .toList();
    if (own.size() >= MOST_PER_USER) {
      byDigest.values().remove(own.get(0));
    }
    byDigest.put(digest(secret), new Login(actor, now + lengthSeconds));
  }

  public synchronized Optional<Actor> find(String secret) {
    return Optional.ofNullable(byDigest.get(digest(secret)))
        .filter(login -> login.expires() > clock.seconds())
        .map(Login::actor);
  }

  public synchronized void remove(String secret) {
    byDigest.remove(digest(secret));
  }

  private String digest(String secret) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest((salt + secret).getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
