package org.crewsync.opcua.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.UUID;
import org.crewsync.alarm.Alarm;
import org.crewsync.alarm.AlarmStatus;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;

/**
 * EventIds that need no store. One is made from what the alarm keeps across a restart, so it is the
 * same afterwards. It holds the revision, a digest of the raising that it belongs to, and a digest
 * of the event. The digests tell apart the equal revisions of a rule that was removed and put back.
 */
public final class EventIds {
  private static final int LENGTH = 3 * Long.BYTES;

  private EventIds() {}

  public static ByteString of(String condition, Alarm alarm) {
    AlarmStatus status = alarm.status();
    long event =
        digest(
            status.changed().toEpochMilli()
                + " "
                + alarm.rule().priority()
                + " "
                + alarm.rule().message()
                + " "
                + alarm.rule().guidance());
    return ByteString.of(
        ByteBuffer.allocate(LENGTH)
            .putLong(status.revision())
            .putLong(raising(condition, status))
            .putLong(event)
            .array());
  }

  /** For an event that no method can refer to. */
  public static ByteString random() {
    return NonceUtil.generateNonce(16);
  }

  /** The revision that an id names, if it is this alarm's and nothing was announced after it. */
  public static long revision(byte[] id, String condition, Alarm alarm) throws UaException {
    AlarmStatus status = alarm.status();
    if (id.length == LENGTH) {
      ByteBuffer parts = ByteBuffer.wrap(id);
      long revision = parts.getLong();
      if (parts.getLong() == raising(condition, status)
          && revision >= status.announced()
          && revision <= status.revision()) {
        return revision;
      }
    }
    throw new UaException(StatusCodes.Bad_EventIdUnknown);
  }

  private static long raising(String condition, AlarmStatus status) {
    return digest(
        condition + " " + status.trip().map(trip -> trip.time().toEpochMilli()).orElse(0L));
  }

  private static long digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).getMostSignificantBits();
  }
}
