package org.crewsync.acquisition.file.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.acquisition.file.members.MemberLabels;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.acquisition.file.timing.TimeUnits;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.text.DateTimes;
import org.crewsync.core.text.TextEncoding;

/** Tables of samples as text, whatever their encoding, separator and decimal mark. */
public final class TextFormat implements Format {
  private static final List<TextLayout> LAYOUTS =
      List.of(
          new OpenBciLayout(),
          new MindMonitorLayout(),
          new EmotivLayout(),
          new OpenVibeLayout(),
          new EnobioLayout(),
          new NeurosityLayout(),
          new BrainFlowLayout(),
          new CrewLayout(),
          new PlainLayout());

  @Override
  public boolean recognises(String start) {
    String text = TextEncoding.decode(start).trim();
    return 50 * text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count()
        <= text.length();
  }

  @Override
  public Contents open(Input input) {
    TextHead head = TextHead.read(input);
    TextLayout.Table table =
        LAYOUTS.stream()
            .flatMap(layout -> layout.read(head).stream())
            .findFirst()
            .orElseThrow(() -> input.error("has no header; add a first line such as time,Fp1,Fp2"));
    table = table.with(MemberLabels.assign(table.columns(), input));
    if (table.columns().stream().noneMatch(Column::isEeg)) {
      throw input.error("none of its columns is EEG");
    }
    List<Signals> signals = new ArrayList<>();
    for (TextLayout.Table part : byClock(table)) {
      TableView whole = new TableView(head, Clocks.choose(head, part));
      LongForm.views(whole).forEach(view -> signals.add(signals(view)));
    }
    return new Contents(table.format(), signals, List.of());
  }

  /** A table for each person, where each has a column of times; else the table itself. */
  private static List<TextLayout.Table> byClock(TextLayout.Table table) {
    Set<Column.Owner> owners = new LinkedHashSet<>();
    table.columns().stream()
        .filter(each -> each.isEeg() && each.owner() != null)
        .forEach(each -> owners.add(each.owner()));
    List<Column> clocks =
        table.columns().stream().filter(each -> each.kind() == ChannelKind.TIME).toList();
    if (clocks.stream().noneMatch(clock -> owners.contains(clock.owner()))
        || clocks.stream().anyMatch(clock -> clock.owner() == null)) {
      return List.of(
          table.with(
              table.columns().stream()
                  .map(
                      each ->
                          each.kind() == ChannelKind.TIME && each.owner() != null
                              ? each.as(ChannelKind.OTHER)
                              : each)
                  .toList()));
    }
    List<TextLayout.Table> parts = new ArrayList<>();
    for (Column.Owner owner : owners) {
      Column clock =
          clocks.stream()
              .filter(each -> owner.equals(each.owner()))
              .findFirst()
              .orElse(clocks.get(0));
      parts.add(
          table.with(
              table.columns().stream()
                  .filter(
                      each ->
                          each.owner() == null || owner.equals(each.owner()) || each.equals(clock))
                  .toList()));
    }
    return parts;
  }

  private static Signals signals(TableView view) {
    Input input = view.head().input();
    TextLayout.Table table = view.table();
    double stated = Objects.requireNonNullElse(input.options().rate(), table.rate());
    if (view.time() < 0) {
      if (stated == 0) {
        throw input.error(
            "has no column named time; add one, or give the sampling rate with --rate");
      }
      return signals(
          view,
          new Signals.Clock(Origin.of(0), stated, Signals.Times.COMPUTED),
          sample -> sample / stated);
    }
    double[] times = view.probe(view.eeg()).stamps();
    double first = times[0];
    boolean dates = view.head().cells(view.time()).limit(3).anyMatch(DateTimes::isTime);
    String named = dates ? "s" : view.head().unit(view.time());
    double unit = TimeUnits.of(named, times, stated);
    double measured =
        Rates.measure(Arrays.stream(times).map(time -> (time - first) * unit).toArray());
    if (table.tooSlow() != null && measured < Rates.LOWEST_HZ) {
      throw input.error("has " + Input.number(measured) + " samples a second; " + table.tooSlow());
    }
    if (stated == 0 && TimeUnits.seconds(named) == 0 && !Origin.isUnix(first * unit)) {
      if (TimeUnits.countsSamples(measured)) {
        throw input.error(
            "its times rise by 1 a row, which may be seconds, milliseconds or samples; name the column 'time (ms)' or give --rate");
      }
      if (unit != 1) {
        input.warn(
            "its times are read as "
                + TimeUnits.name(unit)
                + ", the only unit that gives a rate of EEG: "
                + Input.number(measured)
                + " Hz");
      }
    }
    return signals(
        view,
        new Signals.Clock(Origin.of(first * unit), table.rate(), Signals.Times.WRITTEN),
        time -> (time - first) * unit);
  }

  private static Signals signals(TableView view, Signals.Clock clock, DoubleUnaryOperator seconds) {
    Input input = view.head().input();
    return new Signals(
        input,
        view.who() < 0 ? input.name() : view.whose(),
        null,
        view.table().columns(),
        clock,
        used -> new TextCursor(view, used, seconds),
        column ->
            column.owner() == null || column.index() >= view.head().header().size()
                ? column.label()
                : view.head().header().get(column.index()));
  }
}
