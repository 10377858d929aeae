package org.crewsync.opcua.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.crewsync.alarm.AlarmId;
import org.crewsync.alarm.AlarmRule;
import org.crewsync.alarm.AlarmStatus;
import org.crewsync.alarm.Transition;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.node.NodeBuilder;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;

/** Turns a crew's events into those of OPC UA. One object takes one stream of events, in order. */
public final class CrewEvents {
  private static final String BASE_TYPE = NodeBuilder.TYPES + "CrewEventType";
  private static final Map<CrewEvent.Kind, String> TYPES =
      new EnumMap<>(
          Map.of(
              CrewEvent.Kind.PHASE, NodeBuilder.TYPES + "PhaseEventType",
              CrewEvent.Kind.BASELINE, NodeBuilder.TYPES + "BaselineEventType",
              CrewEvent.Kind.MARKER, NodeBuilder.TYPES + "MarkerEventType",
              CrewEvent.Kind.SHIFT, NodeBuilder.TYPES + "ShiftEventType"));

  /** Below that of every alarm. */
  private static final int SEVERITY = 100;

  private final CrewNamespace space;
  private final Map<String, Integer> repeats = new HashMap<>();
  private long millisecond;

  public CrewEvents(CrewNamespace space) {
    this.space = space;
  }

  public static void declareTypes(NodeBuilder builder) {
    builder.type(BASE_TYPE, NodeIds.BaseEventType, "Something that happened in a crew");
    declareField(builder, "Name", "The phase that begins, or else the kind of event");
    declareField(builder, "State", "What became of the baseline or the shift");
    declareField(builder, "User", "Who did it; empty if nobody did");
    declareField(builder, "Text", "The marker's text, or the note");
    TYPES.forEach(
        (kind, type) -> builder.type(type, builder.id(BASE_TYPE), "A " + kind + " event"));
  }

  /** Whether it is one for {@link #plain}. The audit trail is not served. */
  public static boolean isPlain(CrewEvent event) {
    return TYPES.containsKey(event.kind());
  }

  /** A phase, baseline, marker or shift. It has the same EventId live and from the journal. */
  public DetachedEvent plain(CrewEvent event) {
    String what =
        switch (event.kind()) {
          case PHASE -> "Phase " + event.name();
          case BASELINE -> "Baseline " + event.state();
          case SHIFT ->
              event.state().startsWith("seat-")
                  ? "Seat " + event.scope() + " " + event.state().substring("seat-".length())
                  : "Shift " + event.state();
          default -> "Marker";
        };
    String message = event.comment().isEmpty() ? what : what + ": " + event.comment();
    return base(
            event, NodeId.NULL_VALUE, requireNonNull(TYPES.get(event.kind())), message, SEVERITY)
        .with(ours("Name"), event.name())
        .with(ours("State"), event.state())
        .with(ours("User"), event.user())
        .with(ours("Text"), event.comment());
  }

  /**
   * A stored transition of an alarm.
   *
   * @param rule as it is today, since the journal keeps no message or priority
   */
  public DetachedEvent alarm(
      CrewEvent event, Transition transition, AlarmStatus after, Optional<AlarmRule> rule) {
    String path = event.crew() + "/" + new AlarmId(Scope.parse(event.scope()), event.name()).path();
    String message =
        AlarmTerms.message(
            transition,
            event.user(),
            rule.map(AlarmRule::message).orElse(event.name()),
            event.comment());
    int severity = rule.map(known -> AlarmTerms.severity(known.priority())).orElse(SEVERITY);
    DetachedEvent stored =
        base(event, space.id(path), AlarmTerms.TYPE, message, severity)
            .with("ConditionName", event.name())
            .with("BranchId", NodeId.NULL_VALUE)
            .with("Retain", AlarmTerms.isRetained(after))
            .with("SuppressedOrShelved", after.isHidden())
            .with("ClientUserId", event.user())
            .with("Comment", LocalizedText.english(event.user().isEmpty() ? "" : event.comment()))
            .with(ours("State"), after.state().toString())
            .with(ours("Active"), after.isActive())
            .with(ours("Acked"), after.isAcknowledged());
    twoState(stored, "ActiveState", after.isActive(), "Active", "Inactive");
    twoState(stored, "AckedState", after.isAcknowledged(), "Acknowledged", "Unacknowledged");
    twoState(
        stored, "EnabledState", !after.is(AlarmStatus.Flag.OUT_OF_SERVICE), "Enabled", "Disabled");
    return stored;
  }

  private DetachedEvent base(
      CrewEvent event, NodeId condition, String type, String message, int severity) {
    boolean crewWide = event.scope().isEmpty() || event.scope().equals(Scope.CREW.toString());
    String source = crewWide ? event.crew() : event.crew() + "/" + event.scope();
    return new DetachedEvent(
            space.getNodeContext(), condition, space.id(type), idOf(event), event.time())
        .saying(space.id(source), source, message, severity);
  }

  /** A digest of the event, and of how many just like it came before in its millisecond. */
  private ByteString idOf(CrewEvent event) {
    if (event.time().toEpochMilli() != millisecond) {
      millisecond = event.time().toEpochMilli();
      repeats.clear();
    }
    String all =
        String.join(
            "\n",
            event.crew(),
            "" + millisecond,
            event.kind().toString(),
            event.name(),
            event.scope(),
            event.state(),
            event.user(),
            event.comment());
    String digest = HexFormat.of().formatHex(DigestUtil.sha1(all.getBytes(UTF_8)));
    return ByteString.of(
        DigestUtil.sha1((digest + repeats.merge(digest, 1, Integer::sum)).getBytes(UTF_8)));
  }

  private QualifiedName ours(String name) {
    return new QualifiedName(space.getNamespaceIndex(), name);
  }

  private static void twoState(
      DetachedEvent event, String name, boolean holds, String yes, String no) {
    event.with(name, LocalizedText.english(holds ? yes : no)).with(name + "/Id", holds);
  }

  private static void declareField(NodeBuilder builder, String name, String description) {
    builder.variable(
        BASE_TYPE, builder.ours(name), NodeIds.PropertyType, NodeIds.String, description);
  }
}
