package org.crewsync.acquisition.brainflow;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.Default;
import org.crewsync.core.settings.SettingsException;
import org.jspecify.annotations.Nullable;

/**
 * A member's headset, read through BrainFlow. The keys from {@code serial} to {@code masterBoard}
 * are BrainFlow's connection parameters.
 *
 * @param board a name such as {@code MUSE_2_BOARD}
 * @param timeout how long BrainFlow looks for the device
 * @param preset a Muse's preset, such as {@code p21}; with {@code aux} it is {@code p50}
 * @param commands sent to the board before it streams
 * @param rate the rate in Hz, if a command changes it
 * @param auxRow the row of BrainFlow's data that {@code aux} reads; a Muse's is known
 * @param auxThreshold turns an analogue trigger line into code 1 from this level up
 * @param restartOnSkip whether a Muse reconnects after a skipped packet, which can leave its
 *     channels 47 ms apart; if left out, it does when that pays
 * @param silence how long without samples counts as a disconnection
 */
public record BrainFlowSettings(
    String board,
    @Nullable String serial,
    @Nullable String serialPort,
    @Nullable String macAddress,
    @Nullable String ipAddress,
    @Nullable String ipAddressAux,
    @Nullable String ipAddressAnc,
    @Nullable Integer ipPort,
    @Nullable Integer ipPortAux,
    @Nullable Integer ipPortAnc,
    @Nullable IpProtocol ipProtocol,
    @Nullable String otherInfo,
    @Nullable Duration timeout,
    @Nullable Path file,
    @Nullable Path fileAux,
    @Nullable Path fileAnc,
    @Nullable String masterBoard,
    @Nullable String preset,
    List<String> commands,
    @Nullable Double rate,
    @Default("none") Aux aux,
    @Nullable Integer auxRow,
    @Nullable Double auxThreshold,
    @Nullable Boolean restartOnSkip,
    @Default("5s") Duration silence)
    implements SourceSettings {

  /** How a networked board is reached. */
  public enum IpProtocol {
    UDP,
    TCP
  }

  /** What is wired to the board's spare input. */
  public enum Aux {
    NONE,
    TRIGGERS,
    PHOTODIODE
  }

  public BrainFlowSettings {
    commands = List.copyOf(commands);
    checkPort(ipPort, "ip-port");
    checkPort(ipPortAux, "ip-port-aux");
    checkPort(ipPortAnc, "ip-port-anc");
    SettingsException.check(
        timeout == null || (timeout.toSeconds() >= 1 && timeout.toSeconds() <= 600),
        "timeout",
        "must be 1s to 10m");
    SettingsException.check(
        preset == null || preset.matches("p\\d{2,4}"), "preset", "write it like p21 or p50");
    SettingsException.check(
        rate == null || (rate >= 1 && rate <= 100_000), "rate", "must be 1 to 100000 Hz");
    SettingsException.check(auxRow == null || auxRow >= 0, "aux-row", "must not be negative");
    SettingsException.check(
        auxRow == null || aux != Aux.NONE, "aux-row", "also set aux to triggers or photodiode");
    SettingsException.check(
        auxThreshold == null || aux == Aux.TRIGGERS, "aux-threshold", "also set aux to triggers");
    SettingsException.check(
        silence.toMillis() >= 500 && silence.toSeconds() <= 600, "silence", "must be 0.5s to 10m");
  }

  private static void checkPort(@Nullable Integer port, String key) {
    SettingsException.check(
        port == null || (port >= 1 && port <= 65_535), key, "must be 1 to 65535");
  }

  /**
   * A source that does nothing until it is started, so this also serves to check the settings.
   *
   * @throws InputException if the jar is missing, or the settings do not suit the board
   */
  @Override
  public Source open(Host host) {
    return new BrainFlowSource(BoardPlan.of(this, host.brainflow()), host.clock());
  }
}
