package org.crewsync.acquisition.file.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.Scope;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.text.DateTimes;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.TextRows;
import org.jspecify.annotations.Nullable;

/** Reads the samples of a text table, with times as the file has them, less an origin. */
final class TextCursor implements RowCursor {
  private static final int PROBE_ROWS = 8192;

  private final Input input;
  private final TextHead head;
  private final TextRows text;
  private final DateTimes dates;
  private final boolean datesAsTimes;
  private final int time;
  private final int[] used;
  private final int[] eeg;
  private final int[] events;
  private final Map<Integer, Scope> eventOwners = new HashMap<>();
  private final boolean[] strict;
  private final int needed;
  private final int width;
  private final double origin;
  private final double unit;
  private final TextTail tail = new TextTail();
  private final double characters;
  private long count;

  /**
   * Starts at the first row of samples.
   *
   * @param origin in the time column's unit
   * @param unit that unit, in seconds
   */
  TextCursor(TextHead head, TextLayout.Table table, double origin, double unit) {
    this.head = head;
    this.origin = origin;
    this.unit = unit;
    input = head.input();
    dates = new DateTimes(input.options().zone(), input.options().dateOrder(), input::error);
    time = table.time();
    datesAsTimes = time >= 0 && head.cells(time).limit(3).anyMatch(DateTimes::isTime);
    used = Wearer.used(table.wearers());
    eeg =
        table.wearers().stream()
            .flatMap(each -> each.eeg().stream())
            .mapToInt(Column::index)
            .toArray();
    events =
        table.columns().stream()
            .filter(each -> each.kind() == ChannelKind.TRIGGER)
            .mapToInt(Column::index)
            .toArray();
    if (table.wearers().size() > 1) {
      table.columns().forEach(column -> eventOwners.put(column.index(), owner(column, table)));
    }
    width = table.columns().size();
    strict = new boolean[width];
    Arrays.stream(eeg).forEach(column -> strict[column] = true);
    needed = Math.max(time, Arrays.stream(eeg).max().orElse(0)) + 1;
    characters = (double) input.path().toFile().length() / head.charset().encode(" ").limit();
    text = input.rows(head.charset(), head.separator());
  }

  /** The times of the first rows, as the file has them. */
  static double[] firstTimes(TextHead head, TextLayout.Table table) {
    DoubleStream.Builder builder = DoubleStream.builder();
    try (RowCursor cursor = new TextCursor(head, table, 0, 1)) {
      for (int block = 0; block < PROBE_ROWS / RowCursor.BLOCK; block++) {
        Rows rows = cursor.next(marker -> {});
        if (rows != null) {
          Arrays.stream(rows.stamps()).forEach(builder);
        }
      }
    }
    double[] times = builder.build().toArray();
    if (times.length == 0) {
      throw head.input().error("holds no rows of samples");
    }
    return times;
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    Rows rows = Rows.allocate(BLOCK, used);
    int size = 0;
    while (size < BLOCK && text.advance()) {
      if (text.line() >= head.firstLine() && read(rows, size, markers)) {
        size++;
        count++;
      }
    }
    return rows.first(size);
  }

  /** Whether the row held a sample. */
  private boolean read(Rows rows, int row, Consumer<Marker> markers) {
    double stamp = time < 0 ? (double) count : stamp();
    boolean doubtful = time < 0 ? number(eeg[0]) == Decimals.INVALID : !Double.isFinite(stamp);
    if (doubtful && isRemark()) {
      return false;
    }
    if (tail.isCut(text, needed, head.decimalMark())) {
      input.warn("is cut short in line " + text.line() + "; all whole lines are read");
      return false;
    }
    if (!Double.isFinite(stamp)) {
      return skipUntimed();
    }
    if (text.size() > width && text.filled() > width) {
      throw tooWide();
    }
    rows.stamps()[row] = (stamp - origin) * unit;
    boolean event = readEvents(rows.stamps()[row], markers);
    if (event && Arrays.stream(eeg).allMatch(text::isEmpty)) {
      return false;
    }
    boolean whole = text.size() >= needed;
    if (!whole) {
      input.warn("line " + text.line() + " has too few cells, so its samples count as missing");
    }
    for (int column : used) {
      double value = whole ? number(column) : Double.NaN;
      if (value == Decimals.INVALID && strict[column]) {
        throw invalid(column, "a number");
      }
      rows.columns()[column][row] = value == Decimals.INVALID ? Double.NaN : value;
    }
    return true;
  }

  private boolean readEvents(double stamp, Consumer<Marker> markers) {
    boolean any = false;
    for (int column : events) {
      if (number(column) == Decimals.INVALID) {
        markers.accept(new Marker(stamp, text.cell(column), eventOwners.get(column)));
        any = true;
      }
    }
    return any;
  }

  /**
   * In a table of several people, {@code MEMBER.marker} is that member's, and any other the crew's.
   */
  private static Scope owner(Column column, TextLayout.Table table) {
    String prefix = column.label().replaceFirst("\\..*", "").strip().toLowerCase(Locale.ROOT);
    boolean named =
        column.label().contains(".")
            && table.wearers().stream().anyMatch(wearer -> prefix.equals(wearer.id()));
    return named ? new Scope.Member(prefix) : Scope.CREW;
  }

  private double stamp() {
    return datesAsTimes && !text.isEmpty(time)
        ? dates.parse(text.text(), text.start(time), text.end(time))
        : number(time);
  }

  private double number(int column) {
    return column < text.size()
        ? Decimals.parse(text.text(), text.start(column), text.end(column), head.decimalMark())
        : Double.NaN;
  }

  /** A comment, or the header again where files were joined. */
  private boolean isRemark() {
    int column = Math.max(0, time);
    return TextHead.isComment(text.cell(0))
        || (column < head.header().size()
            && text.cell(column).equalsIgnoreCase(head.header().get(column)));
  }

  private boolean skipUntimed() {
    long line = text.line();
    if (Double.isNaN(number(time))) {
      input.warn("line " + line + " has no time, and is skipped");
      return false;
    }
    InputException fault = invalid(time, "a time");
    if (text.advance()) {
      throw fault;
    }
    input.warn("line " + line + ", the last, holds no sample, and is skipped");
    return false;
  }

  private InputException invalid(int column, String expected) {
    return input.error(
        String.format(
            Locale.ROOT,
            "line %d, column %s: %s is not %s",
            text.line(),
            column < head.header().size() ? Text.quote(head.header().get(column)) : column + 1,
            Text.quote(text.cell(column)),
            expected));
  }

  private InputException tooWide() {
    return input.error(
        "line "
            + text.line()
            + " has "
            + text.filled()
            + " cells for "
            + width
            + " columns"
            + (head.separator() == ',' ? "; " + TextHead.AMBIGUOUS_COMMAS : ""));
  }

  @Override
  public double progress() {
    return Math.min(1, text.consumed() / characters);
  }

  @Override
  public void close() {
    text.close();
  }
}
