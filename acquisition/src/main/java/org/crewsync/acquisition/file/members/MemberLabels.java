package org.crewsync.acquisition.file.members;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Column.Owner;
import org.crewsync.acquisition.file.Input;
import org.crewsync.core.Ids;
import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.ChannelLabels;
import org.jspecify.annotations.Nullable;

/**
 * Finds people by a tag before or after each label, as in {@code 1-Fp1} and {@code Fp1_S2}. A tag
 * could also be a reference or a kind of processing, so it counts only if several tags have the
 * same channels, or if it reads like a person's number.
 */
public final class MemberLabels {
  private static final Pattern SEPARATOR = Pattern.compile("[-_.:/#@\\s()\\[\\]]+");
  private static final Pattern EEG_PREFIX = Pattern.compile("(?i)^EEG[\\s_.:-]+");
  private static final String PERSON_WORDS =
      "s|p|m|h|u|pp|sub|subj|subject|part|participant|person|player|user|seat|member|op|amp|headset|head|cap|eeg";
  private static final Pattern PERSON =
      Pattern.compile("(?:(?:" + PERSON_WORDS + ")[-_ ]?)?(\\d{1,4}|[a-j])");

  /** {@code S1Fp1} and {@code Fp1S1}, with nothing between the parts. */
  private static final Pattern JOINED_PREFIX =
      Pattern.compile("(?i)((?:s|p|sub|subj|subject)?\\d{1,2})(\\p{L}.*)");

  private static final Pattern JOINED_SUFFIX =
      Pattern.compile("(?i)(.+[\\dz])((?:s|p|sub|subj|subject)\\d{1,2}|[a-d])");
  private static final Pattern NO_PERSON =
      Pattern.compile(
          "eeg|exg|raw|filt.*|clean.*|proc.*|notch.*|orig.*|ica|norm.*|ref.*|avg|ave|average|le|re|ar|car|cms|gnd|mean|std|sd"
              + "|min|max|var|rms|psd|power|imp|z|q|[uµmn]?v|left|right|l|r|x|y|(ch|chan|channel|exg|e)[-_ ]?\\d*");
  private static final Pattern EAR = Pattern.compile("[am][12]([-+]?[am][12])?");
  private static final Pattern CHANNEL = Pattern.compile("(?i)\\p{L}[\\p{L} _.-]*\\d{1,3}");

  /** A label's two parts. The tag is in lower case, and empty if there is none. */
  private record Parts(String tag, String channel) {}

  /** One way to read all the labels. */
  private record Reading(List<Column> columns, Map<String, Set<String>> channelsByTag) {
    int size() {
      return channelsByTag.values().stream().mapToInt(Set::size).sum();
    }
  }

  private MemberLabels() {}

  /** The columns with their owners, and without the tags; as they are if they have owners. */
  public static List<Column> assign(List<Column> columns, Input input) {
    if (columns.stream().anyMatch(column -> column.owner() != null)) {
      return columns;
    }
    Reading best = null;
    for (boolean prefix : new boolean[] {true, false}) {
      for (int cut = 0; cut <= 3; cut++) {
        Reading reading = read(columns, prefix, cut);
        if (reading != null && (best == null || isBetter(reading, best))) {
          best = reading;
        }
      }
    }
    if (best != null) {
      return best.columns();
    }
    return input.options().split().isEmpty() ? byRepetition(columns, input) : columns;
  }

  private static boolean isBetter(Reading one, Reading other) {
    long[] sites =
        Stream.of(one, other)
            .mapToLong(
                each ->
                    each.columns().stream()
                        .filter(
                            column ->
                                column.owner() != null && ChannelLabels.isSite(column.label()))
                        .count())
            .toArray();
    return one.size() != other.size() ? one.size() > other.size() : sites[0] > sites[1];
  }

