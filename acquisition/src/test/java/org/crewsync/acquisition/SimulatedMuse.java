package org.crewsync.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A Muse as its radio delivers it: 12 samples of one channel a notification, each packet's channels
 * in a fixed order. Its electrodes share a reference, and its clock runs 40 ppm fast.
 */
public final class SimulatedMuse {
  public static final int PACKET = 12;
  public static final List<String> LABELS = List.of("TP9", "AF7", "AF8", "TP10", "Right AUX");
  public static final double RATE = 256.01;
  private static final int[] ORDER = {4, 3, 2, 0, 1};

  /** Whether the radio loses a notification. It is asked in the order in which they are sent. */
  @FunctionalInterface
  public interface Loss {
    boolean strikes(int packet, int channel);

    /** Each packet with this chance, or else each notification alone. */
    static Loss random(double chance, boolean wholePackets, long seed) {
      Random random = new Random(seed);
      boolean[] lost = {false};
      return (packet, channel) -> {
        lost[0] = (wholePackets && channel != ORDER[0]) ? lost[0] : random.nextDouble() < chance;
        return lost[0];
      };
    }
  }

  /** {@code arrival} is in seconds from the start of the run. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Notification(double arrival, int packet, int channel, double[] microvolts) {}

  private SimulatedMuse() {}

  /**
   * What arrives, 10 to 25 ms late and now and then 80 ms.
   *
   * @param shared the reference's signal, relative to each electrode's own
   */
  public static List<Notification> run(int seconds, long seed, double shared, Loss loss) {
    Random random = new Random(seed);
    double[] levels = new double[ORDER.length + 1];
    double arrival = 0;
    List<Notification> arrived = new ArrayList<>();
    for (int packet = 0; packet < seconds * RATE / PACKET; packet++) {
      double[][] values = new double[ORDER.length][PACKET];
      for (int i = 0; i < PACKET; i++) {
        Arrays.setAll(levels, c -> 0.9 * levels[c] + 4 * random.nextGaussian());
        for (int c = 0; c < ORDER.length; c++) {
          values[c][i] = Math.rint((levels[c] + shared * levels[ORDER.length]) * 2.048) / 2.048;
        }
      }
      double delay = random.nextInt(200) == 0 ? 0.08 : 0.01 + 0.015 * random.nextDouble();
      arrival = Math.max(arrival, takenAt(packet, PACKET - 1) + delay);
      for (int channel : ORDER) {
        arrival += 2e-4;
        if (!loss.strikes(packet, channel)) {
          arrived.add(new Notification(arrival, packet, channel, values[channel]));
        }
      }
    }
    return arrived;
  }

  /** The true time of a sample. */
  public static double takenAt(int packet, int sample) {
    return (packet * PACKET + sample) / RATE;
  }
}
