package org.crewsync.console;

import io.javalin.Javalin;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.crewsync.analysis.feedback.ScaleSettings;
import org.crewsync.console.feedback.FeedbackRoute;
import org.crewsync.console.live.LiveCrews;
import org.crewsync.console.security.Exposure;
import org.crewsync.console.security.Tls;
import org.crewsync.core.InputException;
import org.crewsync.supervision.Supervision;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The web server. Start it before the crews, so that it sees all their notices. */
public final class Console implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Console.class);
  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(30);
  private static final int SPARE_THREADS = 16;

  /** Left to itself, the system would queue minutes of old values for a slow browser. */
  private static final int SEND_BUFFER_BYTES = 64 << 10;

  private final LiveCrews live;
  private final FeedbackRoute feedback;
  private final Javalin server;
  private final String url;

  private Console(LiveCrews live, FeedbackRoute feedback, Javalin server, String url) {
    this.live = live;
    this.feedback = feedback;
    this.server = server;
    this.url = url;
  }

  /**
   * Listens, whatever {@code settings.enabled()} says.
   *
   * @param scale that of the feedback view
   * @param dataDir where a self-signed certificate is kept, if one is needed
   * @throws InputException if the address, the port or the certificate cannot be used
   */
  public static Console start(
      WebSettings settings,
      ScaleSettings scale,
      Supervision supervision,
      Path dataDir,
      ReportWriter reports,
      String version) {
    Exposure exposure = Exposure.of(settings);
    SslContextFactory.Server tls =
        exposure.encrypted() ? Tls.of(settings, exposure.names(), dataDir) : null;
    LiveCrews live = new LiveCrews(supervision);
    FeedbackRoute feedback = new FeedbackRoute(supervision, scale);
    Routes routes = new Routes(settings, exposure, supervision, live, feedback, reports, version);
    Javalin server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.http.prefer405over404 = true;
              // A stream holds a thread, so there is one for every connection.
              QueuedThreadPool threads =
                  new QueuedThreadPool(settings.maxConnections() + SPARE_THREADS, 4);
              threads.setName("web");
              threads.setStopTimeout(1_000);
              config.jetty.threadPool = threads;
              config.jetty.addConnector(
                  (jetty, http) -> listen(jetty, http, settings, exposure, tls));
              routes.addTo(config.routes);
            });
    try {
      server.start();
    } catch (RuntimeException failure) {
      live.close();
      feedback.close();
      throw failure;
    }
    if (!exposure.address().isLoopbackAddress() && !exposure.encrypted()) {
      LOG.warn("web.allow-unencrypted: passwords and values cross the network in the clear");
    }
    return new Console(live, feedback, server, exposure.url(server.port()));
  }

  /** The page's address, ending in a slash. */
  public String url() {
    return url;
  }

  /** Ends the event streams, and stops listening. */
  @Override
  public void close() {
    live.close();
    server.stop();
    feedback.close();
  }

  private static ServerConnector listen(
      Server jetty,
      HttpConfiguration http,
      WebSettings settings,
      Exposure exposure,
      SslContextFactory.@Nullable Server tls) {
    http.setSendServerVersion(false);
    // The guard checks the Host header, and allows addresses that no certificate names.
    http.addCustomizer(new SecureRequestCustomizer(false));
    ServerConnector connector = new ServerConnector(jetty, tls, new HttpConnectionFactory(http));
    connector.setHost(exposure.address().getHostAddress());
    connector.setPort(settings.port());
    connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
    connector.setAcceptedSendBufferSize(SEND_BUFFER_BYTES);
    try {
      connector.open();
    } catch (IOException e) {
      throw new InputException(
          "web: cannot listen on %s port %s (%s): change web.port or web.bind"
              .formatted(
                  settings.bind(),
                  settings.port(),
                  Objects.requireNonNullElse(e.getCause(), e).getMessage()),
          e);
    }
    jetty.addBean(new NetworkConnectionLimit(settings.maxConnections(), connector));
    return connector;
  }
}
