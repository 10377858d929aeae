package org.crewsync.daemon.faults;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;

/** What a broken source sends in place of a block of its signal. */
enum Babble implements Function<SampleBlock, List<SourceEvent>> {
  NOT_A_NUMBER {
    @Override
    public List<SourceEvent> apply(SampleBlock block) {
      return samples(block.stamps(), filled(block.size(), Double.NaN));
    }
  },
  HUGE_VALUES {
    @Override
    public List<SourceEvent> apply(SampleBlock block) {
      SplittableRandom dice = dice(block);
      double[][] huge = new double[2][];
      Arrays.setAll(
          huge,
          channel ->
              dice.doubles(block.size(), -1, 1)
                  .map(x -> x * Math.pow(10, dice.nextInt(6, 320)))
                  .toArray());
      return samples(block.stamps(), huge);
    }
  },
  WILD_TIMESTAMPS {
    @Override
    public List<SourceEvent> apply(SampleBlock block) {
      SplittableRandom dice = dice(block);
      double[] wild = {0, -1e18, 1e18, 1e300, Double.NaN, Double.POSITIVE_INFINITY, 4e9, 1.8e9};
      double[] stamps =
          dice.ints(block.size(), 0, wild.length)
              .mapToDouble(i -> wild[i] + dice.nextDouble(1e4))
              .toArray();
      return samples(stamps, block.microvolts());
    }
  },

  FIFTY_TIMES_THE_RATE {
    @Override
    public List<SourceEvent> apply(SampleBlock block) {
      int size = 50 * block.size();
      SplittableRandom dice = dice(block);
      double[] stamps =
          IntStream.range(0, size).mapToDouble(i -> block.stamps()[0] + i / (50 * 256.0)).toArray();
      return samples(
          stamps,
          new double[][] {
            dice.doubles(size, -20, 20).toArray(), dice.doubles(size, -20, 20).toArray()
          });
    }
  };

  private static SplittableRandom dice(SampleBlock block) {
    return new SplittableRandom(Double.doubleToLongBits(block.microvolts()[0][0]));
  }

  private static double[][] filled(int size, double value) {
    double[] channel = new double[size];
    Arrays.fill(channel, value);
    return new double[][] {channel, channel};
  }

  private static List<SourceEvent> samples(double[] stamps, double[][] microvolts) {
    return List.of(new SourceEvent.Samples(new SampleBlock(stamps, microvolts)));
  }
}
