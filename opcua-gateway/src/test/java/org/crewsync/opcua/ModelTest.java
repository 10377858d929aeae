package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.opcua.history.HistoricalVariables;
import org.crewsync.opcua.model.ModelContext;
import org.crewsync.opcua.model.SeriesNodes;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.NodeBuilder;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
  @TempDir static Path dataDir;
  private static Rig rig;
  private static Hmi hmi;

  @BeforeAll
  static void start() throws UaException {
    rig = new Rig(dataDir, Map.of(), List.of("bicoherence", "te"));
    hmi = rig.anonymous();
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @Test
  void crewsAreFoundBeneathObjectsAndNotifyTheServer() throws UaException {
    assertThat(hmi.ua.readNamespaceTable().get(2)).isEqualTo("urn:crewsync");
    assertThat(hmi.children(NodeIds.ObjectsFolder, NodeIds.Organizes)).contains("Crews");
    assertThat(hmi.children(Hmi.id("Crews"), NodeIds.Organizes))
        .contains("unit1", "unit2", "Heartbeat");
    assertThat(hmi.children(NodeIds.Server, NodeIds.HasNotifier)).containsExactly("unit1", "unit2");
    assertThat(hmi.children(Hmi.id("unit1"), NodeIds.HasEventSource))
        .containsExactly("ro", "to", "ss");
    assertThat(hmi.children(Hmi.id("unit1/ro"), NodeIds.HasCondition))
        .contains("SignalLost", "MemberIsolated");
    assertThat(hmi.value("unit1/to>ro/From")).isEqualTo("to");
  }

  @ParameterizedTest
  @CsvSource({
    "unit1, CrewType",
    "unit1/ro, MemberType",
    "unit1/ro+to, PairType",
    "unit1/to>ro, DirectionType",
    "unit1/to>ro/te, SeriesType",
    "unit1/to>ro/te/Index, AnalogItemType",
    "unit1/ro/Drift, AnalogItemType",
    "unit1/to_TO_ro, DirectionType",
    "unit1/StateCode, MultiStateDiscreteType",
    "HAConfiguration/Stepped, HistoricalDataConfigurationType",
    "unit1/alarms/TeamworkDegraded, CrewAlarmType",
    "unit1/ro/alarms/SignalLost/ShelvingState, ShelvedStateMachineType"
  })
  void anInstanceHasAllThatItsTypesMakeMandatory(String path, String typeName) throws UaException {
    ReferenceDescription type = hmi.browse(Hmi.id(path), NodeIds.HasTypeDefinition).get(0);
    assertThat(type.getBrowseName().name()).isEqualTo(typeName);
    assertThat(checkAgainst(Hmi.id(path), local(type), true)).isPositive();
  }

  @Test
  void anAlarmOffersNoMethodThatDoesNothing() throws UaException {
    for (String object :
        List.of("unit1/alarms/TeamworkDegraded", "unit1/alarms/TeamworkDegraded/ShelvingState")) {
      List<ReferenceDescription> methods =
          hmi.browse(Hmi.id(object), NodeIds.HasComponent).stream()
              .filter(child -> child.getNodeClass() == NodeClass.Method)
              .toList();
      assertThat(methods).isNotEmpty();
      for (ReferenceDescription method : methods) {
        assertThat(hmi.call(Hmi.id(object), local(method))).isEqualTo("Bad_UserAccessDenied");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "StateCode, idle|starting|baseline running|coupled|no coupling measured|degraded|signal lost|stalled|not assessed",
    "ShiftCode, none|fitting|running|ended",
    "PhaseCode, idle|baseline|task|rest|other",
    "WatchingReasonCode, watching|not-armed|other-phase|no-signal|no-shared-sites|interference|switched-off|stalled",
    "ro/QualityCode, good|uncertain|bad",
    "ro/alarms/SignalLost/StateCode, normal|unacknowledged|acknowledged|returned-unacknowledged|shelved|suppressed|out-of-service",
    "ro/alarms/SignalLost/PriorityCode, low|medium|high"
  })
  void displaysAreBuiltOnCodesSoNewStatesGoAtTheEnd(String path, String states) throws UaException {
    assertThat((LocalizedText[]) hmi.value("unit1/" + path + "/EnumStrings"))
        .extracting(LocalizedText::text)
        .startsWith(states.split("\\|", -1));
  }

  @Test
  void analogItemsAreScalarsWithRangesAndUnits() throws UaException {
    assertThat(hmi.attribute("unit1/crew/te/Value", AttributeId.ValueRank)).isEqualTo(-1);
    assertThat(hmi.attribute("unit1/crew/te/Value", AttributeId.Historizing)).isEqualTo(true);
    MetricInfo te = rig.view().setup().plan().metrics().get(1);
    assertThat(hmi.decode(Range.class, hmi.value("unit1/crew/te/Value/EURange")))
        .isEqualTo(new Range(te.low(), te.high()));
    assertThat(
            hmi.decode(EUInformation.class, hmi.value("unit1/crew/te/Value/EngineeringUnits"))
                .getDisplayName()
                .text())
        .isEqualTo("nat");
    assertThat(
            hmi.decode(EUInformation.class, hmi.value("unit1/ro/Rate/EngineeringUnits"))
                .getUnitId())
        .isEqualTo(4_740_186);
    assertThat(hmi.status("unit1/crew/te/Z")).isEqualTo("Bad_NodeIdUnknown");
  }

  @Test
  void bandsAndChannelsGoBeforeTheLastPart() {
    CrewNamespace space = new CrewNamespace(rig.gateway.server());
    NodeBuilder builder = new NodeBuilder(space, session -> false);
    ModelContext model =
        new ModelContext(space, builder, null, null, new HistoricalVariables(builder));
    Scope pair = Scope.parse("ro+to");
    MetricInfo plv =
        new MetricInfo(
            "plv", "PLV", "", "", 0, 1, Duration.ofSeconds(4), MetricInfo.Shape.PAIR, false, true);
    Series channels = new Series("plv", pair, "alpha", "C3-C4");

    new SeriesNodes(
        model, "x", List.of(channels, new Series("plv", pair, "alpha", "")), List.of(plv));

    assertThat(space.getNodeManager().getNodeIds())
        .map(space::path)
        .filteredOn(path -> path.startsWith("x/ro+to/") && !path.matches(".*/E[Un].*"))
        .map(path -> path.replace("x/ro+to/", ""))
        .containsExactlyInAnyOrder(
            "plv",
            "plv/alpha",
            "plv/alpha/Value",
            "plv/alpha/Z",
            "plv/alpha/C3-C4",
            "plv/alpha/C3-C4/Value",
            "plv/alpha/C3-C4/Z");
    assertThat(space.has("x/ro_AND_to/plv/alpha/C3-C4/Z")).isTrue();
  }

  /**
   * Returns how many mandatory nodes it found, by the declarations of the type and its supertypes.
   */
  private static int checkAgainst(NodeId instance, NodeId declaration, boolean nearest)
      throws UaException {
    int found = 0;
    List<ReferenceDescription> children = hmi.browse(instance, NodeIds.Aggregates);
    for (ReferenceDescription declared : hmi.browse(declaration, NodeIds.Aggregates)) {
      Optional<ReferenceDescription> child =
          children.stream()
              .filter(each -> each.getBrowseName().equals(declared.getBrowseName()))
              .findAny();
      if (child.isPresent()) {
        if (nearest) { // A subtype may narrow what it inherits.
          assertThat(child.get().getTypeDefinition())
              .as("%s", child.get().getNodeId())
              .isEqualTo(declared.getTypeDefinition());
        }
        found += 1 + checkAgainst(local(child.get()), local(declared), nearest);
      } else {
        assertThat(hmi.children(local(declared), NodeIds.HasModellingRule))
            .as("%s of %s", declared.getBrowseName(), instance)
            .doesNotContain("Mandatory");
      }
    }
    BrowseDescription up =
        new BrowseDescription(
            declaration, BrowseDirection.Inverse, NodeIds.HasSubtype, false, uint(0), uint(63));
    for (ReferenceDescription supertype : Lists.ofNullable(hmi.ua.browse(up).getReferences())) {
      found += checkAgainst(instance, local(supertype), false);
    }
    return found;
  }

  private static NodeId local(ReferenceDescription reference) {
    return reference.getNodeId().toNodeId(hmi.ua.getNamespaceTable()).orElseThrow();
  }
}
