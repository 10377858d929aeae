package org.crewsync.core.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where on the head a label of the 10-10 system lies, roughly. */
public final class Scalp {
  /** {@code toString()} is the name in outputs. */
  public enum Region {
    FRONT,
    CENTRE,
    SIDES,
    BACK;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** In steps of the system from Cz: rows towards the back, and columns to the right. */
  private record Place(int row, int column) {
    /** Seen from above, where the outer columns bend towards the nose and the neck. */
    double distanceTo(Place other) {
      return Math.hypot(row - other.row, width() - other.width());
    }

    private double width() {
      return Math.abs(row) >= 4 ? column : column * Math.cos(row * Math.PI / 12);
    }
  }

  private static final Pattern SITE = Pattern.compile("([A-Z]{1,2}?)(Z|10|[1-9])");
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8", "A1", "T9", "A2", "T10", "M1", "TP9",
          "M2", "TP10");
  private static final List<List<String>> ROWS =
      List.of(
          List.of("FP"),
          List.of("AF"),
          List.of("F"),
          List.of("FC", "FT"),
          List.of("C", "T"),
          List.of("CP", "TP"),
          List.of("P"),
          List.of("PO"),
          List.of("O"),
          List.of("I"));

  private Scalp() {}

  /** One name for a site, whatever a headset calls it: {@code "EEG T5-Ref"} gives {@code P7}. */
  public static String site(String label) {
    String electrode = ChannelLabels.electrode(label);
    return OTHER_NAMES.getOrDefault(electrode, electrode);
  }

  /** Empty if the label names no site. */
  public static Optional<Region> region(String label) {
    return place(label)
        .map(
            place ->
                place.row() <= -2
                    ? Region.FRONT
                    : place.row() >= 2
                        ? Region.BACK
                        : Math.abs(place.column()) >= 4 ? Region.SIDES : Region.CENTRE);
  }

  /**
   * The positions of the labels nearest to a site: one, or two that are equally near. Empty if no
   * label names a site.
   */
  public static List<Integer> nearest(List<String> labels, String site) {
    Place target = place(site).orElseThrow();
    double[] distances =
        labels.stream()
            .mapToDouble(label -> place(label).map(target::distanceTo).orElse(Double.NaN))
            .toArray();
    OptionalDouble least =
        Arrays.stream(distances).filter(distance -> !Double.isNaN(distance)).min();
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] <= least.orElse(0) + 1e-9)
        .limit(2)
        .boxed()
        .toList();
  }

  private static Optional<Place> place(String label) {
    Matcher parts = SITE.matcher(site(label));
    if (!parts.matches()) {
      return Optional.empty();
    }
    int number = parts.group(2).equals("Z") ? 0 : Integer.parseInt(parts.group(2));
    int column = number % 2 == 0 ? number / 2 : -(number + 1) / 2;
    return IntStream.range(0, ROWS.size())
        .filter(row -> ROWS.get(row).contains(parts.group(1)))
        .mapToObj(row -> new Place(row - 4, column))
        .findFirst();
  }
}
