package org.crewsync.acquisition.file.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Probe;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.acquisition.file.timing.TimeUnits;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.ChannelLabels;

/** Chooses the column that is a table's clock. */
final class Clocks {
  private Clocks() {}

  /** The table with at most one column of the kind of time. */
  static TextLayout.Table choose(TextHead head, TextLayout.Table table) {
    List<Column> named =
        table.columns().stream().filter(each -> each.kind() == ChannelKind.TIME).toList();
    List<Column> rising = named.isEmpty() && table.rate() == 0 ? rising(head, table) : List.of();
    Optional<Column> clock =
        named.isEmpty() ? rising.stream().findFirst() : Optional.of(finest(head, named));
    return table.with(
        table.columns().stream()
            .map(
                each ->
                    clock.isPresent() && each.index() == clock.get().index()
                        ? each.as(ChannelKind.TIME)
                        : named.contains(each) || rising.contains(each)
                            ? each.as(ChannelKind.OTHER)
                            : each)
            .toList());
  }

  /** The first, unless its times were cut and another's were not. */
  private static Column finest(TextHead head, List<Column> named) {
    ToLongFunction<Column> steps = column -> head.cells(column.index()).distinct().count();
    Column finest = Collections.max(named, Comparator.comparingLong(steps));
    return steps.applyAsLong(finest) > 4 * steps.applyAsLong(named.get(0)) ? finest : named.get(0);
  }

  /** The columns that rise as a clock does at a rate of EEG, those that tell the date first. */
  private static List<Column> rising(TextHead head, TextLayout.Table table) {
    List<Column> candidates =
        table.columns().stream()
            .filter(
                each ->
                    each.kind() == ChannelKind.OTHER
                        || (each.isEeg() && !ChannelLabels.isSite(each.label())))
            .toList();
    if (candidates.isEmpty()) {
      return List.of();
    }
    Probe probe = new TableView(head, table).probe(candidates);
    double given = Objects.requireNonNullElse(head.input().options().rate(), 0.0);
    List<Column> dated = new ArrayList<>();
    List<Column> undated = new ArrayList<>();
    for (Column column : candidates) {
      double[] times = Arrays.stream(probe.values(column)).filter(Double::isFinite).toArray();
      if (probe.onlyRises(column)) {
        double perUnit = Rates.measure(times);
        double unit = TimeUnits.of(head.unit(column.index()), times, given);
        boolean unix = Origin.isUnix(times[0] * unit);
        // With no name to go by, whole numbers such as those of epochs could be anything.
        boolean timeLike =
            unix || unit != 1 || Arrays.stream(times).anyMatch(time -> time != Math.rint(time));
        boolean fits =
            given > 0
                ? !Rates.contradicts(perUnit / unit, given)
                : perUnit / unit >= Rates.LOWEST_HZ && perUnit / unit <= Rates.HIGHEST_HZ;
        if (timeLike
            && fits
            && (unix
                || TimeUnits.seconds(head.unit(column.index())) > 0
                || !TimeUnits.countsSamples(perUnit))) {
          (unix ? dated : undated).add(column);
        }
      }
    }
    dated.addAll(undated);
    return dated;
  }
}
