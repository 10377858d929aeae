package org.crewsync.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Durations;

/** A request's JSON object. A field that nobody asks for is an error, as it is probably a typo. */
public final class RequestBody {
  private static final int LARGEST_BYTES = 16 << 10;

  private final JsonNode fields;
  private final Set<String> asked = new LinkedHashSet<>();

  private RequestBody(JsonNode fields) {
    this.fields = fields;
  }

  /** No form on another site can send this content type. */
  public static RequestBody of(Context http) {
    if (!String.valueOf(http.contentType()).matches("(?i)application/json\\s*(;.*)?")) {
      throw HttpErrors.of(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "send Content-Type: application/json");
    }
    byte[] bytes;
    try {
      bytes = http.bodyInputStream().readNBytes(LARGEST_BYTES + 1);
    } catch (IOException e) {
      throw new InputException("the body did not arrive", e);
    }
    if (bytes.length > LARGEST_BYTES) {
      throw HttpErrors.of(
          HttpStatus.CONTENT_TOO_LARGE, "the body is larger than " + LARGEST_BYTES + " bytes");
    }
    return parse(new String(bytes, UTF_8));
  }

  public static RequestBody parse(String text) {
    try {
      JsonNode fields = Json.MAPPER.readTree(text.replaceFirst("^\uFEFF", ""));
      if (!fields.isObject()) {
        throw new InputException("the body must be a JSON object");
      }
      return new RequestBody(fields);
    } catch (JsonProcessingException e) {
      // The parser's message would repeat the body, which can hold a password.
      throw new InputException("the body is not valid JSON", e);
    }
  }

  public String text(String name) {
    return optionalText(name).orElseThrow(() -> missing(name));
  }

  public Optional<String> optionalText(String name) {
    return field(name, JsonNode::isTextual, "text").map(JsonNode::textValue);
  }

  public OptionalLong optionalWhole(String name) {
    return field(name, node -> node.isIntegralNumber() && node.canConvertToLong(), "a whole number")
        .stream()
        .mapToLong(JsonNode::longValue)
        .findFirst();
  }

  public Optional<Duration> optionalSeconds(String name) {
    return field(
            name,
            node -> node.isNumber() && node.doubleValue() >= 1 && node.doubleValue() <= 1e9,
            "a number of seconds, 1 or more")
        .map(node -> Durations.ofSeconds(node.doubleValue()));
  }

  public void refuseOtherFields() {
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      if (!asked.contains(field.getKey())) {
        throw new InputException(
            "unknown field "
                + Text.quote(field.getKey())
                + "; "
                + Text.suggest(field.getKey(), asked));
      }
    }
  }

  private Optional<JsonNode> field(String name, Predicate<JsonNode> fits, String kind) {
    asked.add(name);
    Optional<JsonNode> field = Optional.ofNullable(fields.get(name)).filter(node -> !node.isNull());
    if (field.filter(fits.negate()).isPresent()) {
      throw new InputException("the field '" + name + "' must be " + kind);
    }
    return field;
  }

  private static InputException missing(String name) {
    return new InputException("the field '" + name + "' is missing");
  }
}
