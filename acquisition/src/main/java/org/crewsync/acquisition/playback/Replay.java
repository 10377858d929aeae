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
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.file.Alignment;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.file.Warnings;
import org.crewsync.acquisition.recording.RunTag;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.SourceEvent.Marker;

/**
 * Recordings played as one crew. The run starts when every member has data, and ends when fewer
 * than two have any left. Raw recordings of one run start and end as that run did.
 */
public final class Replay implements CrewFeed {
  private static final double SLICE_SECONDS = 0.25;

  /** Lets the aligner settle, and interpolate at time 0. */
  private static final double LEAD_IN_SECONDS = 5;

  /** A longer stretch with no samples at all is a wrong time stamp, not a pause. */
  private static final double LONGEST_SILENCE_SECONDS = 86_400;

  private final List<Lane> lanes;
  private final List<String> members;
  private final Warnings warnings;
  private final boolean oneRun;
  private final int membersNeeded;
  private double time;
  private double lastSamples;
  private boolean over;

  private Replay(List<Take> takes, List<String> members, ReadOptions options, Warnings warnings) {
    this.members = members;
    this.warnings = warnings;
    lanes = Placement.lanes(takes, options.align());
    oneRun = options.align() == Alignment.CLOCK && Placement.isOneRun(takes);
    membersNeeded = oneRun ? 1 : Math.min(members.size(), Ids.MIN_MEMBERS);
  }

  /**
   * Opens the recordings of a crew.
   *
   * @throws InputException if a file is unreadable, or they do not make a crew with time in common
   */
  public static Replay open(List<ReplayFile> files, ReadOptions options) {
    return open(files, options, Ids.MIN_MEMBERS);
  }

  /** The same, for checks that also work on one person's recording. */
  public static Replay openOneOrMore(List<ReplayFile> files, ReadOptions options) {
    return open(files, options, 1);
  }

  private static Replay open(List<ReplayFile> files, ReadOptions options, int fewest) {
    Warnings warnings = new Warnings();
    List<Take> takes = Take.of(files, options, warnings);
    List<String> members = takes.stream().flatMap(take -> take.members().stream()).toList();
    if (members.size() == 1 && fewest > 1) {
      throw takes
          .get(0)
          .first()
          .input()
          .error("holds one member, but a crew needs 2 to 10; give a recording for each");
    }
    if (members.size() != 1) {
      Ids.requireCrew(members);
    }
    Replay replay = new Replay(takes, members, options, warnings);
    try {
      replay.seekStart();
    } catch (RuntimeException e) {
      replay.close();
      throw e;
    }
    return replay;
  }

  @Override
  public List<String> members() {
    return members;
  }

  @Override
  public Optional<Instant> start() {
    return lanes.stream()
        .flatMap(lane -> lane.take().first().origin().instant(-lane.shift()).stream())
        .findFirst();
  }

  @Override
  public OptionalDouble next(BiConsumer<String, SourceEvent> sink) {
    if (over) {
      return OptionalDouble.empty();
    }
    double until = time + SLICE_SECONDS;
    double end = ranked(lanes.stream().mapToDouble(lane -> lane.end(until)).toArray());
    over = end <= until;
    time = Math.max(time, Math.min(until, end));
    BiConsumer<String, SourceEvent> once = oneRun ? withoutCopies(sink) : sink;
    for (Lane lane : lanes) {
      if (lane.play(time, once)) {
        lastSamples = time;
      }
      if (!over) {
        lane.reportEnd(sink);
      }
    }
    if (time - lastSamples > LONGEST_SILENCE_SECONDS) {
      throw new InputException(
          lanes.get(0).take().name()
              + ": the times jump by more than a day, "
              + Input.number(lastSamples)
              + " s into the run; correct them, or analyse the parts one by one");
    }
    return OptionalDouble.of(time);
  }

  @Override
  public double progress() {
    double left = ranked(lanes.stream().mapToDouble(lane -> 1 - lane.progress()).toArray());
    return over ? 1 : Math.max(0, Math.min(1, 1 - left));
  }

  @Override
  public List<String> warnings() {
    return warnings.list();
  }

  @Override
  public void close() {
    over = true;
    lanes.forEach(Lane::close);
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

  /** The greatest of the lanes' values that as many members reach as the run needs. */
  private double ranked(double[] values) {
    double best = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      int reaching = 0;
      for (int i = 0; i < values.length; i++) {
        reaching += values[i] >= value ? lanes.get(i).take().members().size() : 0;
      }
      best = reaching >= membersNeeded ? Math.max(best, value) : best;
    }
    return best;
  }

  private void seekStart() {
    Take latest = Collections.max(lanes, Comparator.comparingDouble(Lane::shift)).take();
    for (Lane lane : lanes) {
      lane.skip(-LEAD_IN_SECONDS);
      double end = lane.end(0);
      if (end <= 0) {
        throw new InputException(
            "the clocks do not overlap: "
                + lane.take().name()
                + " ends at "
                + lane.take().first().origin().describe(end - lane.shift())
                + ", and "
                + latest.name()
                + " starts at "
                + latest.first().origin().describe(0)
                + ". To lay their starts together, add --align start");
      }
    }
  }
}
