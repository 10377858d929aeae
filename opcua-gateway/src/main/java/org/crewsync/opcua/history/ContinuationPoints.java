package org.crewsync.opcua.history;

import java.nio.ByteBuffer;
import java.util.stream.LongStream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;

/**
 * Continuation points that hold the reading's whole position, so the server keeps nothing and a
 * point outlives a restart. They need no signature: whoever can present one may read it all anyway.
 */
final class ContinuationPoints {
  private static final byte VERSION = 2;

  private ContinuationPoints() {}

  /** The key tells what is being read, so that the point fits nothing else. */
  static ByteString encode(String key, long... position) {
    ByteBuffer bytes =
        ByteBuffer.allocate(length(position.length)).put(VERSION).putInt(key.hashCode());
    LongStream.of(position).forEach(bytes::putLong);
    return ByteString.of(bytes.array());
  }

  static long[] decode(ByteString point, String key, int numbers) throws UaException {
    ByteBuffer bytes = ByteBuffer.wrap(point.bytesOrEmpty());
    check(
        bytes.remaining() == length(numbers)
            && bytes.get() == VERSION
            && bytes.getInt() == key.hashCode());
    long[] position = new long[numbers];
    bytes.asLongBuffer().get(position);
    check(
        LongStream.of(position)
            .allMatch(number -> number >= -ValueStore.FAR && number <= ValueStore.FAR));
    return position;
  }

  static void check(boolean sound) throws UaException {
    if (!sound) {
      throw new UaException(StatusCodes.Bad_ContinuationPointInvalid);
    }
  }

  private static int length(int numbers) {
    return 1 + Integer.BYTES + numbers * Long.BYTES;
  }
}
