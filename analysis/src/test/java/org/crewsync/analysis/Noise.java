package org.crewsync.analysis;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;

/** Plays independent noise through a real pipeline. */
public final class Noise {
  private Noise() {}

  /** What is added to a member's channel at a time, in microvolts. */
  public interface Extra {
    double at(int member, int channel, double seconds);
  }

  public static void play(
      CrewPlan plan, String protocol, int seconds, long seed, Extra extra, CrewListener listener) {
    List<String> channels = List.of("Fp1", "Fp2", "A1");
    Random random = new Random(seed);
    Pipeline pipeline = new Pipeline(plan, Script.START, listener);
    pipeline.follow(Protocol.parse(protocol), "");
    plan.members()
        .forEach(
            id ->
                pipeline.accept(
                    id, new SourceEvent.Opened(new StreamInfo(id, channels, Grid.RATE))));
    for (int second = 0; second < seconds; second++) {
      long first = (long) second * Grid.RATE;
      double[] stamps =
          IntStream.range(0, Grid.RATE).mapToDouble(i -> Grid.seconds(first + i)).toArray();
      for (int member = 0; member < plan.members().size(); member++) {
        double[][] microvolts = new double[channels.size()][Grid.RATE];
        for (int channel = 0; channel < microvolts.length; channel++) {
          for (int i = 0; i < Grid.RATE; i++) {
            microvolts[channel][i] =
                10 * random.nextGaussian() + extra.at(member, channel, stamps[i]);
          }
        }
        pipeline.accept(
            plan.members().get(member),
            new SourceEvent.Samples(new SampleBlock(stamps, microvolts)));
      }
      pipeline.advanceTo(second + 1);
    }
    pipeline.finish(seconds);
  }
}
