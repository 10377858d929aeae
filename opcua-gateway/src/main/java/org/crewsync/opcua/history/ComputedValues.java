package org.crewsync.opcua.history;

import java.util.List;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

/** The answer to a ReadProcessed or a ReadAtTime, computed a part at a time as it is paged. */
interface ComputedValues {
  /** How many values the whole answer has. */
  long size();

  /** From one to {@code most} of them, from the given position on. */
  List<DataValue> from(long position, int most);
}
