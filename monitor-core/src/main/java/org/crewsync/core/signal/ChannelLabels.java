package org.crewsync.core.signal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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

  /** The rows of the 10-5 system, from the front to the back. */
  private static final List<String> ROWS =
      List.of(
          "NFP FP AFP AF AFF F FFC FFT FC FT FCC FTT C T CCP TTP CP TP CPP TPP P PPO PO POO O OI I"
              .split(" ", -1));

  private static final Pattern SITE =
      Pattern.compile("(" + String.join("|", ROWS) + ")(Z|[1-9]|10)(H?)");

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

  /** Whether the label names a place on the scalp, and not just a channel's number. */
  public static boolean isSite(String label) {
    return SITE.matcher(electrode(label)).matches();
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

  /**
   * The positions of the analysis channels where the user names none. Sites are chosen by their
   * place on the head, so that the order in which a device lists them does not matter.
   */
  public static List<Integer> defaults(List<String> labels) {
    if (labels.isEmpty()) {
      throw new InputException("the stream has no EEG channel");
    }
    Optional<List<String>> preferred = preferredPair(labels);
    if (preferred.isPresent()) {
      return preferred.get().stream().map(wanted -> find(labels, wanted)).toList();
    }
    List<String> sites = distinctSites(labels);
    for (String left : sites) {
      Matcher parts = SITE.matcher(left);
      if (parts.matches() && parts.group(2).matches("[13579]")) {
        String right = parts.group(1) + (Integer.parseInt(parts.group(2)) + 1) + parts.group(3);
        if (sites.contains(right)) {
          return List.of(find(labels, left), find(labels, right));
        }
      }
    }
    if (sites.size() >= 2) {
      return List.of(find(labels, sites.get(0)), find(labels, sites.get(1)));
    }
    return labels.size() == 1 ? List.of(0) : List.of(0, 1);
  }

  /**
   * The analysis channels of a crew, given each member's labels: the same sites for all.
   *
   * @return nothing if they share too little, so that each keeps its own {@link #defaults}
   */
  public static List<String> shared(List<List<String>> members) {
    List<List<String>> placed =
        members.stream().filter(labels -> labels.stream().anyMatch(ChannelLabels::isSite)).toList();
    List<List<String>> compared = placed.isEmpty() ? members : placed;
    if (compared.size() < 2) {
      return List.of();
    }
    List<String> common =
        (placed.isEmpty() ? members.get(0) : distinctSites(placed.get(0)))
            .stream()
                .filter(
                    wanted ->
                        compared.stream().allMatch(labels -> matches(labels, wanted).size() == 1))
                .toList();
    boolean allFrontal = compared.stream().allMatch(labels -> preferredPair(labels).isPresent());
    if (common.isEmpty() || (common.size() == 1 && (allFrontal || placed.isEmpty()))) {
      return List.of();
    }
    return defaults(common).stream().map(common::get).toList();
  }

  public static boolean hasAll(List<String> labels, List<String> wanted) {
    return wanted.stream().noneMatch(one -> matches(labels, one).isEmpty());
  }

  private static Optional<List<String>> preferredPair(List<String> labels) {
    return PREFERRED.stream().filter(pair -> hasAll(labels, pair)).findFirst();
  }

  /** The sites that one channel each is at, from the front to the back and from the middle out. */
  private static List<String> distinctSites(List<String> labels) {
    List<String> all = labels.stream().filter(ChannelLabels::isSite).map(Scalp::site).toList();
    return all.stream()
        .map(SITE::matcher)
        .filter(Matcher::matches)
        .sorted(
            Comparator.<Matcher>comparingInt(site -> ROWS.indexOf(site.group(1)))
                .thenComparingInt(
                    site -> site.group(2).equals("Z") ? 0 : Integer.parseInt(site.group(2)))
                .thenComparing(site -> site.group(3)))
        .map(Matcher::group)
        .filter(site -> all.indexOf(site) == all.lastIndexOf(site))
        .toList();
  }

  private static List<Integer> matches(List<String> labels, String wanted) {
    // The whole label comes first, so that Fp1-F3 can be told from Fp1-F7.
    String whole = withoutPrefix(wanted);
    List<Integer> exact = positions(labels, label -> withoutPrefix(label).equals(whole));
    return exact.isEmpty()
        ? positions(
            labels,
            label ->
                Scalp.site(label)
                    .equals(whole.equals(electrode(whole)) ? Scalp.site(whole) : whole))
        : exact;
  }

  private static List<Integer> positions(List<String> labels, Predicate<String> test) {
    return IntStream.range(0, labels.size()).filter(i -> test.test(labels.get(i))).boxed().toList();
  }

  private static String withoutPrefix(String label) {
    return PREFIX.matcher(label.strip().toUpperCase(Locale.ROOT)).replaceFirst("");
  }
}
