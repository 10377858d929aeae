package org.crewsync.opcua.event;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.crewsync.opcua.node.Requests;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.events.EventContentFilter;
import org.eclipse.milo.opcua.sdk.server.events.FilterContext;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ElementOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.LiteralOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * A client's event filter, taken apart. Milo silences an item for one select clause that it does
 * not know, and lets a where clause drop the refresh markers. So it gets select clauses that it
 * cannot reject, and the where clause is applied here.
 */
public record ClientEventFilter(EventFilter forMilo, ContentFilter where, FilterContext context) {
  private static final int MOST_FIELDS = 1_000;
  private static final int MOST_STEPS = 500;
  private static final ContentFilter EVERYTHING = new ContentFilter(null);

  private record Context(OpcUaServer getServer, Optional<Session> getSession)
      implements FilterContext {}

  /** Empty if the filter could never match, or is too large. */
  public static Optional<ClientEventFilter> of(OpcUaServer server, EventFilter wanted) {
    List<SimpleAttributeOperand> fields = Lists.ofNullable(wanted.getSelectClauses());
    ContentFilter where = requireNonNullElse(wanted.getWhereClause(), EVERYTHING);
    if (fields.isEmpty()
        || fields.size() > MOST_FIELDS
        || !isBounded(server, Lists.ofNullable(where.getElements()))) {
      return Optional.empty();
    }
    SimpleAttributeOperand[] select =
        fields.stream().map(ClientEventFilter::rebased).toArray(SimpleAttributeOperand[]::new);
    FilterContext context = new Context(server, Optional.empty());
    try {
      ContentFilterResult result =
          EventContentFilter.validate(context, new EventFilter(select, where))
              .getWhereClauseResult();
      boolean valid =
          Lists.ofNullable(result.getElementResults()).stream()
              .allMatch(element -> element.getStatusCode().isGood());
      return valid
          ? Optional.of(new ClientEventFilter(new EventFilter(select, EVERYTHING), where, context))
          : Optional.empty();
    } catch (UaException invalid) {
      return Optional.empty();
    }
  }

  public boolean matches(BaseEventTypeNode event) {
    try {
      return EventContentFilter.evaluate(context, where, event);
    } catch (UaException | RuntimeException cannotBeJudged) {
      return false; // One client's clause must not keep the event from the others.
    }
  }

  public Variant[] select(BaseEventTypeNode event) {
    return EventContentFilter.select(context, requireNonNull(forMilo.getSelectClauses()), event);
  }

  private static SimpleAttributeOperand rebased(SimpleAttributeOperand field) {
    QualifiedName[] path = requireNonNullElse(field.getBrowsePath(), new QualifiedName[0]);
    return path.length == 0 && AttributeId.NodeId.isEqual(field.getAttributeId())
        ? new SimpleAttributeOperand(NodeIds.ConditionType, path, field.getAttributeId(), null)
        : new SimpleAttributeOperand(
            NodeIds.BaseEventType, path, field.getAttributeId(), field.getIndexRange());
  }

  /** Elements that share operands can take exponential time, and would hold up every alarm. */
  private static boolean isBounded(OpcUaServer server, List<ContentFilterElement> elements) {
    Deque<Long> pending = new ArrayDeque<>(elements.isEmpty() ? List.of() : List.of(0L));
    int steps = 0;
    while (!pending.isEmpty()) {
      long index = pending.pop();
      if (index >= elements.size()) {
        return false;
      }
      for (ExtensionObject encoded :
          Lists.ofNullable(elements.get((int) index).getFilterOperands())) {
        Object operand = Requests.decode(server, encoded);
        if (++steps > MOST_STEPS) {
          return false;
        } else if (operand instanceof ElementOperand element) {
          pending.push(element.getIndex().longValue());
        } else if (!(operand instanceof LiteralOperand
            || operand instanceof SimpleAttributeOperand)) {
          return false;
        }
      }
    }
    return true;
  }
}
