package org.crewsync.acquisition.lsl;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.acquisition.lsl.LslSettings.Timestamps;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Settings;
import org.crewsync.lsl.ChannelFormat;
import org.crewsync.lsl.FoundStream;
import org.crewsync.lsl.Inlet;
import org.crewsync.lsl.StreamHeader;

/**
 * How to read a stream that was found, and no other.
 *
 * @param keys those of {@link LslSettings}
 * @param remark its EEG channels, or what stands in the way of reading it
 */
public record SuggestedSource(Map<String, String> keys, String remark) {
  private static final double LISTEN_SECONDS = 1;

  /** Whether a member could have it as a source. */
  public static boolean isEeg(StreamHeader header) {
    return header.format() != ChannelFormat.STRING
        && header.rate() >= Rates.LOWEST_HZ
        && (header.type().isEmpty() || header.type().equalsIgnoreCase("EEG"));
  }

  /** Reads the stream for a second, to learn its channels and its clock. Nothing is kept. */
  public static SuggestedSource of(FoundStream stream, List<FoundStream> all, HostClock clock) {
    StreamHeader header = stream.header();
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("name", header.name());
    if (!header.sourceId().isEmpty()) {
      keys.put("source-id", header.sourceId());
    }
    keys.put("host", host(stream, all));
    try (Inlet inlet = Inlet.open(stream, clock::seconds)) {
      Timestamps stamps = MuseLslCounter.suits(header) ? Timestamps.LSL : clockOf(inlet, clock);
      if (stamps != Timestamps.LSL) {
        keys.put("timestamps", stamps.name().toLowerCase(Locale.ROOT));
      }
      List<String> labels =
          new ChannelMap(inlet.header(), Settings.bind(LslSettings.class, keys))
              .stream().channels();
      boolean named = inlet.header().channels().stream().anyMatch(c -> !c.label().isEmpty());
      String shown = String.join(", ", labels.subList(0, Math.min(16, labels.size())));
      return new SuggestedSource(
          keys,
          Text.oneLine(shown)
              + (labels.size() > 16 ? " and more" : "")
              + (named ? "" : "; the stream names no channel, so say which they are in 'aliases'"));
    } catch (IOException | InputException e) {
      return new SuggestedSource(keys, "check this one: " + Text.oneLine("" + e.getMessage()));
    }
  }

  /** Its name outlasts a change of address, but only serves if no other computer states it. */
  private static String host(FoundStream stream, List<FoundStream> all) {
    boolean shared =
        all.stream()
            .anyMatch(
                other ->
                    other.hostname().equalsIgnoreCase(stream.hostname())
                        && !other.isAtAddressOf(stream));
    boolean telling = !List.of("", "localhost", "crewsync").contains(stream.hostname());
    return telling && !shared ? stream.hostname() : stream.address();
  }

  private static Timestamps clockOf(Inlet inlet, HostClock clock) throws IOException {
    Timestamps found = null;
    StampCheck check = new StampCheck();
    for (double end = clock.seconds() + LISTEN_SECONDS; clock.seconds() < end; ) {
      for (Inlet.Received one : inlet.receive()) {
        SenderClocks now = SenderClocks.read(clock, inlet);
        found = now.clockOf(one.sample().time()).orElse(Timestamps.ARRIVAL);
        check.add(now.toHost(found, one.sample().time()), one.arrival());
      }
    }
    if (found == null) {
      throw new IOException("it sends no samples just now, so its time stamps are untried");
    }
    boolean wallClocksDiffer = check.errorSeconds() > StampCheck.TOLERANCE_SECONDS;
    return found == Timestamps.UNIX && wallClocksDiffer ? Timestamps.ARRIVAL : found;
  }
}
