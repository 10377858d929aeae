package org.crewsync.acquisition.file.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.timing.Rates;

/** Neurosity's CSV with no header: a counter, eight channels, a marker and the Unix time in ms. */
final class NeurosityLayout implements TextLayout {
  private static final int CHANNELS = 8;
  private static final int CROWN_RATE = 256;

  /** The Notions, at 250 Hz, have two orders that their files do not tell apart. */
  private static final List<String> CROWN =
      List.of("CP3", "C3", "F5", "PO3", "PO4", "F6", "C4", "CP4");

  @Override
  public Optional<Table> read(TextHead head) {
    if (!head.header().isEmpty()
        || head.width() != CHANNELS + 3
        || !head.endsInUnixMillis()
        || !head.isWhole(0)) {
      return Optional.empty();
    }
    Table numbered = table(i -> "Ch" + (i + 1));
    TableView view = new TableView(head, numbered);
    boolean crown =
        Rates.nominal(1000 * Rates.measure(view.probe(view.eeg()).stamps())) == CROWN_RATE;
    return Optional.of(crown ? table(CROWN::get) : numbered);
  }

  private static Table table(IntFunction<String> label) {
    List<Column> columns = new ArrayList<>(List.of(Column.of(0, "counter", "")));
    for (int i = 0; i < CHANNELS; i++) {
      columns.add(Column.of(i + 1, label.apply(i), "uV"));
    }
    columns.add(Column.of(CHANNELS + 1, "marker", ""));
    columns.add(Column.of(CHANNELS + 2, "time", ""));
    return new Table("Neurosity CSV", columns, 0);
  }
}
