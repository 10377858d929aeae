package org.crewsync.core.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crewsync.core.metric.MemberWindow;
import org.crewsync.core.metric.PairWindow;
import org.crewsync.core.series.Quality;

/** The crew's windows at one update. Each pair's takes over the sums of the one before. */
final class Windows {
  private record Key(int first, int second, List<String> channels, int length) {}

  private final List<MemberTrack> tracks;
  private Map<Key, Optional<PairWindow>> earlier = Map.of();
  private Map<Key, Optional<PairWindow>> pairs = new HashMap<>();

  Windows(List<MemberTrack> tracks) {
    this.tracks = tracks;
  }

  void nextUpdate() {
    earlier = pairs;
    pairs = new HashMap<>();
  }

  /** After a fault, which may have left sums half updated. */
  void forgetSums() {
    pairs.clear();
  }

  Optional<MemberWindow> member(int seat, SeriesLayout layout) {
    return tracks.get(seat).window(layout.metric().channels(), layout.window());
  }

  /** Empty if too little of it is usable. */
  Optional<PairWindow> pair(int from, int to, SeriesLayout layout) {
    Key key =
        new Key(
            Math.min(from, to), Math.max(from, to), layout.metric().channels(), layout.window());
    return pairs
        .computeIfAbsent(key, unused -> cut(key, layout))
        .filter(pair -> Quality.ofUsable(pair.usableFraction()) != Quality.BAD)
        .map(pair -> from < to ? pair : pair.reversed());
  }

  private Optional<PairWindow> cut(Key key, SeriesLayout layout) {
    PairWindow previous =
        Optional.ofNullable(earlier.get(key)).flatMap(window -> window).orElse(null);
    Optional<MemberWindow> second = member(key.second(), layout);
    return member(key.first(), layout)
        .flatMap(first -> second.map(other -> new PairWindow(first, other, previous)));
  }
}
