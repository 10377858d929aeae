package org.crewsync.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.crewsync.console.http.Json;

/** An HTTP client that sends the same headers with each request. */
record Client(String url, HttpClient http, Map<String, String> headers) {

  Client(String url) {
    this(url, HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build(), Map.of());
  }

  Client with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Client(url, http, more);
  }

  Client logIn(String user, String password) {
    HttpResponse<String> answer = tryLogIn(user, password);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return with("Cookie", answer.headers().firstValue("Set-Cookie").orElseThrow().split(";", 2)[0]);
  }

  HttpResponse<String> tryLogIn(String user, String password) {
    return send("POST", "api/v1/session", Json.text(Map.of("user", user, "password", password)));
  }

  HttpResponse<String> get(String path) {
    return send("GET", path, "");
  }

  JsonNode json(String path) {
    HttpResponse<String> answer = get(path);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return parse(answer.body());
  }

  /** The body may have single quotes for double ones. */
  HttpResponse<String> act(String crew, String body) {
    return send("POST", "api/v1/crews/" + crew + "/actions", body.replace('\'', '"'));
  }

  HttpResponse<String> send(String method, String path, String body) {
    return http.sendAsync(request(method, path, body), HttpResponse.BodyHandlers.ofString()).join();
  }

  HttpResponse<Stream<String>> lines(String path) {
    return http.sendAsync(request("GET", path, ""), HttpResponse.BodyHandlers.ofLines()).join();
  }

  static JsonNode parse(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private HttpRequest request(String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .header("Content-Type", "application/json");
    headers.forEach(request::setHeader);
    return request.build();
  }
}
