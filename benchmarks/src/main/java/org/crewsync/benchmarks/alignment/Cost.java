package org.crewsync.benchmarks.alignment;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.StreamInfo;

/** What it costs to align ten amplifiers of eight channels at 1 kHz, with a trigger a second. */
final class Cost {
  private static final int MEMBERS = 10;
  private static final int PACKET = 40;
  private static final int RATE = 1000;

  private Cost() {}

  /** The fraction of one core that this thread needs, warming up included. */
  static double ofACore(double seconds) {
    Random random = new Random(1);
    Aligner aligner =
        new Aligner(MEMBERS, new AlignSettings(true), (member, first, data, length) -> {});
    List<String> labels = List.of("1", "2", "3", "4", "5", "6", "7", "8");
    StreamInfo.Counter counter = new StreamInfo.Counter(65_536, 1, 1);
    for (int member = 0; member < MEMBERS; member++) {
      aligner.open(
          member, new StreamInfo("amplifier", labels, RATE, counter, false), Duration.ZERO);
    }
    double[][] noise = new double[labels.size()][];
    Arrays.setAll(noise, channel -> random.doubles(PACKET).toArray());
    TriggerInput trigger = new TriggerInput(Setup.CODES, random);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    for (long sample = 0; sample < seconds * RATE; sample += PACKET) {
      long first = sample;
      long[] counts = new long[PACKET];
      Arrays.setAll(counts, i -> (first + i) % counter.modulus());
      double[] codes = new double[PACKET];
      Arrays.setAll(codes, i -> trigger.at((double) (first + i) / RATE));
      for (int member = 0; member < MEMBERS; member++) {
        double[] stamps = new double[PACKET];
        Arrays.fill(stamps, (double) (first + PACKET) / RATE + 0.01 * random.nextDouble());
        aligner.accept(member, new SampleBlock(stamps, noise, counts, codes));
      }
    }
    return (threads.getCurrentThreadCpuTime() - start) / 1e9 / seconds;
  }
}
