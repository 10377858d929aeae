package org.crewsync.supervision;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.baseline.Baseline;
import org.crewsync.core.coupling.CouplingMemory;
import org.crewsync.core.phase.PhaseState;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A crew's memory as JSON texts, under the keys {@code CREW/phase}, {@code CREW/baseline}, {@code
 * CREW/alarms}, {@code CREW/patterns} and {@code CREW/evidence}. Each name is spelled out here, so
 * that renaming code cannot change the format.
 */
final class MemoryFormat {
  private static final Logger LOG = LoggerFactory.getLogger(MemoryFormat.class);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int VERSION = 1;

  private MemoryFormat() {}

  static String baselineKey(String crew) {
    return crew + "/baseline";
  }

  static String alarmsKey(String crew) {
    return crew + "/alarms";
  }

  static String patternsKey(String crew) {
    return crew + "/patterns";
  }

  static String evidenceKey(String crew) {
    return crew + "/evidence";
  }

  /** The texts that differ from those of {@code before}. */
  static Map<String, String> changes(String crew, CrewMemory before, CrewMemory now) {
    Map<String, String> texts = new HashMap<>();
    if (!now.phase().equals(before.phase())
        || !now.paused().equals(before.paused())
        || !now.shift().equals(before.shift())) {
      texts.put(crew + "/phase", writePhase(now).toString());
    }
    if (now.baseline().isPresent() && !now.baseline().equals(before.baseline())) {
      texts.put(baselineKey(crew), writeBaseline(now.baseline().get()).toString());
    } else if (now.baseline().isEmpty()
        && !now.shift().peopleChanged().equals(before.shift().peopleChanged())) {
      Baseline none = new Baseline(Map.of(), Map.of(), Map.of(), Instant.EPOCH);
      texts.put(baselineKey(crew), writeBaseline(none).toString());
    }
    if (!now.alarms().equals(before.alarms())) {
      texts.put(alarmsKey(crew), AlarmFormat.writeAlarms(versioned(), now.alarms()).toString());
    }
    if (!now.coupling().patterns().equals(before.coupling().patterns())) {
      texts.put(
          patternsKey(crew),
          CouplingFormat.writePatterns(versioned(), now.coupling().patterns()).toString());
    }
    if (now.coupling().evidence().isPresent()
        && !now.coupling().evidence().equals(before.coupling().evidence())) {
      texts.put(
          evidenceKey(crew),
          CouplingFormat.writeEvidence(versioned(), now.coupling().evidence().get()).toString());
    }
    return texts;
  }

  static CrewMemory read(String crew, Function<String, Optional<String>> stored) {
    CrewMemory phase =
        read(crew + "/phase", stored, MemoryFormat::readPhase).orElse(CrewMemory.NONE);
    return new CrewMemory(
        phase.phase(),
        phase.configured(),
        phase.paused(),
        phase.shift(),
        read(baselineKey(crew), stored, MemoryFormat::readBaseline)
            .filter(baseline -> !baseline.levels().isEmpty()),
        read(alarmsKey(crew), stored, AlarmFormat::readAlarms).orElse(Map.of()),
        new CouplingMemory(
            read(patternsKey(crew), stored, CouplingFormat::readPatterns).orElse(List.of()),
            read(evidenceKey(crew), stored, CouplingFormat::readEvidence)));
  }

  private static <T> Optional<T> read(
      String key, Function<String, Optional<String>> stored, Function<JsonNode, T> reader) {
    Optional<String> text = stored.apply(key);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    int version;
    try {
      JsonNode root = JSON.readTree(text.get());
      version = root.required("version").asInt();
      if (version <= VERSION) {
        return Optional.of(reader.apply(root));
      }
    } catch (JsonProcessingException | RuntimeException damaged) {
      LOG.warn(
          "The stored {} is damaged, and is not used: {}", key, Text.oneLine(damaged.toString()));
      return Optional.empty();
    }
    throw new InputException(
        "the stored "
            + key
            + " has format "
            + version
            + ", from a newer crewsync: upgrade this one");
  }

  private static ObjectNode writePhase(CrewMemory memory) {
    ObjectNode root = versioned();
    PhaseState phase = memory.phase().orElseThrow();
    root.put("protocol", phase.protocol().toString()).put("since", phase.since().toString());
    memory.configured().ifPresent(protocol -> root.put("configured", protocol.toString()));
    memory.paused().forEach(root.putArray("paused")::add);
    ShiftState shift = memory.shift();
    if (!shift.equals(ShiftState.NONE)) {
      ObjectNode node = root.putObject("shift").put("stage", shift.stage().name());
      shift.since().ifPresent(since -> node.put("since", since.toString()));
      node.put("peopleChanged", shift.peopleChanged().orElseThrow().toString());
    }
    return root;
  }

  private static CrewMemory readPhase(JsonNode root) {
    return new CrewMemory(
        Optional.of(new PhaseState(Protocol.parse(text(root, "protocol")), time(root, "since"))),
        optional(root, "configured").map(node -> Protocol.parse(node.asText())),
        texts(root.required("paused")),
        optional(root, "shift").map(MemoryFormat::readShift).orElse(ShiftState.NONE),
        Optional.empty(),
        Map.of(),
        CouplingMemory.NONE);
  }

  private static ShiftState readShift(JsonNode node) {
    return new ShiftState(
        ShiftState.Stage.valueOf(text(node, "stage")),
        optional(node, "since").map(unused -> time(node, "since")),
        Optional.of(time(node, "peopleChanged")));
  }

  private static ObjectNode writeBaseline(Baseline baseline) {
    ObjectNode root = versioned().put("captured", baseline.captured().toString());
    baseline.settings().forEach(root.putObject("settings")::put);
    ObjectNode channels = root.putObject("channels");
    baseline.channels().forEach((member, labels) -> labels.forEach(channels.putArray(member)::add));
    ArrayNode levels = root.putArray("levels");
    baseline
        .levels()
        .forEach(
            (series, level) ->
                levels
                    .addObject()
                    .put("metric", series.metric())
                    .put("scope", series.scope().toString())
                    .put("band", series.band())
                    .put("channels", series.channels())
                    .put("level", level));
    return root;
  }

  private static Baseline readBaseline(JsonNode root) {
    Map<String, String> settings = new HashMap<>();
    root.required("settings")
        .properties()
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue().asText()));
    Map<String, List<String>> channels = new HashMap<>();
    root.required("channels")
        .properties()
        .forEach(entry -> channels.put(entry.getKey(), texts(entry.getValue())));
    Map<Series, Double> levels = new HashMap<>();
    for (JsonNode level : root.required("levels")) {
      levels.put(
          new Series(
              text(level, "metric"),
              Scope.parse(text(level, "scope")),
              text(level, "band"),
              text(level, "channels")),
          level.required("level").asDouble());
    }
    return new Baseline(settings, channels, levels, time(root, "captured"));
  }

  private static ObjectNode versioned() {
    return JSON.createObjectNode().put("version", VERSION);
  }

  static Optional<JsonNode> optional(JsonNode node, String name) {
    return Optional.ofNullable(node.get(name));
  }

  static String text(JsonNode node, String name) {
    return node.required(name).asText();
  }

  static Instant time(JsonNode node, String name) {
    return Instant.parse(text(node, name));
  }

  static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(item -> texts.add(item.asText()));
    return texts;
  }
}
