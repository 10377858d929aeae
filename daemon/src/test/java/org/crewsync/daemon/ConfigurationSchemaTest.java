package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crewsync.core.settings.SettingsSchema;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;

class ConfigurationSchemaTest {
  private static final Path SHIPPED =
      Prerequisites.checkout().resolve("config/crewsync.schema.json");

  private final ObjectMapper json = new ObjectMapper();

  @Test
  void theShippedSchemaIsThatOfTheSettings() throws IOException {
    Path fresh = Prerequisites.checkout().resolve("daemon/target/crewsync.schema.json");
    Files.writeString(
        fresh,
        json.writerWithDefaultPrettyPrinter()
                .writeValueAsString(SettingsSchema.of(Configuration.class))
            + "\n");

    assertThat(json.readTree(SHIPPED.toFile()).equals(json.readTree(fresh.toFile())))
        .withFailMessage("The settings have changed: copy %s to %s", fresh, SHIPPED)
        .isTrue();
  }

  @Test
  void aSourcesKeysFollowItsType() throws IOException {
    JsonNode amplifier =
        json.readTree(SHIPPED.toFile())
            .at("/properties/crews/items/properties/members/items/properties/source/oneOf/2");

    assertThat(amplifier.at("/properties/type/const").asText()).isEqualTo("amplifier");
    assertThat(amplifier.get("required")).map(JsonNode::asText).containsExactly("type", "port");
    assertThat(amplifier.at("/properties/byte-order/enum"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrder("big-endian", "little-endian");
    assertThat(amplifier.get("additionalProperties").asBoolean()).isFalse();
  }
}
