package org.crewsync.supervision;

import static org.crewsync.supervision.MemoryFormat.text;
import static org.crewsync.supervision.MemoryFormat.texts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.core.coupling.CouplingMemory;
import org.crewsync.core.coupling.CouplingVerdict;
import org.crewsync.core.coupling.PackedNumbers;
import org.crewsync.core.series.Scope;

/** The part of {@link MemoryFormat} that holds what {@code isc} has learnt. */
final class CouplingFormat {
  private CouplingFormat() {}

  static ObjectNode writePatterns(ObjectNode root, List<CouplingMemory.Pattern> patterns) {
    ArrayNode pairs = root.putArray("pairs");
    for (CouplingMemory.Pattern pattern : patterns) {
      ObjectNode node =
          pairs
              .addObject()
              .put("scope", pattern.pair().toString())
              .put("sums", pattern.sums().base64());
      pattern.sites().forEach(node.putArray("sites")::add);
    }
    return root;
  }

  static List<CouplingMemory.Pattern> readPatterns(JsonNode root) {
    List<CouplingMemory.Pattern> patterns = new ArrayList<>();
    for (JsonNode node : root.required("pairs")) {
      patterns.add(
          new CouplingMemory.Pattern(
              pair(text(node, "scope")), texts(node.required("sites")), numbers(node, "sums")));
    }
    return patterns;
  }

  static ObjectNode writeEvidence(ObjectNode root, CouplingMemory.Evidence evidence) {
    root.put("phase", evidence.phase())
        .put("coupledAtRest", evidence.coupledAtRest())
        .put("blocks", evidence.blocks());
    evidence.members().forEach(root.putArray("members")::add);
    evidence.pickedUpBy().forEach(root.putArray("pickedUpBy")::add);
    ObjectNode levels = root.putObject("pairLevels");
    evidence.pairLevels().forEach((pair, level) -> levels.put(pair.toString(), level));
    ArrayNode tests = root.putArray("tests");
    for (CouplingMemory.Test test : evidence.tests()) {
      tests
          .addObject()
          .put("scope", test.scope().toString())
          .put("verdict", test.verdict().name())
          .put("sum", test.sum())
          .put("expectsPauses", test.expectsPauses())
          .put("rising", test.rising().base64())
          .put("usual", test.usual().base64())
          .put("doubtful", test.doubtful().base64());
    }
    return root;
  }

  static CouplingMemory.Evidence readEvidence(JsonNode root) {
    Map<Scope.Pair, Double> levels = new HashMap<>();
    root.required("pairLevels")
        .properties()
        .forEach(level -> levels.put(pair(level.getKey()), level.getValue().asDouble()));
    List<CouplingMemory.Test> tests = new ArrayList<>();
    for (JsonNode node : root.required("tests")) {
      tests.add(
          new CouplingMemory.Test(
              Scope.parse(text(node, "scope")),
              CouplingVerdict.valueOf(text(node, "verdict")),
              node.required("sum").asDouble(),
              node.required("expectsPauses").asInt(),
              numbers(node, "rising"),
              numbers(node, "usual"),
              numbers(node, "doubtful")));
    }
    return new CouplingMemory.Evidence(
        texts(root.required("members")),
        text(root, "phase"),
        root.required("coupledAtRest").asBoolean(),
        texts(root.required("pickedUpBy")),
        root.required("blocks").asLong(),
        tests,
        levels);
  }

  private static Scope.Pair pair(String text) {
    return (Scope.Pair) Scope.parse(text);
  }

  private static PackedNumbers numbers(JsonNode node, String name) {
    return new PackedNumbers(text(node, name));
  }
}
