package org.crewsync.acquisition.lsl;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.lsl.Discovery;
import org.crewsync.lsl.Peer;
import org.jspecify.annotations.Nullable;

/**
 * A member's LSL stream. Each of the first four keys that is given must match, and only one stream
 * may match.
 *
 * @param host the sender's host name or address
 * @param markers the names of streams whose samples become markers
 * @param peers other computers to ask, as {@code HOST} or {@code HOST:PORT}
 * @param unit overrides what the stream states
 * @param scale multiplies the values, for streams of raw counts
 * @param silence how long without samples counts as a disconnection
 */
public record LslSettings(
    @Nullable String name,
    @Nullable String sourceId,
    @Nullable String streamType,
    @Nullable String host,
    List<String> markers,
    List<String> peers,
    @Default("local") Discovery.Scope discovery,
    @Default("default") String session,
    @Nullable Unit unit,
    @Default("1") double scale,
    @Default("lsl") Timestamps timestamps,
    @Nullable String triggerChannel,
    @Nullable String photodiodeChannel,
    @Default("5s") Duration silence)
    implements SourceSettings {

  /** The unit of a stream's EEG. */
  public enum Unit {
    NANOVOLTS,
    MICROVOLTS,
    MILLIVOLTS,
    VOLTS
  }

  /** Which clock the sender stamps its samples with. */
  public enum Timestamps {
    /** Its LSL clock, whose offset is measured. */
    LSL,
    /** Its wall clock, which must agree with this computer's. */
    UNIX,
    /** None that can be used: samples are stamped as they arrive. */
    ARRIVAL
  }

  public LslSettings {
    markers = List.copyOf(markers);
    peers = List.copyOf(peers);
    SettingsException.check(
        name != null || sourceId != null || streamType != null || host != null,
        "name",
        "say which stream: give name, source-id, stream-type or host");
    SettingsException.check(markers.size() <= 8, "markers", "at most 8 streams");
    SettingsException.check(
        Set.copyOf(markers).size() == markers.size(), "markers", "a stream is named twice");
    SettingsException.check(scale != 0 && Double.isFinite(scale), "scale", "must not be zero");
    SettingsException.check(
        triggerChannel == null || photodiodeChannel == null,
        "photodiode-channel",
        "give this or trigger-channel, not both");
    SettingsException.check(
        silence.toMillis() >= 500 && silence.toSeconds() <= 600, "silence", "must be 0.5s to 10m");
    search(discovery, peers, session);
  }

  @Override
  public Source open(Host host) {
    return new LslSource(this, search(discovery, peers, session), host.clock());
  }

  /**
   * The search that these three keys describe.
   *
   * @throws SettingsException if one of them is wrong
   */
  public static Discovery search(Discovery.Scope scope, List<String> peers, String session) {
    SettingsException.check(peers.size() <= 64, "peers", "at most 64 computers");
    SettingsException.check(
        scope != Discovery.Scope.PEERS || !peers.isEmpty(),
        "peers",
        "name at least one, since discovery is 'peers'");
    List<Peer> parsed = new ArrayList<>();
    for (String peer : peers) {
      String problem = Text.quote(peer) + " is not HOST or HOST:PORT, with a name or IPv4 address";
      parsed.add(Peer.of(peer).orElseThrow(() -> new SettingsException("peers", problem)));
    }
    try {
      return new Discovery(scope, parsed, session);
    } catch (IllegalArgumentException e) {
      throw new SettingsException("session", String.valueOf(e.getMessage()));
    }
  }
}
