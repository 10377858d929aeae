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

/** Decides where on the run's time axis each recording lies. */
final class StartTimes {
  private StartTimes() {}

  /** A player for each recording, in the same order. */
  static List<RecordingPlayer> players(List<RecordingSequence> recordings, Alignment alignment) {
    boolean[] markers = new boolean[recordings.size()];
    double[] starts =
        switch (alignment) {
          case START -> new double[recordings.size()];
          case CLOCK ->
              isOneRun(recordings) ? withinRun(recordings) : fromLatest(byClock(recordings));
          case TRIGGER -> fromLatest(byTriggers(recordings, markers));
        };
    return IntStream.range(0, recordings.size())
        .mapToObj(i -> new RecordingPlayer(recordings.get(i), starts[i], markers[i]))
        .toList();
  }

  /** Whether all are raw recordings of one run, which then starts and ends as it did live. */
  static boolean isOneRun(List<RecordingSequence> recordings) {
    return recordings.stream().allMatch(recording -> recording.first().origin().run() != null)
        && recordings.stream()
                .mapToLong(recording -> run(recording).startMicros())
                .distinct()
                .count()
            == 1;
  }

  private static double[] withinRun(List<RecordingSequence> recordings) {
    double from =
        recordings.stream()
            .mapToDouble(recording -> run(recording).replayFrom())
            .min()
            .orElseThrow();
    return recordings.stream()
        .mapToDouble(recording -> run(recording).firstSample() - from)
        .toArray();
  }

  private static RunTag run(RecordingSequence recording) {
    return requireNonNull(recording.first().origin().run());
  }

  private static double[] fromLatest(double[] starts) {
    double latest = Arrays.stream(starts).max().orElseThrow();
    return Arrays.stream(starts).map(start -> start - latest).toArray();
  }

  private static double[] byClock(List<RecordingSequence> recordings) {
    Origin first = recordings.get(0).first().origin();
    for (RecordingSequence recording : recordings) {
      Origin origin = recording.first().origin();
      if (origin.absolute() != first.absolute()) {
        throw new InputException(
            recordings.get(0).name()
                + " starts at "
                + first.describe(0)
                + " and "
                + recording.name()
                + " at "
                + origin.describe(0)
                + ": they use different time bases. If they began together, add --align start");
      }
    }
    return recordings.stream()
        .mapToDouble(recording -> recording.first().origin().seconds())
        .toArray();
  }

  private static double[] byTriggers(List<RecordingSequence> recordings, boolean[] markers) {
    List<TriggerEvents> events =
        recordings.stream().map(recording -> TriggerEvents.of(recording.first())).toList();
    double[] starts = new double[recordings.size()];
    for (int i = 0; i < starts.length; i++) {
      markers[i] = events.get(i).fromMarkers();
      starts[i] =
          i == 0 ? 0 : offset(recordings.get(0), events.get(0), recordings.get(i), events.get(i));
    }
    return starts;
  }

  private static double offset(
      RecordingSequence first,
      TriggerEvents known,
      RecordingSequence recording,
      TriggerEvents events) {
    Origin origin = recording.first().origin();
    double clock = origin.seconds() - first.first().origin().seconds();
    boolean overlap = clock < known.duration() && -clock < events.duration();
    List<TriggerEvents.Match> matches = known.matches(events);
    int most = matches.stream().mapToInt(TriggerEvents.Match::events).max().orElse(0);
    int fewer = Math.min(known.events().size(), events.events().size());
    // Among many events, a few coincide by chance.
    if (most == 0 || most < Math.min(2, fewer) || most < 0.3 * fewer) {
      String problem = recording.name() + " shares no trigger events with " + first.name();
      if (!overlap || (origin.seconds() == 0 && first.first().origin().seconds() == 0)) {
        throw new InputException(
            problem
                + "; name their channel with files.trigger or files.photodiode, or use --align start");
      }
      recording.first().input().warnings().add(problem + ", so only their clocks align them");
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
