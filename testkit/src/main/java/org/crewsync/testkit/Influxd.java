package org.crewsync.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * A real InfluxDB 1.x in a folder of its own, on loopback ports, with usage reporting off. Its
 * queries use none of crewsync's code. The calling test is skipped where there is no influxd.
 */
public final class Influxd implements AutoCloseable {
  /** With {@link Option#LOG_IN}, the administrator. */
  public static final String USER = "admin";

  public static final String PASSWORD = "p\u00e4ss w:rd";

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** What the server demands of its clients. */
  public enum Option {
    LOG_IN,
    TLS
  }

  private final Path program = Prerequisites.program("influxd");
  private final Path folder;
  private final boolean tls;
  private final int port = Ports.free();
  private final Map<String, String> settings = new HashMap<>();
  private final HttpClient http;
  private final Thread reaper = new Thread(this::kill);
  private volatile @Nullable Process process;

  private Influxd(Path folder, Set<Option> options) throws IOException, GeneralSecurityException {
    this.folder = Files.createDirectories(folder);
    tls = options.contains(Option.TLS);
    HttpClient.Builder client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    if (tls) {
      client.sslContext(makeCertificate());
    }
    http = client.build();
    // Debian's build and InfluxData's name the reporting switch differently.
    Files.writeString(
        folder.resolve("influxdb.conf"), "reporting-enabled = false\nreporting-disabled = true\n");
    set("meta.dir", folder.resolve("meta"));
    set("data.dir", folder.resolve("data"));
    set("data.wal-dir", folder.resolve("wal"));
    set("data.query-log-enabled", false);
    set("monitor.store-enabled", false);
    set("http.bind-address", "127.0.0.1:" + port);
    set("http.log-enabled", false);
    set("http.auth-enabled", options.contains(Option.LOG_IN));
    set("http.https-enabled", tls);
    set("http.https-certificate", caFile());
    set("http.https-private-key", folder.resolve("key.pem"));
  }

