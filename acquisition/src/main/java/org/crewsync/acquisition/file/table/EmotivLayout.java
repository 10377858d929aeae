package org.crewsync.acquisition.file.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Column;
import org.crewsync.core.signal.ChannelKind;

/** The CSV of EmotivPRO, and the older one whose title line lists the columns. */
final class EmotivLayout implements TextLayout {
  private static final Pattern LABELS = Pattern.compile("(?i)labels:\\s*(COUNTER[^,]*)");
  private static final Pattern RATE =
      Pattern.compile("(?i)sampling(?: rate)?:\\s*(?:eeg_)?(\\d{1,4})");
  private static final Pattern ELECTRODE = Pattern.compile("(?i)[AFCTPO]{1,2}(\\d{1,2}|z)");
  private static final Pattern TRIGGER = Pattern.compile("(?i)Marker(ValueInt)?");

  @Override
  public Optional<Table> read(TextHead head) {
    Optional<String> listed = head.find(LABELS);
    if (listed.isEmpty() && head.header().stream().noneMatch("EEG.Counter"::equalsIgnoreCase)) {
      return Optional.empty();
    }
    List<String> names =
        listed.map(text -> List.of(text.strip().split("\\s+", -1))).orElse(head.header());
    List<Column> columns =
        IntStream.range(0, names.size())
            .mapToObj(i -> column(i, names.get(i), listed.isEmpty()))
            .toList();
    return Optional.of(
        new Table("Emotiv CSV", columns, head.find(RATE).map(Integer::parseInt).orElse(0)));
  }

  /** The older files split their time over two columns, so their samples are counted instead. */
  private static Column column(int index, String name, boolean timed) {
    String label = name.replaceFirst("(?i)^EEG\\.", "");
    ChannelKind kind =
        switch (ChannelKind.of(label)) {
          case EEG -> ELECTRODE.matcher(label).matches() ? ChannelKind.EEG : ChannelKind.OTHER;
          case TRIGGER ->
              TRIGGER.matcher(label).matches() ? ChannelKind.TRIGGER : ChannelKind.OTHER;
          case TIME -> timed ? ChannelKind.TIME : ChannelKind.OTHER;
          default -> ChannelKind.of(label);
        };
    return new Column(index, label, kind, 1);
  }
}
