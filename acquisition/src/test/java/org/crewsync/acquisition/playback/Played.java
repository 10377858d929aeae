package org.crewsync.acquisition.playback;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.signal.StreamInfo;

/** Everything that a replay delivered. */
public record Played(
    List<String> members,
    Optional<Instant> start,
    double end,
    Map<String, List<SourceEvent>> events,
    List<String> warnings) {

  public static ReadOptions options(String... keysAndValues) {
    Map<String, String> tree = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      tree.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return Settings.bind(ReadOptions.class, tree);
  }

  public static Played of(Path... files) {
    return of(options(), files);
  }

  public static Played of(ReadOptions options, Path... files) {
    List<ReplayFile> list = Arrays.stream(files).map(file -> new ReplayFile(null, file)).toList();
    try (RecordedCrew replay = RecordedCrew.openOneOrMore(list, options)) {
      Map<String, List<SourceEvent>> events = new HashMap<>();
      BiConsumer<String, SourceEvent> sink =
          (member, event) -> events.computeIfAbsent(member, key -> new ArrayList<>()).add(event);
      double end = 0;
      for (OptionalDouble time = replay.next(sink); time.isPresent(); time = replay.next(sink)) {
        if (!(time.getAsDouble() >= end && time.getAsDouble() <= end + 0.25)) {
          throw new AssertionError("A slice from " + end + " to " + time);
        }
        end = time.getAsDouble();
      }
      return new Played(replay.members(), replay.start(), end, events, replay.warnings());
    }
  }

  public StreamInfo info(int member) {
    return all(member, SourceEvent.Opened.class).findFirst().orElseThrow().stream();
  }

  public double[] stamps(int member) {
    return joined(member, SampleBlock::stamps);
  }

  public double[] channel(int member, int channel) {
    return joined(member, block -> block.microvolts()[channel]);
  }

  public double[] triggers(int member) {
    return joined(member, SampleBlock::triggers);
  }

  public List<Marker> markers(int member) {
    return all(member, Marker.class).toList();
  }

  public <T> Stream<T> all(int member, Class<T> kind) {
    return events.get(members.get(member)).stream().filter(kind::isInstance).map(kind::cast);
  }

  private double[] joined(int member, Function<SampleBlock, double[]> part) {
    return all(member, SourceEvent.Samples.class)
        .flatMapToDouble(samples -> Arrays.stream(part.apply(samples.block())))
        .toArray();
  }
}
