package org.crewsync.acquisition.file.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.ChannelKind;

/** A time column, then {@code MEMBER.CHANNEL} columns. */
final class CrewLayout implements TextLayout {
  static final String FORMAT = "crew CSV";

  /** A dot and a number is how spreadsheets and pandas rename a doubled column. */
  private static final Pattern MEMBER_CHANNEL = Pattern.compile("([^.]+)\\.(?!\\d+$)(.+)");

  @Override
  public Optional<Table> read(TextHead head) {
    Map<String, List<Column>> members = new LinkedHashMap<>();
    List<Column> columns = new ArrayList<>();
    List<Column> common = new ArrayList<>();
    for (Column column : PlainLayout.columns(head)) {
      Matcher name = MEMBER_CHANNEL.matcher(column.label());
      if (name.matches() && column.kind() != ChannelKind.TIME) {
        // The member's id must not decide the kind: a seat may be called aux or resp.
        Column channel =
            Column.of(column.index(), name.group(2).strip(), head.unit(column.index()));
        String id = name.group(1).strip().toLowerCase(Locale.ROOT);
        members.computeIfAbsent(id, key -> new ArrayList<>()).add(channel);
        columns.add(
            column.as(channel.kind() == ChannelKind.TIME ? ChannelKind.OTHER : channel.kind()));
      } else {
        common.add(column.kind() == ChannelKind.EEG ? column.as(ChannelKind.OTHER) : column);
        columns.add(common.get(common.size() - 1));
      }
    }
    members
        .values()
        .removeIf(own -> own.stream().noneMatch(each -> each.kind() == ChannelKind.EEG));
    if (members.isEmpty() || members.containsKey("eeg")) {
      return Optional.empty();
    }
    Input input = head.input();
    List<Wearer> wearers = new ArrayList<>();
    members.forEach(
        (id, own) -> {
          try {
            Ids.require(id);
          } catch (InputException e) {
            throw input.error("in the header, " + e.getMessage());
          }
          own.addAll(common);
          wearers.add(Wearer.of(id, id, own, input));
        });
    return Optional.of(new Table(FORMAT, columns, wearers, 0, null));
  }
}
