package org.crewsync.opcua;

import java.util.List;
import org.bouncycastle.util.IPAddress;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/**
 * The key {@code opcua}.
 *
 * @param port 0 picks a free one
 * @param hostname the name that clients are told to dial; by default the bind address, or the
 *     machine's name if that stands for every interface
 * @param hostNames more names and addresses that clients may dial
 * @param allowAnonymous whether clients may read without a log-in; by default only on loopback
 * @param allowUnencrypted whether the policy None is offered; by default only on loopback
 * @param allowSignOnly whether messages may be signed without being encrypted; by default only if
 *     they may be unencrypted
 */
public record OpcUaSettings(
    @Default("true") boolean enabled,
    @Default("127.0.0.1") String bind,
    @Default("4840") int port,
    @Nullable String hostname,
    List<String> hostNames,
    @Nullable Boolean allowAnonymous,
    @Nullable Boolean allowUnencrypted,
    @Nullable Boolean allowSignOnly,
    Limits limits) {

  /**
   * What all clients together may hold.
   *
   * @param eventItems how many of the monitored items may be for events, which cost far more
   * @param historyValues the most values in one answer; more come with a continuation point
   */
  public record Limits(
      @Default("50") int sessions,
      @Default("200") int subscriptions,
      @Default("50000") int monitoredItems,
      @Default("500") int eventItems,
      @Default("10000") int historyValues) {

    public Limits {
      check("sessions", sessions, 1_000);
      check("subscriptions", subscriptions, 10_000);
      check("monitored-items", monitoredItems, 1_000_000);
      check("event-items", eventItems, 10_000);
      check("history-values", historyValues, 50_000);
    }

    private static void check(String key, int value, int most) {
      SettingsException.check(value >= 1 && value <= most, key, "must be from 1 to " + most);
    }
  }

  public OpcUaSettings {
    SettingsException.check(
        isHost(bind), "bind", "must be an address such as 127.0.0.1 or 0.0.0.0, with no port");
    SettingsException.check(port >= 0 && port <= 65_535, "port", "must be from 0 to 65535");
    SettingsException.check(
        hostname == null || isHost(hostname),
        "hostname",
        "must be a host's name or address, with no opc.tcp:// and no port");
    hostNames = List.copyOf(hostNames);
    SettingsException.check(
        hostNames.size() <= 32 && hostNames.stream().allMatch(OpcUaSettings::isHost),
        "host-names",
        "must be up to 32 names or addresses, with no opc.tcp:// and no port");
  }

  private static boolean isHost(String text) {
    return text.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,252}") || IPAddress.isValidIPv6(text);
  }
}
