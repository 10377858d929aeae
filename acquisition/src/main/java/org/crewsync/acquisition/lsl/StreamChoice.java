package org.crewsync.acquisition.lsl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.lsl.Discovery;
import org.crewsync.lsl.FoundStream;
import org.crewsync.lsl.StreamHeader;
import org.jspecify.annotations.Nullable;

/** Picks the one stream that the user meant, and after that only the same device again. */
final class StreamChoice {
  private static final int MOST_LISTED = 6;

  private final List<String> terms = new ArrayList<>();
  private Predicate<FoundStream> wanted = stream -> true;
  private @Nullable String host;
  private @Nullable FoundStream device;

  static StreamChoice signal(LslSettings settings) {
    StreamChoice choice = new StreamChoice();
    choice.require("name", settings.name(), StreamChoice::hasName);
    choice.require("source-id", settings.sourceId(), (s, id) -> s.header().sourceId().equals(id));
    choice.require(
        "type", settings.streamType(), (s, type) -> s.header().type().equalsIgnoreCase(type));
    choice.require(
        "host",
        settings.host(),
        (s, host) -> s.hostname().equalsIgnoreCase(host) || s.address().equals(host));
    choice.host = settings.host();
    return choice;
  }

  static StreamChoice named(String name) {
    StreamChoice choice = new StreamChoice();
    choice.require("name", name, StreamChoice::hasName);
    return choice;
  }

  private static boolean hasName(FoundStream stream, String name) {
    return stream.header().name().equals(name);
  }

  private void require(String key, @Nullable String value, BiPredicate<FoundStream, String> test) {
    if (value != null) {
      terms.add(key + " " + Text.quote(value));
      wanted = wanted.and(stream -> test.test(stream, value));
    }
  }

  /** From now on another device will not do: it may well be on another person's head. */
  void keepTo(FoundStream stream) {
    device = stream;
  }

  /**
   * Some programs give all their streams one source id, so the name and the computer count too. A
   * computer may change its address only if the user chose it by its name.
   */
  private boolean isSameDevice(FoundStream before, FoundStream now) {
    return now.uid().equals(before.uid())
        || (now.header().sourceId().equals(before.header().sourceId())
            && now.header().name().equals(before.header().name())
            && now.hostname().equalsIgnoreCase(before.hostname())
            && (now.isAtAddressOf(before) || now.hostname().equalsIgnoreCase(host)));
  }

  /**
   * The only match.
   *
   * @param preferred settles a tie, as between a headset's EEG and its other streams of one name
   */
  FoundStream pick(Discovery.Result found, Predicate<StreamHeader> preferred) {
    List<FoundStream> matches = found.streams().stream().filter(wanted).toList();
    if (matches.isEmpty()) {
      String seen = found.streams().isEmpty() ? "none answered" : "found " + list(found.streams());
      throw new InputException(
          "no LSL stream with "
              + this
              + ": "
              + seen
              + found.problems().stream()
                  .limit(2)
                  .map(p -> "; " + p)
                  .collect(Collectors.joining()));
    }
    FoundStream before = device;
    List<FoundStream> same =
        matches.stream().filter(s -> before == null || isSameDevice(before, s)).toList();
    if (before != null && same.isEmpty()) {
      throw new InputException(
          "the LSL stream with "
              + this
              + " had source-id "
              + Text.quote(before.header().sourceId())
              + " on "
              + computer(before)
              + ", but now there is only "
              + list(matches)
              + "; restart to accept another device");
    }
    List<FoundStream> best = same.stream().filter(s -> preferred.test(s.header())).toList();
    List<FoundStream> left = best.isEmpty() ? same : best;
    if (left.size() > 1) {
      throw new InputException(
          left.size()
              + " LSL streams have "
              + this
              + ": "
              + list(left)
              + "; rename one, or choose with source-id or host");
    }
    return left.get(0);
  }

  private static String list(List<FoundStream> streams) {
    String shown =
        streams.stream()
            .map(StreamChoice::describe)
            .sorted()
            .limit(MOST_LISTED)
            .collect(Collectors.joining(", "));
    return streams.size() > MOST_LISTED ? shown + " and more" : shown;
  }

  private static String describe(FoundStream stream) {
    StreamHeader header = stream.header();
    return "%s (type %s, source-id %s, host %s)"
        .formatted(
            Text.quote(header.name()),
            Text.quote(header.type()),
            Text.quote(header.sourceId()),
            computer(stream));
  }

  private static String computer(FoundStream stream) {
    return Text.quote(stream.hostname()) + " at " + stream.address();
  }

  @Override
  public String toString() {
    return String.join(" and ", terms);
  }
}
