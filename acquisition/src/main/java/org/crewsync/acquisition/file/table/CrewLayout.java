package org.crewsync.acquisition.file.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.ChannelLabels;

/** A time column, then {@code MEMBER.CHANNEL} columns. */
final class CrewLayout implements TextLayout {
  /** A dot and a number is how spreadsheets and pandas rename a doubled column. */
  private static final Pattern MEMBER_CHANNEL = Pattern.compile("([^.]+)\\.(?!\\d+$)(.+)");

  @Override
  public Optional<Table> read(TextHead head) {
    List<Column> plain = PlainLayout.columns(head);
    List<Column> columns = plain.stream().map(column -> owned(column, head)).toList();
    Set<String> members = new LinkedHashSet<>();
    for (Column column : columns) {
      if (column.isEeg() && column.owner() != null) {
        members.add(column.owner().name());
      }
    }
    // In Fp1.a the person comes last, and is found like any other tag.
    boolean reversed =
        members.stream().allMatch(ChannelLabels::isSite)
            && columns.stream()
                .noneMatch(each -> each.owner() != null && ChannelLabels.isSite(each.label()))
            && members.stream().anyMatch(id -> !id.matches("p\\d+"));
    if (members.isEmpty() || members.contains("eeg") || reversed) {
      return Optional.empty();
    }
    try {
      members.forEach(Ids::require);
    } catch (InputException e) {
      throw head.input().error("in the header, " + e.getMessage());
    }
    return Optional.of(
        new Table(
            "crew CSV",
            columns.stream()
                .map(
                    each ->
                        each.owner() == null || members.contains(each.owner().name())
                            ? each
                            : plain
                                .get(each.index())
                                .as(
                                    each.kind() == ChannelKind.TRIGGER
                                        ? ChannelKind.TRIGGER
                                        : ChannelKind.OTHER))
                .toList(),
            0));
  }

  /** The member's id must not decide the kind: a seat may be called aux or resp. */
  private static Column owned(Column column, TextHead head) {
    Matcher name = MEMBER_CHANNEL.matcher(column.label());
    if (!name.matches()
        || (column.kind() == ChannelKind.TIME
            && ChannelKind.of(name.group(2)) != ChannelKind.TIME)) {
      return column;
    }
    String id = name.group(1).strip().toLowerCase(Locale.ROOT);
    Column channel = Column.of(column.index(), name.group(2).strip(), head.unit(column.index()));
    return channel.ownedBy(new Column.Owner(id, id), channel.label());
  }
}
