package org.crewsync.daemon.cli;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.brainflow.BrainFlowLibrary;
import org.crewsync.acquisition.brainflow.BrainFlowSettings;
import org.crewsync.acquisition.lsl.LslRelay;
import org.crewsync.acquisition.recording.HeadsetRecorder;
import org.crewsync.acquisition.recording.RecordingSettings;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.lsl.ListenAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code node}: one headset on a small computer beside its wearer. */
@Command(
    name = "node",
    description = "Serves one headset over LSL, and on request records it locally.",
    sortOptions = false,
    footer = "%nOther keys of a BrainFlow source go in --set, as in --set source.aux=photodiode.")
public final class NodeCommand extends CliCommand implements Runnable {
  /** What {@code --set} can reach: the same keys as in a daemon's configuration. */
  public record NodeSettings(
      BrainFlowLibrary brainflow, BrainFlowSettings source, RecordingSettings recording) {}

  @Option(
      names = "--name",
      required = true,
      paramLabel = "SEAT",
      description = "The stream's name, such as ro.")
  private String name = "";

  @Option(
      names = "--board",
      required = true,
      paramLabel = "BOARD",
      description = "BrainFlow's name, such as MUSE_2_BOARD.")
  private String board = "";

  @Option(names = "--jar", paramLabel = "FILE", description = "BrainFlow's jar with dependencies.")
  private @Nullable Path jar;

  @Option(names = "--serial", paramLabel = "TEXT", description = "The headset, such as Muse-1A2B.")
  private @Nullable String serial;

  @Option(names = "--serial-port", paramLabel = "PORT", description = "Its dongle's port.")
  private @Nullable String serialPort;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where to listen; 0.0.0.0 is every network. Default: 127.0.0.1.")
  private String bind = "127.0.0.1";

  @Option(
      names = "--allow-unauthenticated",
      description =
          "Needed beyond loopback: LSL has no log-in, so all who reach it can read the EEG.")
  private boolean allowUnauthenticated;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "A fixed TCP and UDP port. Default: the first free of 16572 to 16603.")
  private @Nullable Integer port;

  @Option(names = "--record", paramLabel = "DIR", description = "Also stores the signal as BDF+.")
  private @Nullable Path folder;

  @Mixin private SettingsOptions overrides = new SettingsOptions();

  @Override
  public void run() {
    ListenAddress listen = listen();
    if (!name.matches("[A-Za-z0-9][\\w-]{0,63}")) {
      throw new InputException(
          "--name " + Text.quote(name) + ": use up to 64 letters, digits, - and _");
    }
    ConfigSource config = ConfigSource.of("{}", assignments());
    NodeSettings settings = config.bind(NodeSettings.class);
    HostClock clock = HostClock.system();
    try (Source source =
            settings.source().open(new SourceSettings.Host(clock, settings.brainflow()));
        LslRelay relay = new LslRelay(name, listen, clock);
        HeadsetRecorder recorder = recorder(settings.recording(), clock)) {
      new Node(name, out()).serve(source, relay, recorder, listen);
    } catch (IOException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private List<String> assignments() {
    List<String> all = new ArrayList<>();
    BiConsumer<String, @Nullable Object> set =
        (key, value) -> {
          if (value != null) {
            all.add(key + "='" + value.toString().replace("'", "''") + "'");
          }
        };
    set.accept("source.board", board);
    set.accept("source.serial", serial);
    set.accept("source.serial-port", serialPort);
    set.accept("brainflow.jar", jar);
    set.accept("recording.folder", folder);
    set.accept("recording.enabled", folder == null ? null : "true");
    all.addAll(overrides.assignments());
    return all;
  }

  private ListenAddress listen() {
    if (port != null && (port < 0 || port > 65_535)) {
      throw new InputException("--port must be 0 to 65535");
    }
    try {
      InetAddress address = InetAddress.getAllByName(bind)[0];
      if (!address.isLoopbackAddress() && !allowUnauthenticated) {
        throw new InputException(
            "LSL has no log-in or encryption, so all who can reach "
                + Text.quote(bind)
                + " could read the EEG; add --allow-unauthenticated if that network is closed");
      }
      boolean ours =
          address.isLoopbackAddress()
              || address.isAnyLocalAddress()
              || NetworkInterface.getByInetAddress(address) != null;
      if (!ours || !(address instanceof Inet4Address)) {
        throw new UnknownHostException(bind);
      }
      return new ListenAddress(address, port == null ? OptionalInt.empty() : OptionalInt.of(port));
    } catch (IOException e) {
      throw new InputException(
          "--bind " + Text.quote(bind) + " is not an IPv4 address of this computer", e);
    }
  }

  private @Nullable HeadsetRecorder recorder(RecordingSettings settings, HostClock clock) {
    if (!settings.enabled()) {
      return null;
    }
    String seat = Ids.require(name.toLowerCase(Locale.ROOT));
    Path here = Path.of("");
    try {
      Files.createDirectories(settings.folderIn(here));
    } catch (IOException e) {
      throw InputException.of(settings.folderIn(here), e);
    }
    return new HeadsetRecorder(settings, here, "node", seat, clock.seconds());
  }
}
