package org.crewsync.acquisition.file;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.members.ChannelRanges;
import org.crewsync.acquisition.file.members.MemberLabels;
import org.crewsync.acquisition.file.timing.Counters;
import org.crewsync.acquisition.file.timing.Timing;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/**
 * Makes streams that can be analysed from the signals of any format: it finds the people, tells EEG
 * from clocks and counters, and settles units and times.
 */
final class StreamAssembly {
  private final Signals signals;
  private final Input input;
  private final Probe probe;
  private final List<Column> columns;

  private StreamAssembly(Signals signals) {
    this.signals = signals;
    input = signals.input();
    List<Column> labelled =
        isOurs() ? signals.columns() : MemberLabels.assign(signals.columns(), input);
    probe =
        new Probe(
            signals.cursors(),
            labelled.stream()
                .filter(each -> each.isEeg() || each.kind() == ChannelKind.COUNTER)
                .toList());
    columns =
        isOurs()
            ? labelled
            : ChannelRanges.assign(labelled.stream().map(this::byValues).toList(), input);
  }

  static Recording of(Format.Contents contents) {
    List<SampleStream> streams = new ArrayList<>();
    Set<String> others = new LinkedHashSet<>();
    for (Signals signals : contents.signals()) {
      StreamAssembly assembly = new StreamAssembly(signals);
      List<SampleStream> own = assembly.streams();
      streams.addAll(own);
      assembly.leftOut(own).map(signals.describe()).forEach(others::add);
    }
    others.addAll(contents.others());
    return new Recording(contents.format(), streams, List.copyOf(others));
  }

  /** Our own raw recordings hold one member's EEG, aligned and in microvolts. */
  private boolean isOurs() {
    return signals.clock().origin().run() != null;
  }

  private Column byValues(Column column) {
    if (!column.isEeg() || ChannelLabels.isSite(column.label()) || !probe.onlyRises(column)) {
      return column;
    }
    input.warn(
        signals.subject()
            + Text.quote(column.label())
            + " only rises, so it is a clock or a counter and not EEG");
    return column.as(ChannelKind.COUNTER);
  }

  private List<SampleStream> streams() {
    List<Column.Owner> owners =
        columns.stream()
            .filter(Column::isEeg)
            .map(Column::owner)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (owners.isEmpty()) {
      return List.of(
          stream(List.of(Wearer.of(signals.id(), signals.name(), columns, input)), false, true));
    }
    if (signals.id() != null && owners.size() > 1) {
      throw input.error(
          signals.subject()
              + "holds "
              + owners.size()
              + " people, so it cannot be the one member "
              + signals.id());
    }
    List<String> nobodys =
        columns.stream()
            .filter(each -> each.isEeg() && each.owner() == null)
            .map(Column::label)
            .toList();
    if (!nobodys.isEmpty()) {
      input.warn(
          "it is not told whose these channels are, so they are left out: "
              + String.join(", ", nobodys));
    }
    List<Wearer> wearers = owners.stream().map(this::wearer).toList();
    // People with counters of their own lose different samples, and events need a member to go to.
    if (columns.stream()
        .noneMatch(
            each ->
                each.owner() != null
                    && (each.kind() == ChannelKind.COUNTER
                        || (each.kind() == ChannelKind.TRIGGER && each.owner().id() == null)))) {
      return List.of(stream(wearers, wearers.size() > 1, true));
    }
    return IntStream.range(0, wearers.size())
        .mapToObj(i -> stream(List.of(wearers.get(i)), wearers.size() > 1, i == 0))
        .toList();
  }

  private Wearer wearer(Column.Owner owner) {
    List<Column> own =
        Stream.concat(
                columns.stream().filter(each -> owner.equals(each.owner())),
                columns.stream().filter(each -> each.owner() == null && !each.isEeg()))
            .toList();
    String name = signals.subject().isEmpty() ? owner.name() : signals.name() + " " + owner.name();
    return Wearer.of(owner.id() != null ? owner.id() : signals.id(), name, own, input);
  }

  /**
   * The stream of people who share a clock.
   *
   * @param several whether the signals hold several people
   * @param first whether this stream carries the events that are everyone's
   */
  private SampleStream stream(List<Wearer> given, boolean several, boolean first) {
    Calibration calibration = new Calibration(input, probe);
    Column counter = isOurs() ? null : counterAmong(given.get(0));
    Timing timing = Timing.of(signals, probe, counter);
    List<Wearer> wearers =
        isOurs()
            ? given
            : given.stream()
                .map(
                    each ->
                        each.with(
                            calibration.withUnits(each.eeg(), timing.rate()),
                            counter,
                            timing.counting()))
                .toList();
    Set<Column.Owner> owners = new HashSet<>();
    wearers.forEach(wearer -> wearer.eeg().forEach(column -> owners.add(column.owner())));
    Map<Integer, Column> used = new TreeMap<>();
    columns.stream()
        .filter(
            each ->
                each.kind() == ChannelKind.TRIGGER
                    && (each.owner() == null || owners.contains(each.owner())))
        .forEach(each -> used.put(each.index(), each));
    wearers.stream().flatMap(Wearer::columns).forEach(each -> used.put(each.index(), each));
    List<Column> read = List.copyOf(used.values());
    Function<List<Column>, RowCursor> cursors = signals.cursors();
    return new SampleStream(
        input,
        timing.rate(),
        timing.origin(),
        timing.stampError(),
        wearers,
        () -> new EventMarkers(timing.apply(cursors.apply(read)), several, first),
        timing.objection() != null ? timing.objection() : calibration.objection());
  }

  /** The first of the wearer's counters that counts samples or packets. */
  private @Nullable Column counterAmong(Wearer wearer) {
    Column.Owner owner = wearer.eeg().isEmpty() ? null : wearer.eeg().get(0).owner();
    Column rowNumber = null;
    for (Column column : columns) {
      if (column.kind() == ChannelKind.COUNTER
          && (column.owner() == null || column.owner().equals(owner))) {
        StreamInfo.Counter counter = Counters.infer(probe.values(column));
        if (counter != null && counter.modulus() > 0) {
          return column;
        }
        rowNumber = rowNumber == null && counter != null ? column : rowNumber;
      }
    }
    return rowNumber;
  }

  private Stream<Column> leftOut(List<SampleStream> streams) {
    Set<Integer> eeg = new HashSet<>();
    streams.forEach(
        stream ->
            stream
                .wearers()
                .forEach(wearer -> wearer.eeg().forEach(column -> eeg.add(column.index()))));
    columns.stream()
        .filter(each -> each.kind() == ChannelKind.TIME)
        .forEach(each -> eeg.add(each.index()));
    return signals.columns().stream()
        .filter(column -> !eeg.contains(column.index()) && !column.label().isEmpty());
  }
}
