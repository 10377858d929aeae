package org.crewsync.historian.influx;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.historian.InfluxSettings;
import org.influxdb.InfluxDB;
import org.influxdb.InfluxDBFactory;
import org.influxdb.dto.QueryResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Requests to InfluxDB's v1 API, from one thread at a time. Any thread may close it. */
public final class InfluxClient implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(InfluxClient.class);
  private static final int LONGEST_ERROR_BYTES = 16_384;
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

  private final InfluxSettings settings;
  private final Function<String, @Nullable String> environment;
  private final OkHttpClient http;
  private Optional<String> authorization;
  private @Nullable InfluxDB server;
  private volatile boolean closed;

  /** Reads secrets and certificates, but does not yet touch the network. */
  public InfluxClient(InfluxSettings settings, Function<String, @Nullable String> environment) {
    this.settings = settings;
    this.environment = environment;
    authorization = InfluxCredentials.authorization(settings, environment);
    OkHttpClient.Builder builder =
        new OkHttpClient.Builder()
            .callTimeout(settings.timeout())
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            // A redirected write turns into a GET, and the data are for the configured server
            // alone.
            .followRedirects(false)
            .addInterceptor(this::exchange);
    if (settings.caFile() != null) {
      InfluxCredentials.trust(settings.caFile(), builder);
    }
    http = builder.build();
  }

  public InfluxSettings settings() {
    return settings;
  }

  /** The failure as a line for people. */
  public String describe(InfluxFailure failure) {
    return "InfluxDB at "
        + Text.oneLine(settings.url())
        + ", database "
        + Text.quote(settings.database())
        + ": "
        + failure.words();
  }

  /** Creates the database if it is missing and the settings allow. */
  public void write(List<String> lines) throws InfluxFailure {
    try {
      post(lines);
    } catch (InfluxFailure e) {
      if (e.kind() != InfluxFailure.Kind.NO_DATABASE
          || !settings.createDatabase()
          || settings.usesToken()) {
        throw e;
      }
      try {
        query("CREATE DATABASE " + InfluxText.identifier(settings.database()));
      } catch (InfluxFailure refusal) {
        throw refusal.kind() == InfluxFailure.Kind.FORBIDDEN
            ? new InfluxFailure(
                e.kind(), "the database does not exist, and this user may not create it")
            : refusal;
      }
      LOG.info("Created the InfluxDB database {}", Text.quote(settings.database()));
      post(lines);
    }
  }

  /** Runs one statement. Times come back as milliseconds. */
  public List<QueryResult.Series> query(String statement) throws InfluxFailure {
    QueryResult answer;
    try {
      answer =
          server()
              .query(
                  new org.influxdb.dto.Query(statement, settings.database(), true),
                  TimeUnit.MILLISECONDS);
    } catch (RuntimeException e) {
      throw InfluxFailure.of(e);
    }
    if (answer != null && answer.hasError()) {
      throw InfluxFailure.ofResult(answer.getError());
    }
    if (answer == null || answer.getResults() == null) {
      throw new InfluxFailure(InfluxFailure.Kind.UNAVAILABLE, "the answer is not InfluxDB's");
    }
    List<QueryResult.Series> series = new ArrayList<>();
    for (QueryResult.Result result : answer.getResults()) {
      if (result.hasError()) {
        throw InfluxFailure.ofResult(result.getError());
      }
      series.addAll(Objects.requireNonNullElse(result.getSeries(), List.of()));
    }
    return series;
  }

  /** Also breaks off a request that is under way. */
  @Override
  public void close() {
    closed = true;
    http.dispatcher().cancelAll();
    http.connectionPool().evictAll();
  }

  private void post(List<String> lines) throws InfluxFailure {
    try {
      server()
          .write(
              settings.database(),
              settings.retentionPolicy(),
              InfluxDB.ConsistencyLevel.ONE,
              TimeUnit.MILLISECONDS,
              lines);
    } catch (RuntimeException e) {
      throw InfluxFailure.of(e);
    }
  }

  // Made late, because the library looks the host up at once and that may fail for a while.
  private InfluxDB server() {
    if (server == null) {
      server =
          InfluxDBFactory.connect(settings.url().replaceAll("/*$", "") + "/", http.newBuilder());
    }
    return server;
  }

  private Response exchange(Interceptor.Chain chain) throws IOException {
    if (closed) {
      throw new InfluxFailure(InfluxFailure.Kind.UNAVAILABLE, "stopping");
    }
    Request.Builder request = chain.request().newBuilder();
    authorization.ifPresent(value -> request.header("Authorization", value));
    Response response = chain.proceed(request.build());
    boolean isWrite = chain.request().url().encodedPath().endsWith("/write");
    // Only InfluxDB's own 204 proves a write: a log-in page in the way answers 200.
    if (response.code() == (isWrite ? 204 : 200)) {
      return response;
    }
    try (response) {
      if (response.code() == 401) {
        rereadSecret();
      }
      String body = response.peekBody(LONGEST_ERROR_BYTES).string();
      InfluxFailure failure =
          isWrite
              ? InfluxFailure.ofWrite(response.code(), body)
              : InfluxFailure.ofQuery(response.code(), body);
      throw failure.withRetryAfter(retryAfter(response.headers()));
    }
  }

  /** The header gives seconds, or a date on the server's clock (RFC 9110, 10.2.3). */
  private static Duration retryAfter(Headers headers) {
    String text = Objects.toString(headers.get("Retry-After"), "");
    Instant date = headers.getInstant("Retry-After");
    Duration wait =
        text.matches("\\d{1,18}")
            ? Duration.ofSeconds(Long.parseLong(text))
            : date == null
                ? Duration.ZERO
                : Duration.between(
                    Objects.requireNonNullElseGet(headers.getInstant("Date"), Instant::now), date);
    return wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, LONGEST_RETRY_AFTER));
  }

  /** Lets a corrected password file take effect without a restart. */
  private void rereadSecret() {
    try {
      authorization = InfluxCredentials.authorization(settings, environment);
    } catch (InputException e) {
      LOG.debug("Keeping the earlier secret", e);
    }
  }
}