  /** Starts a server that keeps its files in the folder, and waits until it answers. */
  public static Influxd start(Path folder, Option... options) {
    try {
      Influxd server = new Influxd(folder, Set.of(options));
      Runtime.getRuntime().addShutdownHook(server.reaper);
      server.restart();
      if (Set.of(options).contains(Option.LOG_IN)) {
        server.query(
            "", "CREATE USER " + USER + " WITH PASSWORD '" + PASSWORD + "' WITH ALL PRIVILEGES");
      }
      return server;
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public String url() {
    return (tls ? "https" : "http") + "://127.0.0.1:" + port;
  }

  /** With {@link Option#TLS}, the server's self-signed certificate. */
  public Path caFile() {
    return folder.resolve("certificate.pem");
  }

  /**
   * Changes a key of influxd's configuration, such as {@code http.max-body-size}, from the next
   * start on.
   */
  public void set(String key, Object value) {
    settings.put(
        "INFLUXDB_" + key.replaceAll("[.-]", "_").toUpperCase(Locale.ROOT), value.toString());
  }

  /** Stops the server if it runs, and starts it on the same port and files. */
  public void restart() {
    stop();
    set("bind-address", "127.0.0.1:" + Ports.free());
    Path log = folder.resolve("influxd.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                program.toString(), "run", "-config", folder.resolve("influxdb.conf").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("INFLUXDB_"));
    builder.environment().putAll(settings);
    try {
      Process started = builder.start();
      process = started;
      await()
          .atMost(PATIENCE)
          .pollInterval(Duration.ofMillis(50))
          .until(() -> !started.isAlive() || answers());
      if (!started.isAlive()) {
        throw new IllegalStateException("influxd ended:\n" + Files.readString(log));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asks the server to end, as a service manager would, and waits for that. */
  public void stop() {
    end(Process::destroy);
  }

  /**
   * Freezes the server or lets it go on. While it is frozen, connections are accepted and never
   * answered.
   */
  public void setFrozen(boolean frozen) throws IOException {
    String signal = "kill -" + (frozen ? "STOP " : "CONT ") + Objects.requireNonNull(process).pid();
    new ProcessBuilder("sh", "-c", signal).start().onExit().join();
  }

  /** Ends the server with no warning. */
  public void kill() {
    end(Process::destroyForcibly);
  }

  /**
   * The rows of a statement's answer, by column or grouping tag and without empty cells. Numbers
   * are doubles, and so is {@code time}, in milliseconds. An error in the answer is thrown.
   */
  public List<Map<String, Object>> query(String database, String statement) {
    String body =
        post(
            "/query?epoch=ms&db=" + URLEncoder.encode(database, UTF_8),
            "q=" + URLEncoder.encode(statement, UTF_8));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (InfluxJson result : InfluxJson.parse(body).get("results").items()) {
      if (result.members().containsKey("error")) {
        throw new IllegalStateException(statement + ": " + result.get("error").value());
      }
      for (InfluxJson series : result.get("series").items()) {
        series.get("values").items().forEach(cells -> rows.add(row(series, cells.items())));
      }
    }
    return rows;
  }

  /** Writes line protocol with times in milliseconds. */
  public void write(String database, String lines) {
    post("/write?precision=ms&db=" + URLEncoder.encode(database, UTF_8), lines);
  }

  @Override
  public void close() {
    kill();
    Runtime.getRuntime().removeShutdownHook(reaper);
  }

  private static Map<String, Object> row(InfluxJson series, List<InfluxJson> cells) {
    Map<String, InfluxJson> named = new HashMap<>(series.get("tags").members());
    for (int i = 0; i < cells.size(); i++) {
      named.put(String.valueOf(series.get("columns").items().get(i).value()), cells.get(i));
    }
    Map<String, Object> row = new TreeMap<>();
    named.forEach(
        (name, cell) -> Optional.ofNullable(cell.value()).ifPresent(value -> row.put(name, value)));
    return row;
  }

  private void end(Consumer<Process> how) {
    Process running = process;
    if (running != null) {
      how.accept(running);
      running.onExit().join();
    }
  }

  private boolean answers() throws InterruptedException {
    try {
      HttpRequest ping =
          HttpRequest.newBuilder(URI.create(url() + "/ping"))
              .timeout(Duration.ofSeconds(5))
              .build();
      return http.send(ping, HttpResponse.BodyHandlers.discarding()).statusCode() == 204;
    } catch (IOException notYet) {
      return false;
    }
  }

  private String post(String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url() + path))
            .timeout(PATIENCE)
            .header(
                "Authorization",
                "Basic "
                    + Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(UTF_8)))
            .header(
                "Content-Type",
                path.startsWith("/query") ? "application/x-www-form-urlencoded" : "text/plain")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() / 100 != 2) {
        throw new IllegalStateException("HTTP " + response.statusCode() + ": " + response.body());
      }
      return response.body();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Returns a context that trusts the new certificate. */
  private SSLContext makeCertificate() throws IOException, GeneralSecurityException {
    new ProcessBuilder(
            Prerequisites.program("openssl").toString(),
            "req",
            "-x509",
            "-nodes",
            "-newkey",
            "rsa:2048",
            "-subj",
            "/CN=influxd",
            "-addext",
            "subjectAltName=IP:127.0.0.1",
            "-keyout",
            "key.pem",
            "-out",
            caFile().getFileName().toString())
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("openssl.log").toFile())
        .start()
        .onExit()
        .join();
    KeyStore anchors = KeyStore.getInstance("PKCS12");
    anchors.load(null, null);
    try (InputStream pem = Files.newInputStream(caFile())) {
      anchors.setCertificateEntry(
          "influxd", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
    managers.init(anchors);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, managers.getTrustManagers(), null);
    return context;
  }
}
