package org.crewsync.historian;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Stands in for servers that a test cannot get: broken ones and proxies. */
final class ScriptedServer implements AutoCloseable {
  /** No answer at all. */
  static final int HANG = 0;

  record Request(String target, String authorization, List<String> lines) {
    /** From the address or from a form; empty if it is in neither. */
    String parameter(String name) {
      return Pattern.compile("[?&]" + name + "=([^&]*)")
          .matcher(target + (isWrite() ? "" : "&" + String.join("", lines)))
          .results()
          .map(found -> URLDecoder.decode(found.group(1), UTF_8))
          .findFirst()
          .orElse("");
    }

    boolean isWrite() {
      return target.contains("/write?");
    }
  }

  record Answer(int status, String body, Map<String, String> headers) {
    Answer(int status, String body) {
      this(status, body, Map.of());
    }
  }

  static {
    // Else each answer with a body waits 40 ms for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Set<String> lines = ConcurrentHashMap.newKeySet();
  private volatile Function<Request, Answer> script = request -> new Answer(204, "");

  ScriptedServer() throws IOException {
    server.createContext("/", this::handle);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void answer(int status, String body) {
    script = request -> new Answer(status, body);
  }

  void answer(Function<Request, Answer> script) {
    this.script = script;
  }

  List<Request> requests() {
    return requests;
  }

  /** The points that were answered with 204. */
  Set<String> lines() {
    return lines;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    Request request =
        new Request(
            exchange.getRequestURI().toString(),
            exchange.getRequestHeaders().getFirst("Authorization"),
            new String(exchange.getRequestBody().readAllBytes(), UTF_8).lines().toList());
    Answer answer = script.apply(request);
    requests.add(request);
    if (answer.status() == 204) {
      lines.addAll(request.lines());
    }
    if (answer.status() != HANG) {
      byte[] body = answer.body().getBytes(UTF_8);
      exchange.getResponseHeaders().add("Location", url() + "/elsewhere");
      answer.headers().forEach(exchange.getResponseHeaders()::add);
      exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
      exchange.close();
    }
  }
}
