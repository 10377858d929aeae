package org.crewsync.opcua.node;

import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * A variable, and how to get its value from a {@code T}; null means that there is none yet.
 *
 * @param scale present for an AnalogItem
 */
public record Tag<T>(
    String name,
    NodeId dataType,
    @Nullable AnalogScale scale,
    String description,
    Function<T, @Nullable Object> value) {

  public static <T> Tag<T> of(
      String name, NodeId dataType, String description, Function<T, @Nullable Object> value) {
    return new Tag<>(name, dataType, null, description, value);
  }

  public static <T> Tag<T> analog(
      String name, AnalogScale scale, String description, Function<T, @Nullable Object> value) {
    return new Tag<>(name, NodeIds.Double, scale, description, value);
  }

  public void build(NodeBuilder builder, String parent) {
    if (scale == null) {
      builder.plain(parent, name, dataType, description);
    } else {
      builder.analog(parent, name, scale, description);
    }
  }
}
