package org.crewsync.acquisition.playback;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Alignment;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.recording.RunTag;
import org.crewsync.core.InputException;

/** Decides where on the run's time axis each take lies. */
final class Placement {
  private Placement() {}

  /** A lane for each take, in the same order. */
  static List<Lane> lanes(List<Take> takes, Alignment alignment) {
    boolean[] markers = new boolean[takes.size()];
    double[] starts =
        switch (alignment) {
          case START -> new double[takes.size()];
          case CLOCK -> isOneRun(takes) ? withinRun(takes) : fromLatest(byClock(takes));
          case TRIGGER -> fromLatest(byTriggers(takes, markers));
        };
    return IntStream.range(0, takes.size())
        .mapToObj(i -> new Lane(takes.get(i), starts[i], markers[i]))
        .toList();
  }

  /** Whether all are raw recordings of one run, which then starts and ends as it did live. */
  static boolean isOneRun(List<Take> takes) {
    return takes.stream().allMatch(take -> take.first().origin().run() != null)
        && takes.stream().mapToLong(take -> run(take).startMicros()).distinct().count() == 1;
  }

  private static double[] withinRun(List<Take> takes) {
    double from = takes.stream().mapToDouble(take -> run(take).replayFrom()).min().orElseThrow();
    return takes.stream().mapToDouble(take -> run(take).firstSample() - from).toArray();
  }

  private static RunTag run(Take take) {
    return requireNonNull(take.first().origin().run());
  }

  private static double[] fromLatest(double[] starts) {
    double latest = Arrays.stream(starts).max().orElseThrow();
    return Arrays.stream(starts).map(start -> start - latest).toArray();
  }

  private static double[] byClock(List<Take> takes) {
    Origin first = takes.get(0).first().origin();
    for (Take take : takes) {
      Origin origin = take.first().origin();
      if (origin.absolute() != first.absolute()) {
        throw new InputException(
            takes.get(0).name()
                + " starts at "
                + first.describe(0)
                + " and "
                + take.name()
                + " at "
                + origin.describe(0)
                + ": they use different time bases. If they began together, add --align start");
      }
    }
    return takes.stream().mapToDouble(take -> take.first().origin().seconds()).toArray();
  }

  private static double[] byTriggers(List<Take> takes, boolean[] markers) {
    List<TriggerEvents> events =
        takes.stream().map(take -> TriggerEvents.of(take.first())).toList();
    double[] starts = new double[takes.size()];
    for (int i = 0; i < starts.length; i++) {
      markers[i] = events.get(i).fromMarkers();
      starts[i] = i == 0 ? 0 : offset(takes.get(0), events.get(0), takes.get(i), events.get(i));
    }
    return starts;
  }

  private static double offset(Take first, TriggerEvents known, Take take, TriggerEvents events) {
    Origin origin = take.first().origin();
    double clock = origin.seconds() - first.first().origin().seconds();
    boolean overlap = clock < known.duration() && -clock < events.duration();
    List<TriggerEvents.Match> matches = known.matches(events);
    int most = matches.stream().mapToInt(TriggerEvents.Match::events).max().orElse(0);
    int fewer = Math.min(known.events().size(), events.events().size());
    // Among many events, a few coincide by chance.
    if (most == 0 || most < Math.min(2, fewer) || most < 0.3 * fewer) {
      String problem = take.name() + " shares no trigger events with " + first.name();
      if (!overlap || (origin.seconds() == 0 && first.first().origin().seconds() == 0)) {
        throw new InputException(
            problem
                + "; name their channel with files.trigger or files.photodiode, or use --align start");
      }
      take.first().input().warnings().add(problem + ", so only their clocks align them");
      return clock;
    }
    // Evenly spaced pulses fit almost as well one pulse off, so a real clock decides among those.
    if (overlap && origin.seconds() != 0) {
      double nearest =
          matches.stream()
              .filter(match -> match.events() >= 0.8 * most)
              .min(Comparator.comparingDouble(match -> Math.abs(match.offset() - clock)))
              .orElseThrow()
              .offset();
      return Math.abs(nearest - clock) < 0.05 ? clock : nearest;
    }
    return matches.stream()
        .filter(match -> match.events() == most)
        .findFirst()
        .orElseThrow()
        .offset();
  }
}
