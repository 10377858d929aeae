package org.crewsync.benchmarks.endurance;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** What this process holds. */
record Footprint(double heapMb, int threads, long files) {
  /** A leak of 16 bytes an update passes this within a week. */
  private static final double HEAP_SLACK_MB = 2;

  /** Pools of threads and connections breathe. */
  private static final int POOL_SLACK = 8;

  /** The serial collector leaves some dead objects in place, except at every fourth. */
  private static final int COLLECTIONS = 4;

  static Footprint now() {
    long heap =
        LongStream.generate(Footprint::bytesAfterCollection).limit(COLLECTIONS).min().orElseThrow();
    return new Footprint(
        heap / 1e6,
        ManagementFactory.getThreadMXBean().getThreadCount(),
        ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
            .getOpenFileDescriptorCount());
  }

  private static long bytesAfterCollection() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  /**
   * The names of what has grown from any of these to a later one, since start-up leaves litter that
   * hides a leak.
   */
  static Set<String> grown(List<Footprint> inOrder) {
    Set<String> grown = new TreeSet<>();
    for (int i = 0; i < inOrder.size(); i++) {
      Footprint later = inOrder.get(i);
      for (Footprint earlier : inOrder.subList(0, i)) {
        if (later.heapMb > earlier.heapMb + HEAP_SLACK_MB) {
          grown.add("heap");
        }
        if (later.threads > earlier.threads + POOL_SLACK) {
          grown.add("threads");
        }
        if (later.files > earlier.files + POOL_SLACK) {
          grown.add("file handles");
        }
      }
    }
    return grown;
  }
}
