package org.crewsync.benchmarks.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;

/** Strangers made from a real recording: each member starts at another time, and wraps around. */
final class ShiftedCrew {
  private final Map<String, StreamInfo> streams = new LinkedHashMap<>();
  private final Map<String, List<SampleBlock>> blocks = new HashMap<>();

  ShiftedCrew(Path file) {
    try (CrewFeed feed =
        RecordedCrew.open(List.of(new ReplayFile(null, file)), ReadOptions.defaults())) {
      feed.play(this::keep, reached -> true);
    }
  }

  List<String> members() {
    return List.copyOf(streams.keySet());
  }

  /** The members' starts are spread around the recording, so that no two are close. */
  CrewFeed feed(long seed, int seconds) {
    SplittableRandom random = new SplittableRandom(seed);
    double turn = random.nextDouble();
    List<Player> players = new ArrayList<>();
    streams.forEach(
        (member, stream) ->
            players.add(
                new Player(
                    member,
                    stream,
                    turn + (players.size() + 0.7 * random.nextDouble()) / streams.size())));
    return new CrewFeed() {
      private double time;

      @Override
      public List<String> members() {
        return ShiftedCrew.this.members();
      }

      @Override
      public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
        if (time >= seconds) {
          return OptionalDouble.empty();
        }
        time += 0.25;
        players.forEach(player -> player.playTo(time, sink));
        return OptionalDouble.of(time);
      }
    };
  }

  private void keep(String member, SourceEvent event) {
    if (event instanceof SourceEvent.Opened opened) {
      streams.put(member, opened.stream());
    } else if (event instanceof SourceEvent.Samples samples) {
      blocks.computeIfAbsent(member, unused -> new ArrayList<>()).add(samples.block());
    }
  }

  private final class Player {
    private final String member;
    private final StreamInfo stream;
    private final List<SampleBlock> own;
    private int next;
    private long played;

    Player(String member, StreamInfo stream, double startShare) {
      this.member = member;
      this.stream = new StreamInfo(stream.name(), stream.channels(), stream.rate());
      own = Objects.requireNonNull(blocks.get(member));
      next = (int) (startShare * own.size());
    }

    void playTo(double time, BiConsumer<String, SourceEvent> sink) {
      if (played == 0) {
        sink.accept(member, new SourceEvent.Opened(stream));
      }
      while (played < time * stream.rate()) {
        SampleBlock block = own.get(next++ % own.size());
        double[] stamps =
            LongStream.range(played, played + block.size())
                .mapToDouble(i -> i / stream.rate())
                .toArray();
        sink.accept(member, new SourceEvent.Samples(new SampleBlock(stamps, block.microvolts())));
        played += block.size();
      }
    }
  }
}
