package org.crewsync.acquisition.file.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.text.Decimals;

/**
 * BrainFlow's own files: no header, so the board is known by its number of columns and its rate.
 */
final class BrainFlowLayout implements TextLayout {
  private static final String TEN_TWENTY = "Fp1 Fp2 C3 C4 P7 P8 O1 O2";
  private static final String MUSE = "TP9 AF7 AF8 TP10";
  private static final int MUSE_RATE = 256;

  /**
   * A layout. Where boards share one, only the channels that all of them have are EEG.
   *
   * @param counter the column of the packet counter; EEG starts at the first other column
   */
  private record Board(String name, int width, int rate, int counter, String labels) {
    Board(String name, int width, int rate, int channels) {
      this(
          name,
          width,
          rate,
          0,
          IntStream.rangeClosed(1, channels)
              .mapToObj(i -> "Ch" + i)
              .collect(Collectors.joining(" ")));
    }
  }

  private static final List<Board> BOARDS =
      List.of(
          new Board(
              "synthetic board", 32, 250, 0, "Fz C3 Cz C4 Pz PO7 Oz PO8 F5 F7 F3 F1 F2 F4 F6 F8"),
          new Board("Cyton and Daisy", 32, 125, 0, TEN_TWENTY + " F7 F8 F3 F4 T7 T8 P3 P4"),
          new Board("Cyton and Daisy over Wi-Fi", 32, 1000, 16),
          new Board("Cyton", 24, 250, 0, TEN_TWENTY),
          new Board("Cyton over Wi-Fi", 24, 1000, 8),
          new Board("Ganglion", 15, 200, 4),
          new Board("Muse 2 or S", 8, MUSE_RATE, 0, MUSE),
          new Board("BrainBit or Explore", 8, 250, 4),
          new Board("Muse 2016", 7, MUSE_RATE, 0, MUSE),
          new Board("Enophone", 7, 250, 0, "A2 A1 C4 C3"),
          new Board("Unicorn", 19, 250, 15, "Fz C3 Cz C4 Pz PO7 Oz PO8"),
          new Board("Crown", 12, 256, 0, "CP3 C3 F5 PO3 PO4 F6 C4 CP4"),
          new Board("BrainBit, Notion or Explore", 12, 250, 4),
          new Board("Muse Athena", 11, MUSE_RATE, 0, MUSE),
          new Board("PiEEG, OB5000 or Synchroni", 11, 250, 7),
          new Board("FreeEEG32 or IronBCI", 35, 512, 32));

  @Override
  public Optional<Table> read(TextHead head) {
    int width = head.width();
    if (!head.header().isEmpty() || width < 4) {
      return Optional.empty();
    }
    if (head.separator() == ','
        && IntStream.range(0, width / 2)
            .allMatch(i -> head.cells(2 * i + 1).allMatch(cell -> cell.matches("\\d{6}")))) {
      throw head.input().error(TextHead.AMBIGUOUS_COMMAS);
    }
    if (!head.cells(width - 2)
        .limit(3)
        .anyMatch(cell -> Origin.isUnix(Decimals.parse(cell, head.decimalMark())))) {
      return Optional.empty();
    }
    List<Board> boards = BOARDS.stream().filter(board -> board.width() == width).toList();
    if (boards.isEmpty()) {
      throw head.input()
          .error(
              "is a BrainFlow file of an unknown board with "
                  + width
                  + " columns; add a first line that names them: time for the last but one, and aux for all that are not EEG");
    }
    TableView view = new TableView(head, table(boards.get(0)));
    double measured = Rates.measureUnbroken(view.probe(view.eeg()).stamps());
    // Lost packets can make a Muse look like 250 Hz, but only it counts a packet of samples once.
    boolean muse = width <= 8 && 4 * head.cells(0).distinct().count() < head.rows().size();
    double rate = muse ? MUSE_RATE : measured;
    return Optional.of(
        table(
            Collections.min(
                boards, Comparator.comparingDouble(board -> Math.abs(board.rate() - rate)))));
  }

  private static Table table(Board board) {
    Iterator<String> labels = List.of(board.labels().split(" ", -1)).iterator();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < board.width() - 2; i++) {
      if (i == board.counter()) {
        columns.add(new Column(i, "counter", ChannelKind.COUNTER, 1));
      } else {
        columns.add(
            labels.hasNext()
                ? new Column(i, labels.next(), ChannelKind.EEG, 1)
                : new Column(i, "column " + (i + 1), ChannelKind.OTHER, 1));
      }
    }
    columns.add(Column.of(columns.size(), "time", ""));
    columns.add(Column.of(columns.size(), "marker", ""));
    return new Table("BrainFlow (" + board.name() + ")", columns, board.rate());
  }
}
