package org.crewsync.opcua.node;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.methods.InvalidArgumentException;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.jspecify.annotations.Nullable;

/** A call's input arguments, checked against those that the method declares. */
public final class MethodArguments {
  private final List<Variant> values;

  private MethodArguments(List<Variant> values) {
    this.values = values;
  }

  public static Argument declare(String name, NodeId dataType, String description) {
    return new Argument(
        name, dataType, ValueRanks.Scalar, null, LocalizedText.english(description));
  }

  public static MethodArguments check(List<Argument> declared, List<Variant> given)
      throws UaException {
    if (given.size() != declared.size()) {
      throw new UaException(
          given.size() < declared.size()
              ? StatusCodes.Bad_ArgumentsMissing
              : StatusCodes.Bad_TooManyArguments);
    }
    StatusCode[] results = new StatusCode[given.size()];
    Arrays.setAll(
        results,
        i ->
            fits(declared.get(i).getDataType(), given.get(i).value())
                ? StatusCode.GOOD
                : new StatusCode(StatusCodes.Bad_TypeMismatch));
    if (Arrays.stream(results).anyMatch(StatusCode::isBad)) {
      throw new InvalidArgumentException(results);
    }
    return new MethodArguments(given);
  }

  /** Empty if the argument is null. */
  public String text(int index) {
    Object value = values.get(index).value();
    return Objects.toString(value instanceof LocalizedText text ? text.text() : value, "");
  }

  /** Whether a text is empty, yet has a locale: Part 9's way to erase a comment. */
  public boolean isBlankWithLocale(int index) {
    return values.get(index).value() instanceof LocalizedText text
        && text(index).isEmpty()
        && !Objects.toString(text.locale(), "").isEmpty();
  }

  public double number(int index) {
    return ((Number) requireNonNull(values.get(index).value())).doubleValue();
  }

  public byte[] bytes(int index) {
    return values.get(index).value() instanceof ByteString bytes
        ? bytes.bytesOrEmpty()
        : new byte[0];
  }

  /** Either kind of text and any kind of number will do: HMIs' scripts seldom let one choose. */
  private static boolean fits(NodeId dataType, @Nullable Object value) {
    if (dataType.equals(NodeIds.String) || dataType.equals(NodeIds.LocalizedText)) {
      return value == null || value instanceof String || value instanceof LocalizedText;
    }
    return dataType.equals(NodeIds.ByteString)
        ? value == null || value instanceof ByteString
        : value instanceof Number;
  }
}
