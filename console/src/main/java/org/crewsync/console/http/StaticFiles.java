package org.crewsync.console.http;

import static java.util.Objects.requireNonNull;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files, from the class path. They hold no data, so they need no log-in. */
public final class StaticFiles {
  private static final String OWN = "/org/crewsync/console/";
  private static final String UPLOT =
      "/META-INF/resources/webjars/uplot/" + uplotVersion() + "/dist/";
  private static final Map<String, String> VENDOR =
      Map.of(
          "vendor/uplot.js", UPLOT + "uPlot.esm.js", "vendor/uplot.css", UPLOT + "uPlot.min.css");
  private static final Pattern NAME =
      Pattern.compile("(?:[a-z-]{1,40}/){0,3}[a-z-]{1,40}\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private StaticFiles() {}

  public static void page(Context http) throws IOException {
    send(http, OWN + "index.html", "text/html");
  }

  public static void file(Context http) throws IOException {
    String name = http.pathParam("file");
    Matcher form = NAME.matcher(name);
    if (!form.matches()) {
      throw notFound();
    }
    send(
        http,
        VENDOR.getOrDefault(name, OWN + "assets/" + name),
        requireNonNull(TYPES.get(form.group(1))));
  }

  private static void send(Context http, String resource, String type) throws IOException {
    try (InputStream in = StaticFiles.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw notFound();
      }
      http.contentType(type + "; charset=utf-8").result(in.readAllBytes());
    }
  }

  private static String uplotVersion() {
    try (InputStream in =
        StaticFiles.class.getResourceAsStream(
            "/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      Properties jar = new Properties();
      jar.load(requireNonNull(in));
      return requireNonNull(jar.getProperty("version"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RuntimeException notFound() {
    return HttpErrors.of(HttpStatus.NOT_FOUND, "there is no such file");
  }
}
