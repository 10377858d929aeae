package org.crewsync.core.coupling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.core.series.Series;
import org.crewsync.core.signal.Scalp;

/** Divides a block's z among the series of {@link Isc#PART}. */
final class BlockParts {
  private final List<String> places;

  /** Reading a label takes longer than all the sums. */
  private final Map<String, List<String>> placesOfSite = new HashMap<>();

  BlockParts(List<String> places) {
    this.places = places;
  }

  double of(Series series, CrewBlock block) {
    if (series.band().equals(Isc.BLINKS)) {
      return block.withBlinks();
    }
    if (series.band().isEmpty()) {
      return block.bySite().entrySet().stream()
          .filter(site -> placesOf(site.getKey()).contains(series.channels()))
          .mapToDouble(Map.Entry::getValue)
          .sum();
    }
    return block.byBin().entrySet().stream()
        .filter(bin -> band(Bins.BRAIN.hz(bin.getKey())).equals(series.band()))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  private List<String> placesOf(String site) {
    return placesOfSite.computeIfAbsent(
        site, unused -> places.stream().filter(place -> isAt(site, place)).toList());
  }

  private static boolean isAt(String site, String place) {
    return site.equals(Scalp.site(place))
        || Scalp.region(site).filter(region -> region.toString().equals(place)).isPresent();
  }

  private static String band(int hz) {
    return Isc.BANDS.get(hz < 4 ? 0 : hz < 8 ? 1 : hz < 13 ? 2 : 3);
  }
}
