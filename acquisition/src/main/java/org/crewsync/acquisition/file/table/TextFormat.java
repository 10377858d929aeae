package org.crewsync.acquisition.file.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Recording;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.SampleStream;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.acquisition.file.timing.EvenTimes;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.acquisition.file.timing.TimeUnits;
import org.crewsync.acquisition.file.timing.Timing;
import org.crewsync.core.text.TextEncoding;

/** Tables of samples as text, whatever their encoding, separator and decimal mark. */
public final class TextFormat implements Format {
  private static final List<TextLayout> LAYOUTS =
      List.of(
          new OpenBciLayout(),
          new MindMonitorLayout(),
          new EmotivLayout(),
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
  public Recording open(Input input) {
    TextHead head = TextHead.read(input);
    TextLayout.Table table =
        LAYOUTS.stream()
            .flatMap(layout -> layout.read(head).stream())
            .findFirst()
            .orElseThrow(() -> input.error("has no header; add a first line such as time,Fp1,Fp2"));
    if (table.wearers().stream().anyMatch(wearer -> wearer.eeg().isEmpty())) {
      throw input.error("none of its columns is EEG");
    }
    SampleStream stream = table.time() < 0 ? untimed(head, table) : timed(head, table);
    return new Recording(
        table.format(), List.of(stream), Wearer.leftOut(table.columns(), table.wearers()));
  }

  private static SampleStream untimed(TextHead head, TextLayout.Table table) {
    Input input = head.input();
    if (table.rate() == 0 && input.options().rate() == null) {
      throw input.error("has no column named time; add one, or give the sampling rate with --rate");
    }
    Timing timing = Timing.of(input, "", new double[0], table.rate());
    return new SampleStream(
        input,
        timing.rate(),
        Origin.of(0),
        table.wearers(),
        () -> timing.apply(new TextCursor(head, table, 0, 1)),
        null);
  }

  private static SampleStream timed(TextHead head, TextLayout.Table table) {
    Input input = head.input();
    double[] times = TextCursor.firstTimes(head, table);
    double stated = Objects.requireNonNullElse(input.options().rate(), table.rate());
    double unit = TimeUnits.of(head.unit(table.time()), times, stated);
    double[] stamps = Arrays.stream(times).map(time -> (time - times[0]) * unit).toArray();
    double measured = Rates.measure(stamps);
    if (table.tooSlow() != null && measured < Rates.LOWEST_HZ) {
      throw input.error("has " + Input.number(measured) + " samples a second; " + table.tooSlow());
    }
    Timing timing = Timing.of(input, "", stamps, table.rate());
    double rate = timing.rate();
    String objection = timing.objection();
    if (rate < Rates.LOWEST_HZ && rate * 1000 >= Rates.LOWEST_HZ && rate <= 17 && unit == 1) {
      objection =
          "read as seconds, its times give "
              + Input.number(rate)
              + " Hz; if they are milliseconds, name the column 'time (ms)' or give --rate";
    }
    double tolerance =
        timing.counted()
            ? 0
            : EvenTimes.tolerance(stamps, rate, table.format().equals(CrewLayout.FORMAT));
    Supplier<RowCursor> cursors =
        () -> {
          RowCursor cursor = timing.apply(new TextCursor(head, table, times[0], unit));
          return tolerance > 0 ? EvenTimes.apply(cursor, rate, tolerance) : cursor;
        };
    return new SampleStream(
        input, rate, Origin.of(times[0] * unit), table.wearers(), cursors, objection);
  }
}