  /** The labels cut at their n-th separator from one end, if that tells people apart. */
  private static @Nullable Reading read(List<Column> columns, boolean prefix, int cut) {
    List<Parts> parts = columns.stream().map(column -> cut(column.label(), prefix, cut)).toList();
    Set<String> tags = parts.stream().map(Parts::tag).collect(Collectors.toSet());
    Map<String, Set<String>> channels = new HashMap<>();
    List<Column> untagged = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      boolean tagged = isTag(parts.get(i).tag(), tags, prefix, column.label());
      Column bare = tagged ? untag(column, parts.get(i)) : column;
      untagged.add(bare);
      if (bare.isEeg() && (!tagged || isChannel(bare.label()))) {
        channels
            .computeIfAbsent(tagged ? parts.get(i).tag() : "", tag -> new HashSet<>())
            .add(key(bare.label()));
      }
    }
    Map<String, Set<String>> people = people(channels, cut == 0);
    if (people.isEmpty()) {
      return null;
    }
    List<Column> assigned = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      Column bare = untagged.get(i);
      String tag = bare.label().equals(column.label()) ? "" : parts.get(i).tag();
      if (!people.containsKey(tag)
          || (tag.isEmpty() && !column.isEeg() && !hasTaggedTwin(column, columns, untagged))) {
        assigned.add(column);
      } else {
        assigned.add(
            people.size() == 1
                ? bare
                : bare.ownedBy(new Owner(tag.isEmpty() ? "untagged" : tag, null), bare.label()));
      }
    }
    return new Reading(assigned, people);
  }

  /** Beside {@code marker_2}, a bare {@code marker} is the first person's and not everyone's. */
  private static boolean hasTaggedTwin(Column column, List<Column> columns, List<Column> untagged) {
    return IntStream.range(0, columns.size())
        .anyMatch(
            i ->
                untagged.get(i).label().equals(column.label())
                    && !columns.get(i).label().equals(column.label()));
  }

  /** The tags that are people, with their channels; none if the tags are something else. */
  private static Map<String, Set<String>> people(
      Map<String, Set<String>> channels, boolean joined) {
    if (channels.size() > 4 * Ids.MAX_MEMBERS) {
      return Map.of();
    }
    Map<String, Set<String>> people = new HashMap<>();
    channels.forEach(
        (tag, own) -> {
          boolean twin =
              channels.entrySet().stream()
                  .anyMatch(
                      other -> !other.getKey().equals(tag) && areAlike(own, other.getValue()));
          boolean numbered =
              !joined
                  && PERSON.matcher(tag).matches()
                  && own.stream().filter(ChannelLabels::isSite).count() >= 2;
          if (twin || numbered) {
            people.put(tag, own);
          }
        });
    // Someone with another headset has other channels than the rest.
    if (people.size() > 1 && !joined) {
      channels.forEach(
          (tag, own) -> {
            if (!tag.isEmpty() && own.stream().anyMatch(ChannelLabels::isSite)) {
              people.put(tag, own);
            }
          });
    }
    Set<String> bare = channels.getOrDefault("", Set.of());
    long others = people.containsKey("") ? 0 : bare.stream().filter(ChannelLabels::isSite).count();
    boolean most = people.values().stream().mapToInt(Set::size).sum() > others;
    // A single tag is dropped only where no other channel could be someone else's.
    return most && (people.size() > 1 || channels.size() == 1) ? people : Map.of();
  }

  private static boolean areAlike(Set<String> one, Set<String> other) {
    return 2 * one.stream().filter(other::contains).count() >= Math.max(one.size(), other.size());
  }

  private static boolean isTag(String tag, Set<String> tags, boolean prefix, String label) {
    if (tag.isEmpty() || NO_PERSON.matcher(tag).matches() || tag.endsWith("-ref")) {
      return false;
    }
    boolean derivation = label.matches(".*[-:/].*");
    if (EAR.matcher(tag).matches()) {
      return prefix
          ? tag.startsWith("m") || !derivation
          : !derivation && tags.contains("b" + tag.substring(1));
    }
    // P1 and P2 are electrodes too, but hardly ever the first of a derivation.
    if (ChannelLabels.isSite(tag)) {
      return tag.matches("p\\d+")
          && (tags.contains("p1") || tags.contains("p01"))
          && tags.stream()
              .noneMatch(other -> ChannelLabels.isSite(other) && !other.matches("p\\d+"));
    }
    return PERSON.matcher(tag).matches()
        || (ChannelKind.of(tag) == ChannelKind.EEG
            && SEPARATOR.splitAsStream(tag).noneMatch(ChannelLabels::isSite));
  }

  private static boolean isChannel(String label) {
    return ChannelLabels.isSite(label) || CHANNEL.matcher(label).matches();
  }

  /** Without its tag, which must not decide the kind: {@code subject1_Fp1} is EEG. */
  private static Column untag(Column column, Parts parts) {
    boolean byLabel = column.kind() == ChannelKind.of(column.label());
    Column bare = column.ownedBy(null, parts.channel());
    return byLabel ? bare.as(ChannelKind.of(parts.channel())) : bare;
  }

  private static String key(String label) {
    return ChannelLabels.isSite(label)
        ? ChannelLabels.electrode(label)
        : label.toUpperCase(Locale.ROOT);
  }

  private static Parts cut(String whole, boolean prefix, int cut) {
    String label =
        EEG_PREFIX.matcher(whole.strip()).replaceFirst("").replaceAll("^[(\\[]|[)\\].]+$", "");
    String before;
    String after;
    if (cut == 0) {
      Matcher joined = (prefix ? JOINED_PREFIX : JOINED_SUFFIX).matcher(label);
      if (!joined.matches() || !ChannelLabels.isSite(joined.group(prefix ? 2 : 1))) {
        return new Parts("", whole);
      }
      before = joined.group(1);
      after = joined.group(2);
    } else {
      List<MatchResult> found = SEPARATOR.matcher(label).results().toList();
      if (found.size() < cut) {
        return new Parts("", whole);
      }
      MatchResult separator = found.get(prefix ? cut - 1 : found.size() - cut);
      before = label.substring(0, separator.start());
      after = label.substring(separator.end());
    }
    return new Parts((prefix ? before : after).toLowerCase(Locale.ROOT), prefix ? after : before);
  }

  /** Where the same list of labels stands several times over, each is taken as a person. */
  private static List<Column> byRepetition(List<Column> columns, Input input) {
    List<Column> eeg = columns.stream().filter(Column::isEeg).toList();
    List<String> labels =
        eeg.stream().map(column -> column.label().strip().toUpperCase(Locale.ROOT)).toList();
    int each = Set.copyOf(labels).size();
    if (each == labels.size()) {
      return columns;
    }
    if (each < 2
        || labels.size() % each != 0
        || IntStream.range(each, labels.size())
            .anyMatch(i -> !labels.get(i).equals(labels.get(i - each)))) {
      input.warn(
          "some labels occur twice; if it holds several people, name their channels as in --set files.split=1-8,9-16");
      return columns;
    }
    input.warn(
        "its " + each + " labels are repeated, so each repetition is taken as another person");
    return columns.stream()
        .map(
            column ->
                column.isEeg()
                    ? column.ownedBy(
                        new Owner("" + (eeg.indexOf(column) / each + 1), null), column.label())
                    : column)
        .toList();
  }
}
