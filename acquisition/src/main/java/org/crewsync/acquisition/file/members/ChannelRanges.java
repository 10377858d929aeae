package org.crewsync.acquisition.file.members;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Column.Owner;
import org.crewsync.acquisition.file.Input;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.ChannelLabels;

/** Shares out a file's EEG channels as the setting {@code files.split} says. */
public final class ChannelRanges {
  private static final Pattern RANGE =
      Pattern.compile("\\s*([1-9]\\d{0,3})\\s*(?:-\\s*([1-9]\\d{0,3})\\s*)?");

  private ChannelRanges() {}

  /**
   * Checks the setting's form.
   *
   * @throws SettingsException if an entry is no range, or two overlap
   */
  public static void check(List<String> entries) {
    owners(entries);
  }

  /** The columns with their owners by the setting; as they are if it is empty. */
  public static List<Column> assign(List<Column> columns, Input input) {
    NavigableMap<Integer, Owner> owners = owners(input.options().split());
    if (owners.isEmpty()) {
      return columns;
    }
    List<Column> eeg = columns.stream().filter(Column::isEeg).toList();
    if (owners.lastKey() > eeg.size()) {
      throw input.error(
          "has " + eeg.size() + " EEG channels, but files.split names channel " + owners.lastKey());
    }
    // A trigger or counter that the labels gave to someone follows that person's EEG.
    Map<Owner, Owner> renamed = new HashMap<>();
    List<Column> assigned = new ArrayList<>();
    for (Owner owner : new LinkedHashSet<>(ordered(input.options().split()))) {
      owners.forEach(
          (position, each) -> {
            if (each.equals(owner)) {
              Column column = eeg.get(position - 1);
              renamed.putIfAbsent(column.owner(), owner);
              assigned.add(column.ownedBy(owner, column.label()));
            }
          });
    }
    labelLikeTheFirst(assigned, input);
    for (Column column : columns) {
      if (!column.isEeg()) {
        assigned.add(
            column.owner() == null
                ? column
                : renamed.containsKey(column.owner())
                    ? column.ownedBy(renamed.get(column.owner()), column.label())
                    : column.as(ChannelKind.OTHER));
      } else if (!owners.containsKey(eeg.indexOf(column) + 1)) {
        assigned.add(column.ownedBy(null, column.label()));
      }
    }
    return assigned;
  }

  /**
   * Where an amplifier's channels were numbered on through several caps, like positions are like
   * sites.
   */
  private static void labelLikeTheFirst(List<Column> eeg, Input input) {
    Map<Owner, List<Column>> people = new LinkedHashMap<>();
    eeg.forEach(
        column -> people.computeIfAbsent(column.owner(), owner -> new ArrayList<>()).add(column));
    List<String> first = people.values().iterator().next().stream().map(Column::label).toList();
    people.forEach(
        (owner, own) -> {
          if (own.size() == first.size()
              && own.stream().noneMatch(column -> first.contains(column.label()))
              && !own.stream().allMatch(column -> ChannelLabels.isSite(column.label()))) {
            input.warn(
                "the channels of "
                    + Text.quote(owner.name())
                    + " take the first person's labels, in order");
            for (int i = 0; i < own.size(); i++) {
              eeg.set(eeg.indexOf(own.get(i)), own.get(i).ownedBy(owner, first.get(i)));
            }
          }
        });
  }

  private static List<Owner> ordered(List<String> entries) {
    return entries.stream().map(ChannelRanges::owner).toList();
  }

  /** By position among the EEG channels, from 1. */
  private static NavigableMap<Integer, Owner> owners(List<String> entries) {
    NavigableMap<Integer, Owner> owners = new TreeMap<>();
    for (String entry : entries) {
      Owner owner = owner(entry);
      for (String text : entry.substring(entry.indexOf('=') + 1).split("\\+", -1)) {
        Matcher range = RANGE.matcher(text);
        SettingsException.check(
            range.matches(),
            "split",
            Text.quote(entry) + " is not a range of channels such as 1-32 or ro=1-4+9");
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        SettingsException.check(first <= last, "split", Text.quote(entry) + " runs backwards");
        for (int position = first; position <= last; position++) {
          SettingsException.check(
              owners.put(position, owner) == null, "split", "names channel " + position + " twice");
        }
      }
    }
    return owners;
  }

  private static Owner owner(String entry) {
    int equals = entry.indexOf('=');
    if (equals < 0) {
      return new Owner("channels " + entry.strip(), null);
    }
    try {
      String id = Ids.require(entry.substring(0, equals).strip());
      return new Owner(id, id);
    } catch (InputException e) {
      throw new SettingsException("split", String.valueOf(e.getMessage()));
    }
  }
}
