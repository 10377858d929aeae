package org.crewsync.historian;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/**
 * Where the journal is forwarded to.
 *
 * @param retentionPolicy left out for the database's default
 * @param tokenEnv an API token of InfluxDB 2.x or 3.x, in place of a user name and password
 * @param caFile PEM certificates to trust in place of Java's own
 * @param createDatabase whether to create a missing database; never done with a token
 * @param timeout the longest that one request may take
 */
public record InfluxSettings(
    String url,
    @Default("crewsync") String database,
    @Nullable String retentionPolicy,
    @Nullable String username,
    @Nullable String passwordEnv,
    @Nullable Path passwordFile,
    @Nullable String tokenEnv,
    @Nullable Path tokenFile,
    @Nullable Path caFile,
    @Default("true") boolean createDatabase,
    @Default("30s") Duration timeout) {
  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}]{1,255}");

  public InfluxSettings {
    // No message repeats the address, which might hold a password.
    HttpUrl address = HttpUrl.parse(url);
    if (address == null) {
      throw new SettingsException("url", "write an address like http://127.0.0.1:8086");
    }
    SettingsException.check(
        address.username().isEmpty()
            && address.password().isEmpty()
            && address.query() == null
            && address.fragment() == null,
        "url",
        "must hold no log-in and no '?' or '#': use username, password-env and database");
    SettingsException.check(
        NAME.matcher(database).matches(), "database", "must be a name on one line");
    SettingsException.check(
        retentionPolicy == null || NAME.matcher(retentionPolicy).matches(),
        "retention-policy",
        "must be a name on one line");
    SettingsException.check(
        Stream.of(passwordEnv, passwordFile, tokenEnv, tokenFile).filter(Objects::nonNull).count()
            <= 1,
        "",
        "give only one of password-env, password-file, token-env and token-file");
    boolean hasPassword = passwordEnv != null || passwordFile != null;
    SettingsException.check(
        username != null || !hasPassword, "username", "is required with a password");
    SettingsException.check(
        username == null || hasPassword, "username", "needs password-env or password-file");
    SettingsException.check(
        caFile == null || address.isHttps(), "ca-file", "needs a url that starts with https://");
    SettingsException.check(
        timeout.toMillis() >= 100 && timeout.compareTo(Duration.ofHours(1)) <= 0,
        "timeout",
        "must be from 100ms to 1h");
  }

  public boolean usesToken() {
    return tokenEnv != null || tokenFile != null;
  }

  /** Names the place where points end up. */
  public String target() {
    return url.replaceAll("/+$", "") + " " + database + " " + Objects.toString(retentionPolicy, "");
  }
}
