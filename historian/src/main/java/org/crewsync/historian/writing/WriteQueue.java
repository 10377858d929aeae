package org.crewsync.historian.writing;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What waits in memory for the journal. When it is full, new updates are lost first, and events and
 * state only once they have taken half as much room again.
 */
public final class WriteQueue {
  private static final int MOST_PER_TRANSACTION = 256;

  private final long limitBytes;
  private final Deque<PendingWrite> batches = new ArrayDeque<>();
  private final Map<String, String> latestState = new HashMap<>();
  private final Set<String> purged = new HashSet<>();
  private long bytes;
  private long added;
  private long removed;
  private long lostPoints;
  private boolean closed;

  public WriteQueue(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /** Returns whether the whole batch was taken. */
  public synchronized boolean add(PendingWrite offered) {
    // Neither unchanged state nor state that was made before a purge may bring the purged back.
    Map<String, String> changed = new HashMap<>(offered.state());
    changed.entrySet().removeIf(entry -> entry.getValue().equals(latestState.get(entry.getKey())));
    changed.keySet().removeAll(purged);
    boolean fits = !isFull();
    PendingWrite batch =
        new PendingWrite(
            offered.runs(),
            fits ? offered.updates() : List.of(),
            offered.status(),
            offered.events(),
            changed,
            offered.settled());
    if (closed || bytes >= limitBytes * 3 / 2 || batch.isEmpty()) {
      lostPoints += offered.points();
      return false;
    }
    lostPoints += offered.points() - batch.points();
    latestState.putAll(changed);
    batches.add(batch);
    bytes += batch.bytes();
    added++;
    notifyAll();
    return fits;
  }

  /** The oldest batches, which stay queued until they are removed. Empty if none came in time. */
  synchronized List<PendingWrite> peek(Duration wait) throws InterruptedException {
    MonitorWait.until(this, () -> closed || !batches.isEmpty(), wait);
    return batches.stream().limit(MOST_PER_TRANSACTION).toList();
  }

  synchronized void remove(int count) {
    for (int i = 0; i < count; i++) {
      bytes -= batches.remove().bytes();
    }
    removed += count;
    notifyAll();
  }

  synchronized void discardOldest() {
    lostPoints += batches.element().points();
    remove(1);
  }

  synchronized List<PendingWrite> all() {
    return List.copyOf(batches);
  }

  /** The latest text for a key that has yet to be stored. */
  public synchronized Optional<String> waitingState(String key) {
    return batches.stream()
        .map(batch -> batch.state().get(key))
        .filter(Objects::nonNull)
        .reduce((older, newer) -> newer);
  }

  public synchronized Map<String, String> latestState() {
    return Map.copyOf(latestState);
  }

  /** Drops a key's waiting texts, and takes no more until its owner has heard of the purge. */
  synchronized void onPurged(String key) {
    purged.add(key);
    latestState.remove(key);
    for (PendingWrite batch : batches) {
      bytes -= batch.bytes();
      batch.state().remove(key);
      bytes += batch.bytes();
    }
  }

  public synchronized Set<String> takePurged(String prefix) {
    Set<String> keys =
        purged.stream().filter(key -> key.startsWith(prefix)).collect(Collectors.toSet());
    purged.removeAll(keys);
    return keys;
  }

  synchronized boolean isFull() {
    return bytes >= limitBytes;
  }

  public synchronized long lostPoints() {
    return lostPoints;
  }

  /** Waits until all that is queued now has been stored. */
  public synchronized boolean awaitStored(Duration limit) throws InterruptedException {
    long goal = added;
    return MonitorWait.until(this, () -> removed >= goal, limit);
  }

  /** Returns at once, with true, if the queue is closed. */
  synchronized boolean awaitClosed(Duration limit) throws InterruptedException {
    return MonitorWait.until(this, () -> closed, limit);
  }

  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
