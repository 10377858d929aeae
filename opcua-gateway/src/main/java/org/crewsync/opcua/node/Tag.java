package org.crewsync.opcua.node;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * A variable, and how to get its value from a {@code T}; null means that there is none yet.
 *
 * @param scale present for an AnalogItem
 * @param states of a multi-state variable, by their codes; else empty
 */
public record Tag<T>(
    String name,
    NodeId dataType,
    @Nullable AnalogScale scale,
    List<String> states,
    String description,
    Function<T, @Nullable Object> value) {

  public static <T> Tag<T> of(
      String name, NodeId dataType, String description, Function<T, @Nullable Object> value) {
    return new Tag<>(name, dataType, null, List.of(), description, value);
  }

  public static <T> Tag<T> analog(
      String name, AnalogScale scale, String description, Function<T, @Nullable Object> value) {
    return new Tag<>(name, NodeIds.Double, scale, List.of(), description, value);
  }

  /**
   * The number beside a text, for HMIs that animate only on numbers. A code is a place in the list,
   * so new states go at its end. Text that is not listed gets the last.
   */
  public Tag<T> coded(Object[] choices) {
    List<String> names = Stream.of(choices).map(Object::toString).toList();
    return new Tag<>(
        name + "Code",
        NodeIds.UInt16,
        null,
        names,
        name + " as a number",
        from -> {
          Object text = value.apply(from);
          return text == null
              ? null
              : ushort(names.contains(text) ? names.indexOf(text) : names.size() - 1);
        });
  }

  public UaVariableNode build(NodeBuilder builder, String parent) {
    if (!states.isEmpty()) {
      return builder.multiState(parent, name, states, description);
    }
    return scale == null
        ? builder.plain(parent, name, dataType, description)
        : builder.analog(parent, name, scale, description);
  }
}
