package org.crewsync.benchmarks.alarms;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.acquisition.simulation.RealBackground;
import org.crewsync.core.InputException;
import org.crewsync.core.filter.ChannelFilter;
import org.crewsync.core.filter.FilterSettings;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;

/**
 * Real recordings, from which any number of crews of strangers are made by shifting them in time.
 */
public final class Backgrounds {
  private static final int STRETCH = 4 * Grid.RATE;

  /** The usual RMS is the median over so many stretches to either side. */
  private static final int NEAR = 15;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Recording(double[][] microvolts, double[][] rms) {}

  private final List<Recording> recordings = new ArrayList<>();
  private final List<String> channels;

  public Backgrounds(List<Path> files) {
    Map<String, List<double[][]>> blocks = new LinkedHashMap<>();
    try (CrewFeed feed =
        RecordedCrew.open(
            files.stream().map(file -> new ReplayFile(null, file)).toList(),
            ReadOptions.defaults())) {
      channels =
          feed.streams()
              .getOrDefault(feed.members().get(0), new StreamInfo("", List.of(), 1))
              .channels();
      for (StreamInfo stream : feed.streams().values()) {
        if (Math.round(stream.rate()) != Grid.RATE || !stream.channels().equals(channels)) {
          throw new InputException(
              stream.name() + ": backgrounds need 256 Hz, and the same channels");
        }
      }
      feed.members().forEach(member -> blocks.put(member, new ArrayList<>()));
      feed.play(
          (member, event) -> {
            if (event instanceof SourceEvent.Samples samples) {
              blocks
                  .computeIfAbsent(member, unused -> new ArrayList<>())
                  .add(samples.block().microvolts());
            }
          },
          reached -> true);
    }
    for (List<double[][]> own : blocks.values()) {
      double[][] microvolts = new double[channels.size()][];
      Arrays.setAll(
          microvolts,
          c -> own.stream().flatMapToDouble(block -> Arrays.stream(block[c])).toArray());
      recordings.add(
          new Recording(
              microvolts,
              Arrays.stream(microvolts).map(Backgrounds::usualRms).toArray(double[][]::new)));
    }
  }

  public List<String> channels() {
    return channels;
  }

  /** The seats' starts are spread around the recordings, which wrap, so that no two are close. */
  public List<RealBackground> crew(long seed, int members) {
    SplittableRandom random = new SplittableRandom(seed);
    double turn = random.nextDouble();
    int first = random.nextInt(recordings.size());
    List<RealBackground> crew = new ArrayList<>();
    for (int seat = 0; seat < members; seat++) {
      Recording own = recordings.get((first + seat) % recordings.size());
      int length = own.microvolts()[0].length;
      long start = (long) (length * (turn + (seat + 0.7 * random.nextDouble()) / members));
      crew.add(
          new RealBackground() {
            @Override
            public double microvolts(int channel, long sample) {
              return own.microvolts()[channel][(int) ((start + sample) % length)];
            }

            @Override
            public double rms(int channel, long sample) {
              return own.rms()[channel][(int) ((start + sample) % length) / STRETCH];
            }
          });
    }
    return crew;
  }

  private static double[] usualRms(double[] microvolts) {
    ChannelFilter filter = new ChannelFilter(new FilterSettings(true, 4, 40, List.of(50.0, 60.0)));
    double[] power = new double[microvolts.length / STRETCH + 1];
    for (int i = 0; i < microvolts.length; i++) {
      double value = filter.next(microvolts[i]);
      power[i / STRETCH] += Double.isNaN(value) ? 0 : value * value / STRETCH;
    }
    double[] usual = new double[power.length];
    for (int i = 0; i < usual.length; i++) {
      double[] near =
          Arrays.copyOfRange(power, Math.max(0, i - NEAR), Math.min(power.length, i + NEAR + 1));
      Arrays.sort(near);
      usual[i] = Math.sqrt(near[near.length / 2]);
    }
    return usual;
  }
}
