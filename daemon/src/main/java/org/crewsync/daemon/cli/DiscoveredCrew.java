package org.crewsync.daemon.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.brainflow.SerialPort;
import org.crewsync.acquisition.lsl.SuggestedSource;
import org.crewsync.core.Text;
import org.crewsync.core.text.TextTable;
import org.crewsync.lsl.Discovery;
import org.crewsync.lsl.FoundStream;
import org.crewsync.lsl.StreamHeader;

/** What a search found, as a configuration: the lists in comments, then a crew of the headsets. */
record DiscoveredCrew(
    Discovery discovery, Discovery.Result found, List<SerialPort> ports, Path jar) {
  private static final int MOST_MEMBERS = 10;
  private static final int MOST_MARKER_STREAMS = 8;

  /** {@code keys} have their values as YAML. */
  private record Member(Map<String, String> keys, String remark) {}

  List<String> lines() {
    List<FoundStream> streams =
        found.streams().stream()
            .sorted(
                Comparator.comparing(FoundStream::address)
                    .thenComparing(stream -> stream.header().name())
                    .thenComparing(stream -> stream.header().sourceId())
                    .thenComparing(stream -> stream.header().type()))
            .toList();
    List<String> lines = new ArrayList<>(listOfStreams(streams));
    lines.add("#");
    lines.addAll(listOfPorts());
    lines.add("");
    lines.addAll(crew(streams));
    return lines;
  }

  private List<String> listOfStreams(List<FoundStream> streams) {
    TextTable table =
        new TextTable(5, "name", "type", "source-id", "host", "address", "channels", "Hz");
    for (FoundStream stream : streams) {
      StreamHeader header = stream.header();
      table.add(
          header.name(),
          header.type(),
          header.sourceId(),
          stream.hostname(),
          stream.address(),
          header.channels().size(),
          header.rate() == 0
              ? TextTable.NO_VALUE
              : BigDecimal.valueOf(header.rate()).stripTrailingZeros().toPlainString());
    }
    List<String> lines = new ArrayList<>();
    lines.add(streams.isEmpty() ? "# No LSL stream answered." : "# LSL streams:");
    lines.addAll(table.lines("#   ").stream().filter(unused -> !streams.isEmpty()).toList());
    found.problems().forEach(problem -> lines.add("# Problem: " + Text.oneLine(problem)));
    if (discovery.scope() == Discovery.Scope.LOCAL && discovery.peers().isEmpty()) {
      lines.add("# Only this computer was asked. For others, add --peers HOST or --discovery lan.");
    }
    return lines;
  }

  private List<String> listOfPorts() {
    if (ports.isEmpty()) {
      return List.of("# No USB serial port was found.");
    }
    TextTable table = new TextTable("port", "USB id", "device", "may be the dongle of");
    ports.forEach(
        port ->
            table.add(port.path(), port.usbId(), port.product(), port.likelyBoard().orElse("")));
    List<String> lines = new ArrayList<>(List.of("# Serial ports:"));
    lines.addAll(table.lines("#   "));
    return lines;
  }

  private List<String> crew(List<FoundStream> streams) {
    List<FoundStream> eeg =
        streams.stream().filter(s -> SuggestedSource.isEeg(s.header())).toList();
    List<SerialPort> dongles = ports.stream().filter(p -> p.likelyBoard().isPresent()).toList();
    List<Member> members = new ArrayList<>();
    eeg.stream().limit(MOST_MEMBERS).forEach(stream -> members.add(member(stream, streams)));
    addMarkers(members, streams);
    boolean needsJar = !dongles.isEmpty() && members.size() < MOST_MEMBERS;
    dongles.stream()
        .limit(MOST_MEMBERS - members.size())
        .forEach(port -> members.add(member(port)));
    if (members.isEmpty()) {
      return List.of("# There is no EEG stream or known dongle to make a crew of.");
    }
    List<String> lines = new ArrayList<>();
    if (needsJar) {
      lines.add("brainflow: {jar: " + quoted(jar.toAbsolutePath().toString()) + "}");
    }
    lines.addAll(List.of("crews:", "  - id: crew1", "    members: # Name each after its seat."));
    for (int i = 0; i < members.size(); i++) {
      lines.add("      - id: seat" + (i + 1) + " # " + members.get(i).remark());
      lines.add("        source:");
      members.get(i).keys().forEach((key, value) -> lines.add("          " + key + ": " + value));
    }
    if (members.size() < 2) {
      lines.add("# A crew needs a second member.");
    } else if (eeg.size() + dongles.size() > MOST_MEMBERS) {
      lines.add("# A crew has " + MOST_MEMBERS + " members at most, so the rest are left out.");
    }
    return lines;
  }

  private Member member(FoundStream stream, List<FoundStream> all) {
    SuggestedSource source = SuggestedSource.of(stream, all, HostClock.system());
    Map<String, String> keys = new LinkedHashMap<>(Map.of("type", "lsl"));
    source.keys().forEach((key, value) -> keys.put(key, quoted(value)));
    if (discovery.scope() != Discovery.Scope.LOCAL) {
      keys.put("discovery", discovery.scope().name().toLowerCase(Locale.ROOT));
    }
    if (!discovery.peers().isEmpty()) {
      keys.put(
          "peers",
          list(
              discovery.peers().stream()
                  .map(peer -> peer.host() + (peer.port() == 0 ? "" : ":" + peer.port()))
                  .toList()));
    }
    if (!discovery.session().equals("default")) {
      keys.put("session", quoted(discovery.session()));
    }
    return new Member(keys, source.remark());
  }

  private static Member member(SerialPort port) {
    Map<String, String> keys = new LinkedHashMap<>(Map.of("type", "brainflow"));
    keys.put("board", port.likelyBoard().orElseThrow());
    keys.put("serial-port", quoted(port.path().toString()));
    return new Member(keys, "the board is a guess from the dongle's chip");
  }

  /** Under one member only, or each marker would come once for each. */
  private static void addMarkers(List<Member> members, List<FoundStream> streams) {
    List<String> names =
        streams.stream()
            .map(FoundStream::header)
            .filter(header -> header.type().equalsIgnoreCase("Markers"))
            .map(StreamHeader::name)
            .distinct()
            .limit(MOST_MARKER_STREAMS)
            .toList();
    if (!members.isEmpty() && !names.isEmpty()) {
      members.get(0).keys().put("markers", list(names));
    }
  }

  private static String list(List<String> texts) {
    return texts.stream().map(DiscoveredCrew::quoted).collect(Collectors.joining(", ", "[", "]"));
  }

  /** A sender chooses these texts, so none may end its scalar or its line. */
  private static String quoted(String text) {
    return text.matches("[A-Za-z0-9/][\\w./-]*") && !text.equalsIgnoreCase("null")
        ? text
        : '"' + Text.oneLine(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}
