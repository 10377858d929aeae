package org.crewsync.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.crewsync.console.http.Json;
import org.crewsync.console.http.RequestBody;
import org.crewsync.console.live.ActionParser;
import org.crewsync.core.InputException;

class ActionParserTest {

  @Property(seed = "6", tries = 1_000)
  void anyBodyIsACommandOrOneLineOfExplanation(@ForAll("bodies") String body) {
    try {
      assertThat(ActionParser.parse(RequestBody.parse(body)).operation())
          .isEqualTo(Client.parse(body).get("action").asText());
    } catch (InputException explained) {
      assertThat(explained.getMessage()).hasLineCount(1);
    }
  }

  @Provide
  Arbitrary<String> bodies() {
    Arbitrary<Object> values =
        Arbitraries.oneOf(
            Arbitraries.strings().ofMaxLength(8),
            Arbitraries.doubles(),
            Arbitraries.longs(),
            Arbitraries.of("ro", "ro+to", "task", true, List.of()));
    Arbitrary<String> names =
        Arbitraries.of(
            "alarm", "scope", "comment", "seconds", "revision", "member", "phase", "a\nb");
    return Arbitraries.of(
            "set-phase", "retake-baseline", "mark", "pause", "acknowledge", "comment", "\n")
        .flatMap(
            action ->
                Arbitraries.maps(names, values)
                    .ofMaxSize(3)
                    .map(
                        fields -> {
                          Map<String, Object> body = new HashMap<>(fields);
                          body.put("action", action);
                          return Json.text(body);
                        }));
  }
}
