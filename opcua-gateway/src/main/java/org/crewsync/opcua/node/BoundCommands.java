package org.crewsync.opcua.node;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** What clients can call and write, by NodeId. */
public final class BoundCommands {
  private record Call(NodeId object, NodeId method) {}

  private final Map<Call, BoundCommand> calls = new ConcurrentHashMap<>();
  private final Map<NodeId, BoundCommand> writes = new ConcurrentHashMap<>();

  /** Any of the objects may be named with any of the methods. */
  public void addCall(List<NodeId> objects, List<NodeId> methods, BoundCommand action) {
    objects.forEach(
        object -> methods.forEach(method -> calls.put(new Call(object, method), action)));
  }

  /** The action is taken when true is written. */
  public void addWrite(NodeId variable, BoundCommand action) {
    writes.put(variable, action);
  }

  public void removeIf(Predicate<NodeId> gone) {
    calls.keySet().removeIf(call -> gone.test(call.object()));
    writes.keySet().removeIf(gone);
  }

  public Optional<BoundCommand> call(NodeId object, NodeId method) {
    return Optional.ofNullable(calls.get(new Call(object, method)));
  }

  public Optional<BoundCommand> write(NodeId variable) {
    return Optional.ofNullable(writes.get(variable));
  }
}
