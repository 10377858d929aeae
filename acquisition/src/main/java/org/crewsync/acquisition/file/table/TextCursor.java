package org.crewsync.acquisition.file.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.text.DateTimes;
import org.crewsync.core.text.Decimals;
import org.crewsync.core.text.TextRows;
import org.jspecify.annotations.Nullable;

/** Reads the samples of a text table, and the text in its columns of events. */
final class TextCursor implements RowCursor {
  private static final Pattern CODES = Pattern.compile("(\\d{1,9})(:\\d{1,9})+");

  private final Input input;
  private final TableView view;
  private final TextHead head;
  private final TextRows text;
  private final DateTimes dates;
  private final boolean datesAsTimes;
  private final int time;
  private final List<Column> used;
  private final Column[] read;
  private final int[] eeg;
  private final List<Column> events;

  /** Rows with only such an event are no samples, whether or not the events are read. */
  private final int[] allEvents;

  private final int needed;
  private final int width;
  private final DoubleUnaryOperator seconds;
  private final TextTail tail = new TextTail();
  private final double characters;
  private long count;

  /**
   * Starts at the first row of samples.
   *
   * @param seconds the time for a value of the clock's column or, without one, for a sample's
   *     number
   */
  TextCursor(TableView view, List<Column> used, DoubleUnaryOperator seconds) {
    this.view = view;
    this.used = used;
    this.seconds = seconds;
    head = view.head();
    input = head.input();
    dates = new DateTimes(input.options().zone(), input.options().dateOrder(), input::error);
    time = view.time();
    datesAsTimes = time >= 0 && head.cells(time).limit(3).anyMatch(DateTimes::isTime);
    read = used.toArray(Column[]::new);
    eeg = view.eeg().stream().mapToInt(Column::index).toArray();
    events = used.stream().filter(each -> each.kind() == ChannelKind.TRIGGER).toList();
    allEvents =
        view.table().columns().stream()
            .filter(each -> each.kind() == ChannelKind.TRIGGER)
            .mapToInt(Column::index)
            .toArray();
    width =
        Math.max(
            head.header().size(),
            view.table().columns().stream().mapToInt(Column::index).max().orElse(0) + 1);
    needed = Math.max(time, Arrays.stream(eeg).max().orElse(0)) + 1;
    characters = (double) input.size() / head.charset().encode(" ").limit();
    text = input.rows(head.charset(), head.separator());
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    Rows rows = Rows.allocate(BLOCK, used);
    int size = 0;
    while (size < BLOCK && text.advance()) {
      if (text.line() >= head.firstLine() && read(rows, size)) {
        size++;
        count++;
      }
    }
    if (size == 0) {
      rows.events().forEach(event -> markers.accept(new Marker(event.time(), event.text())));
    }
    return rows.first(size);
  }

  /** Whether the row held a sample. */
  private boolean read(Rows rows, int row) {
    double stamp = time < 0 ? (double) count : stamp();
    boolean doubtful = time < 0 ? number(eeg[0]) == Decimals.INVALID : !Double.isFinite(stamp);
    if (doubtful && isRemark()) {
      return false;
    }
    if (tail.isCut(text, needed, head.decimalMark())) {
      input.warn("is cut short in line " + text.line() + "; all whole lines are read");
      return false;
    }
    if (view.who() >= 0 && !text.cell(view.who()).equalsIgnoreCase(view.whose())) {
      if (text.isEmpty(view.who()) && !hasNoEeg()) {
        input.warn("line " + text.line() + " does not say whose it is, and is skipped");
      }
      return false;
    }
    if (!Double.isFinite(stamp)) {
      return skipUntimed();
    }
    if (text.size() > width && text.filled() > width) {
      checkExtraCell();
    }
    rows.stamps()[row] = seconds.applyAsDouble(stamp);
    readEvents(rows, row);
    if (hasNoEeg()
        && Arrays.stream(allEvents).anyMatch(column -> number(column) == Decimals.INVALID)) {
      return false;
    }
    boolean whole = text.size() >= needed;
    if (!whole) {
      input.warn("line " + text.line() + " has too few cells, so its samples count as missing");
    }
    for (Column column : read) {
      double value = whole ? number(column.index()) : Double.NaN;
      if (value == Decimals.INVALID && column.isEeg()) {
        throw invalid(column.index(), "a number");
      }
      rows.columns()[column.index()][row] =
          value == Decimals.INVALID ? firstCode(column.index()) : value;
    }
    return true;
  }

  /** An event in a row of its own belongs to the sample before. */
  private void readEvents(Rows rows, int row) {
    for (Column column : events) {
      if (number(column.index()) == Decimals.INVALID) {
        rows.events()
            .add(
                new Rows.Event(
                    hasNoEeg() ? Math.max(0, row - 1) : row,
                    rows.stamps()[row],
                    text.cell(column.index()),
                    column));
      }
    }
  }

  private boolean hasNoEeg() {
    for (int column : eeg) {
      if (!text.isEmpty(column)) {
        return false;
      }
    }
    return true;
  }

  /** OpenViBE joins the codes of events at one sample with colons. */
  private double firstCode(int column) {
    Matcher codes = CODES.matcher(text.cell(column));
    return codes.matches() && view.table().format().equals(OpenVibeLayout.FORMAT)
        ? Integer.parseInt(codes.group(1))
        : Double.NaN;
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
      if (!hasNoEeg()) {
        input.warn("line " + line + " has no time, and is skipped");
      }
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

  /**
   * A marker may follow the named columns, if it cannot be the fraction of a number that was split.
   */
  private void checkExtraCell() {
    boolean commas =
        head.separator() == ',' && head.cells(width - 1).noneMatch(cell -> cell.contains("."));
    if (text.filled() == width + 1 && !commas && PlainLayout.isMarker(text.cell(width))) {
      input.warn("has cells beyond its last named column, which are left out");
      return;
    }
    boolean split =
        head.separator() == ',' && text.cells().stream().noneMatch(cell -> cell.contains("."));
    throw input.error(
        "line "
            + text.line()
            + " has "
            + text.filled()
            + " cells for "
            + width
            + " columns"
            + (split ? "; " + TextHead.AMBIGUOUS_COMMAS : "; name each column in the header"));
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
