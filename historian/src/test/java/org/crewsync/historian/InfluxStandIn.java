package org.crewsync.historian;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.historian.ScriptedServer.Answer;
import org.crewsync.historian.ScriptedServer.Request;
import org.crewsync.testkit.Influxd;

/**
 * The v1 API of a later InfluxDB. A real 1.x server keeps the points and evaluates queries, with a
 * database for each bucket. Subclasses route requests and word answers as that version's source
 * does.
 */
abstract class InfluxStandIn implements AutoCloseable {
  static final String TOKEN = "s3cret";
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final Pattern QUALIFIED =
      Pattern.compile("(?:\"([^\"]+)\"\\.)?\"([^\"]+)\"\\.(?=crew_)");

  final Influxd engine;
  final ScriptedServer server = new ScriptedServer();

  InfluxStandIn(Influxd engine) throws IOException {
    this.engine = engine;
    server.answer(
        request ->
            !("Token " + TOKEN).equals(request.authorization())
                ? new Answer(401, "")
                : request.isWrite() ? write(request) : query(request));
  }

  abstract Answer write(Request request);

  abstract Answer query(Request request);

  /** The database (1) or retention policy (2) that a statement names; empty if it does not. */
  static String named(String statement, int part) {
    Matcher name = QUALIFIED.matcher(statement);
    return name.find() ? Objects.toString(name.group(part), "") : "";
  }

  /** Both versions put a statement's error inside an answer with status 200. */
  static Answer failed(String error) {
    return new Answer(200, "{\"results\":[{\"statement_id\":0,\"error\":\"" + error + "\"}]}");
  }

  /** 1.x allows no slash in a name. */
  static String inEngine(String bucket) {
    return bucket.replace('/', '_');
  }

  Answer store(String bucket, List<String> lines) {
    return post("/write?precision=ms&db=" + inEngine(bucket), String.join("\n", lines));
  }

  Answer evaluate(String bucket, String statement) {
    return post(
        "/query?epoch=ms&db=" + inEngine(bucket),
        "q=" + URLEncoder.encode(QUALIFIED.matcher(statement).replaceAll(""), UTF_8));
  }

  private Answer post(String target, String body) {
    HttpResponse<String> answer =
        HTTP.sendAsync(
                HttpRequest.newBuilder(URI.create(engine.url() + target))
                    .header(
                        "Content-Type",
                        target.startsWith("/query")
                            ? "application/x-www-form-urlencoded"
                            : "text/plain")
                    .POST(HttpRequest.BodyPublishers.ofString(body))
                    .build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    return new Answer(answer.statusCode(), answer.body());
  }

  @Override
  public void close() {
    server.close();
  }
}
