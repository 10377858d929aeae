package org.crewsync.acquisition.playback;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import org.crewsync.acquisition.file.Alignment;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.recording.RunTag;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.SourceEvent.Marker;

/**
 * Plays a crew's recordings side by side, slice by slice. The run starts when every member has
 * data, and ends when fewer than two have any left. Raw recordings of one run start and end as that
 * run did.
 */
final class CrewPlayer implements AutoCloseable {
  private static final double SLICE_SECONDS = 0.25;

  /** Lets the aligner settle, and interpolate at time 0. */
  private static final double LEAD_IN_SECONDS = 5;

  /** A longer stretch with no samples at all is a wrong time stamp, not a pause. */
  private static final double LONGEST_SILENCE_SECONDS = 86_400;

  private final List<RecordingPlayer> players;

  private final boolean oneRun;
  private final int membersNeeded;
  private double time;
  private double lastSamples;
  private boolean over;

  CrewPlayer(List<RecordingSequence> recordings, int members, Alignment alignment) {
    players = StartTimes.players(recordings, alignment);
    oneRun = alignment == Alignment.CLOCK && StartTimes.isOneRun(recordings);
    membersNeeded = oneRun ? 1 : Math.min(members, Ids.MIN_MEMBERS);
  }

  Optional<Instant> start() {
    return players.stream()
        .flatMap(player -> player.recording().first().origin().instant(-player.shift()).stream())
        .findFirst();
  }

  /** See {@link org.crewsync.acquisition.CrewFeed#next}. */
  OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
    if (over) {
      return OptionalDouble.empty();
    }
    double until = time + SLICE_SECONDS;
    double end = ranked(players.stream().mapToDouble(player -> player.end(until)).toArray());
    over = end <= until;
    time = Math.max(time, Math.min(until, end));
    BiConsumer<String, SourceEvent> once = oneRun ? withoutCopies(sink) : sink;
    for (RecordingPlayer player : players) {
      if (player.play(time, once)) {
        lastSamples = time;
      }
      if (!over) {
        // A raw recording stops before its run only where the signal really was lost.
        player.reportEnd(
            oneRun ? "no more signal was recorded" : MemberStatus.RECORDING_ENDED, sink);
      }
    }
    if (time - lastSamples > LONGEST_SILENCE_SECONDS) {
      throw new InputException(
          players.get(0).recording().name()
              + ": the times jump by more than a day, "
              + Input.number(lastSamples)
              + " s into the run; correct them, or analyse the parts one by one");
    }
    return OptionalDouble.of(time);
  }

  double progress() {
    double left = ranked(players.stream().mapToDouble(player -> 1 - player.progress()).toArray());
    return over ? 1 : Math.max(0, Math.min(1, 1 - left));
  }

  @Override
  public void close() {
    over = true;
    players.forEach(RecordingPlayer::close);
  }

  /** A raw recording has the crew's annotations in every member's file. */
  private static BiConsumer<String, SourceEvent> withoutCopies(
      BiConsumer<String, SourceEvent> sink) {
    Set<Marker> seen = new HashSet<>();
    return (member, event) -> {
      if (!(event instanceof Marker marker)
          || !RunTag.isCrewWide(marker.text())
          || seen.add(marker)) {
        sink.accept(member, event);
      }
    };
  }

  /** The greatest of the players' values that as many members reach as the run needs. */
  private double ranked(double[] values) {
    double best = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      int reaching = 0;
      for (int i = 0; i < values.length; i++) {
        reaching += values[i] >= value ? players.get(i).recording().members().size() : 0;
      }
      best = reaching >= membersNeeded ? Math.max(best, value) : best;
    }
    return best;
  }

  /** Skips to the lead-in, or refuses recordings that have no time in common. */
  void seekStart() {
    RecordingSequence latest =
        Collections.max(players, Comparator.comparingDouble(RecordingPlayer::shift)).recording();
    for (RecordingPlayer player : players) {
      player.skip(-LEAD_IN_SECONDS);
      double end = player.end(0);
      if (end <= 0) {
        throw new InputException(
            "the clocks do not overlap: "
                + player.recording().name()
                + " ends at "
                + player.recording().first().origin().describe(end - player.shift())
                + ", and "
                + latest.name()
                + " starts at "
                + latest.first().origin().describe(0)
                + ". To lay their starts together, add --align start");
      }
    }
  }
}
