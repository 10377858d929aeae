package org.crewsync.acquisition.amplifier;

import static org.crewsync.core.settings.SettingsException.check;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/**
 * One member's amplifier, which connects to a TCP port of its own. The frame's published
 * description gives neither byte order nor scale, so those defaults are assumptions.
 *
 * @param bind the address to listen on
 * @param allowUnauthenticated consent to an address other than loopback: the protocol has no log-in
 *     and no encryption
 * @param peer the only address that may connect, if given
 * @param scale microvolts a count
 * @param rate in Hz
 * @param labels the frame's channels, in order; those beyond the last label are not used
 * @param batteryEmpty the battery field's value when there is no charge left
 * @param batteryFull and when it is full
 * @param timeout how long a connected amplifier may send nothing
 */
public record AmplifierSettings(
    int port,
    @Default("127.0.0.1") String bind,
    @Default("false") boolean allowUnauthenticated,
    @Nullable String peer,
    @Default("big-endian") ByteOrder byteOrder,
    @Default("twos-complement") Encoding encoding,
    @Default("0.02235") double scale,
    @Default("1000") int rate,
    @Default("Ch1, Ch2, Ch3, Ch4, Ch5, Ch6, Ch7, Ch8") List<String> labels,
    @Default("codes") Trigger trigger,
    @Default("0") int batteryEmpty,
    @Default("100") int batteryFull,
    @Default("2m") Duration timeout)
    implements SourceSettings {

  /** Literals only, so that reading a setting never asks a name server. */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|1?\\d?\\d)"
              + "|[0-9a-fA-F]*:[0-9a-fA-F:.]+");

  /** Of every field in a frame. */
  public enum ByteOrder {
    BIG_ENDIAN,
    LITTLE_ENDIAN
  }

  /** How a sample carries its sign. */
  public enum Encoding {
    TWOS_COMPLEMENT,
    OFFSET_BINARY
  }

  /** What the trigger field holds. */
  public enum Trigger {
    CODES,
    LIGHT,
    NONE
  }

  public AmplifierSettings {
    labels = List.copyOf(labels);
    check(port >= 1 && port <= 65_535, "port", "must be from 1 to 65535");
    check(
        address("bind", bind).isLoopbackAddress() || allowUnauthenticated,
        "bind",
        "amplifiers have no log-in, so anyone who can reach "
            + bind
            + " could send signal; to accept that, set allow-unauthenticated: true");
    check(
        peer == null || !address("peer", peer).isAnyLocalAddress(), "peer", "must be one address");
    check(
        scale >= 1e-6 && scale <= 1e3, "scale", "must be from 0.000001 to 1000 microvolts a count");
    check(rate >= 100 && rate <= 16_000, "rate", "must be from 100 to 16000 Hz");
    check(!labels.isEmpty() && labels.size() <= Frame.CHANNELS, "labels", "name 1 to 8 channels");
    check(labels.stream().noneMatch(String::isBlank), "labels", "a label is empty");
    check(
        labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).distinct().count()
            == labels.size(),
        "labels",
        "a channel is named twice");
    check(batteryEmpty >= 0, "battery-empty", "must be 0 or more");
    check(batteryFull > batteryEmpty, "battery-full", "must be more than battery-empty");
    check(timeout.toSeconds() >= 1 && timeout.toHours() < 1, "timeout", "must be from 1s to 59m");
  }

  /** The defaults, on this port. */
  public static AmplifierSettings onPort(int port) {
    return Settings.bind(AmplifierSettings.class, Map.of("port", String.valueOf(port)));
  }

  @Override
  public Source open(Host host) {
    return new AmplifierSource(this, host.clock());
  }

  InetAddress bindAddress() {
    return address("bind", bind);
  }

  boolean admits(InetAddress remote) {
    return peer == null || address("peer", peer).equals(remote);
  }

  private static InetAddress address(String key, String text) {
    if (text.equalsIgnoreCase("localhost")) {
      return InetAddress.getLoopbackAddress();
    }
    String problem = Text.quote(text) + " is not an IP address, such as 127.0.0.1";
    check(ADDRESS.matcher(text).matches(), key, problem);
    try {
      return InetAddress.getByName(text.contains(":") ? "[" + text + "]" : text);
    } catch (UnknownHostException e) {
      throw new SettingsException(key, problem);
    }
  }
}
