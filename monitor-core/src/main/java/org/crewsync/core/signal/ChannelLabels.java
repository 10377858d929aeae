package org.crewsync.core.signal;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;

/** Matches channel labels whatever their case, padding, prefix or reference suffix. */
public final class ChannelLabels {
  private static final Pattern PREFIX = Pattern.compile("^(EEG|RAW)[\\s_.:-]+");
  private static final Pattern REFERENCE =
      Pattern.compile("\\s*[-:/].*$|[\\s_]+(REF|LE|AVG)$|\\.+$");
  private static final List<List<String>> PREFERRED =
      List.of(
          List.of("Fp1", "Fp2"), List.of("AF7", "AF8"), List.of("AF3", "AF4"), List.of("C3", "C4"));

  /** Some senders state how a channel is stored, or nothing, in place of its type. */
  private static final Pattern EEG_TYPES =
      Pattern.compile(
          "(?i)|.*e[ex]g.*|unknown|none|signal|data|raw|electrode|ref|reference|(float|double)\\d*");

  private ChannelLabels() {}

  /**
   * Whether a channel is EEG. Sources often give every channel that type, so the label has a say
   * too.
   *
   * @param type as the source states it, or empty
   */
  public static boolean isEeg(String label, String type) {
    return ChannelKind.of(label) == ChannelKind.EEG && EEG_TYPES.matcher(type.strip()).matches();
  }

  /** The electrode that a label names: {@code "EEG Fp1-Ref "} gives {@code FP1}. */
  public static String electrode(String label) {
    return REFERENCE.matcher(withoutPrefix(label)).replaceFirst("");
  }

  /** The electrode as the label spells it, in letters and digits only: {@code Fp1}. */
  public static String shortName(String label) {
    Matcher spelled =
        Pattern.compile(Pattern.quote(electrode(label)), Pattern.CASE_INSENSITIVE).matcher(label);
    return (spelled.find() ? spelled.group() : label).replaceAll("[^A-Za-z0-9]", "");
  }

  /**
   * The position of the wanted channel.
   *
   * @throws InputException if no channel matches, or more than one
   */
  public static int find(List<String> labels, String wanted) {
    List<Integer> found = matches(labels, wanted);
    if (found.isEmpty()) {
      throw new InputException(
          "no channel " + Text.quote(wanted) + " among " + Text.oneLine(String.join(", ", labels)));
    }
    if (found.size() > 1) {
      throw new InputException(
          "the channel "
              + Text.quote(wanted)
              + " is ambiguous: "
              + found.size()
              + " channels have that label");
    }
    return found.get(0);
  }

  /** The positions of the analysis channels where the user names none. */
  public static List<Integer> defaults(List<String> labels) {
    for (List<String> pair : PREFERRED) {
      if (pair.stream().noneMatch(wanted -> matches(labels, wanted).isEmpty())) {
        return pair.stream().map(wanted -> find(labels, wanted)).toList();
      }
    }
    if (labels.isEmpty()) {
      throw new InputException("the stream has no EEG channel");
    }
    return labels.size() == 1 ? List.of(0) : List.of(0, 1);
  }

  private static List<Integer> matches(List<String> labels, String wanted) {
    // The whole label comes first, so that Fp1-F3 can be told from Fp1-F7.
    String whole = withoutPrefix(wanted);
    List<Integer> exact = positions(labels, label -> withoutPrefix(label).equals(whole));
    return exact.isEmpty() ? positions(labels, label -> electrode(label).equals(whole)) : exact;
  }

  private static List<Integer> positions(List<String> labels, Predicate<String> test) {
    return IntStream.range(0, labels.size()).filter(i -> test.test(labels.get(i))).boxed().toList();
  }

  private static String withoutPrefix(String label) {
    return PREFIX.matcher(label.strip().toUpperCase(Locale.ROOT)).replaceFirst("");
  }
}
