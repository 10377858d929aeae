package org.crewsync.core.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Update;
import org.crewsync.core.settings.Durations;

/** Marks as uncertain the values that rest on channels which may be out of step. */
final class SkewedReadings {
  private final List<MemberTrack> tracks;
  private final Map<String, MetricInfo> metrics = new HashMap<>();

  SkewedReadings(List<MemberTrack> tracks, List<MetricInfo> chosen) {
    this.tracks = tracks;
    chosen.forEach(metric -> metrics.put(metric.name(), metric));
  }

  Update mark(Update update) {
    List<MemberTrack> prone = tracks.stream().filter(MemberTrack::hasSkewDoubts).toList();
    if (prone.isEmpty()) {
      return update;
    }
    Map<String, List<String>> doubted = new HashMap<>();
    metrics.forEach(
        (name, info) ->
            doubted.put(
                name,
                prone.stream()
                    .filter(track -> track.mayBeSkewed(Durations.seconds(info.window())))
                    .map(MemberTrack::id)
                    .toList()));
    List<Reading> readings =
        update.readings().stream()
            .map(one -> mark(one, doubted.getOrDefault(one.series().metric(), List.of())))
            .toList();
    return new Update(
        update.crew(), update.time(), update.elapsed(), update.phase(), readings, update.members());
  }

  private Reading mark(Reading reading, List<String> doubted) {
    MetricInfo info = metrics.get(reading.series().metric());
    if (info == null || doubted.isEmpty()) {
      return reading;
    }
    List<String> named = reading.series().scope().members();
    // The crew's value, and a member's mean over pairs, rest on every seat.
    boolean onAll = named.size() < (info.shape() == MetricInfo.Shape.MEMBER ? 1 : 2);
    return onAll || named.stream().anyMatch(doubted::contains)
        ? new Reading(
            reading.series(),
            reading.value(),
            reading.index(),
            reading.z(),
            reading.quality().worst(Quality.UNCERTAIN),
            reading.withinPhase())
        : reading;
  }
}
