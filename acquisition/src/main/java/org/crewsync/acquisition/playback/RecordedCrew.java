package org.crewsync.acquisition.playback;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.crewsync.acquisition.BackgroundWorker;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.file.SampleStream;
import org.crewsync.acquisition.file.Warnings;
import org.crewsync.core.Ids;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/**
 * Recordings opened as one crew: the way in for every command that plays files. They are read on
 * another thread, one batch ahead. A fault in a file is thrown at the slice where it lies.
 */
public final class RecordedCrew implements CrewFeed {
  /** Eight seconds: long enough that handing over costs nothing, and small at any rate. */
  private static final int SLICES_A_BATCH = 32;

  private record Slice(
      List<Map.Entry<String, SourceEvent>> events,
      OptionalDouble end,
      double progress,
      @Nullable RuntimeException fault) {}

  private final Warnings warnings = new Warnings();
  private final Map<String, StreamInfo> streams = new LinkedHashMap<>();
  private final BackgroundWorker<List<Slice>> reader = new BackgroundWorker<>("read-ahead");
  private final CrewPlayer player;
  private Iterator<Slice> batch = Collections.emptyIterator();
  private double progress;

  private RecordedCrew(List<ReplayFile> files, ReadOptions options, boolean oneWillDo) {
    List<RecordingSequence> recordings = RecordingSequence.of(files, options, warnings);
    List<String> members = recordings.stream().flatMap(each -> each.members().stream()).toList();
    if (members.size() != 1) {
      Ids.requireCrew(members);
    } else if (!oneWillDo) {
      throw recordings
          .get(0)
          .first()
          .input()
          .error("holds one member, but a crew needs 2 to 10; give a recording for each");
    }
    for (RecordingSequence recording : recordings) {
      SampleStream first = recording.first();
      first
          .wearers()
          .forEach(wearer -> streams.put(members.get(streams.size()), wearer.info(first.rate())));
    }
    player = new CrewPlayer(recordings, members.size(), options.align());
    try {
      player.seekStart();
    } catch (RuntimeException e) {
      player.close();
      throw e;
    }
  }

  /**
   * Opens the recordings of a crew.
   *
   * @throws InputException if a file is unreadable, or they do not make a crew with time in common
   */
  public static RecordedCrew open(List<ReplayFile> files, ReadOptions options) {
    return new RecordedCrew(files, options, false);
  }

  /** The same, for checks that also work on one person's recording. */
  public static RecordedCrew openOneOrMore(List<ReplayFile> files, ReadOptions options) {
    return new RecordedCrew(files, options, true);
  }

  @Override
  public List<String> members() {
    return List.copyOf(streams.keySet());
  }

  @Override
  public Map<String, StreamInfo> streams() {
    return Map.copyOf(streams);
  }

  @Override
  public Optional<Instant> start() {
    return player.start();
  }

  @Override
  public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
    if (!batch.hasNext()) {
      List<Slice> slices = reader.take().orElseGet(this::readBatch);
      if (slices.get(slices.size() - 1).end().isPresent()) {
        reader.start(this::readBatch);
      }
      batch = slices.iterator();
    }
    Slice slice = batch.next();
    slice.events().forEach(event -> sink.accept(event.getKey(), event.getValue()));
    if (slice.fault() != null) {
      throw slice.fault();
    }
    progress = slice.progress();
    return slice.end();
  }

  private List<Slice> readBatch() {
    List<Slice> slices = new ArrayList<>();
    do {
      List<Map.Entry<String, SourceEvent>> events = new ArrayList<>();
      try {
        OptionalDouble end = player.next((member, event) -> events.add(Map.entry(member, event)));
        slices.add(new Slice(events, end, player.progress(), null));
      } catch (RuntimeException fault) {
        slices.add(new Slice(events, OptionalDouble.empty(), 1, fault));
        player.close();
      }
    } while (slices.size() < SLICES_A_BATCH && slices.get(slices.size() - 1).end().isPresent());
    return slices;
  }

  @Override
  public double progress() {
    return progress;
  }

  /** These may already tell of what is still to be delivered. */
  @Override
  public List<String> warnings() {
    reader.settle();
    return warnings.list();
  }

  @Override
  public void close() {
    reader.close();
    batch = Collections.emptyIterator();
    player.close();
  }
}
