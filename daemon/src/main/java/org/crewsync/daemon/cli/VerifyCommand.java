package org.crewsync.daemon.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.analysis.commissioning.Check;
import org.crewsync.analysis.commissioning.Result;
import org.crewsync.analysis.commissioning.Verification;
import org.crewsync.analysis.commissioning.VerifySettings;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.daemon.Version;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.daemon.verify.PageFile;
import org.crewsync.daemon.verify.VerifyKeys;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code verify CHECK [ID=]FILE...}: proves a rig on recordings. */
@Command(
    name = "verify",
    description = "Proves a rig before use, on recordings.",
    footer = {
      "",
      "  sync   correlation, lag and drift, with one sine fed to all devices",
      "  noise  noise and mains with shorted inputs, or CMRR with --common-mode-vpp",
      "  erp    each member's marker-locked average",
      "  ssvep  SNR, and recognition of flickering targets",
      "",
      "Exit status: 0 pass, 1 fail or inconclusive, 2 bad input."
    })
public final class VerifyCommand extends CliCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "CHECK", description = "sync, noise, erp or ssvep.")
  private String name = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "[ID=]FILE",
      description = "The recordings. Only sync needs two members or more.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE", description = "Writes the plots as an HTML page.")
  private @Nullable Path page;

  @Option(
      names = "--channels",
      paramLabel = "A,B",
      description = "The channels to check, each LABEL or MEMBER.LABEL.")
  private @Nullable String channels;

  @Option(
      names = "--frequency",
      paramLabel = "HZ",
      description = "Of the injected sine (sync, noise).")
  private @Nullable String frequency;

  @Option(
      names = "--common-mode-vpp",
      paramLabel = "VOLTS",
      description = "The injected common mode, peak to peak (noise).")
  private @Nullable String commonMode;

  @Option(
      names = "--marker",
      paramLabel = "A,B",
      description = "The markers or trigger codes to lock to (erp). Default: all.")
  private @Nullable String marker;

  @Mixin private PlaybackOptions playback = new PlaybackOptions();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Takes settings, and the seats' latencies, from there.")
  private @Nullable Path configFile;

  @Option(names = "--crew", paramLabel = "ID", description = "Whose seats. Default: the first.")
  private @Nullable String crewId;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  public Integer call() throws IOException {
    Check check = check();
    VerifySettings limits = limits(check);
    Configuration config =
        playback
            .applyTo(ConfigSource.offline(configFile, assignments(false)))
            .bind(Configuration.class);
    if (page != null) {
      PageFile.requireReplaceable(page);
    }
    List<String> remarks = new ArrayList<>();
    remarks.add("crewsync " + Version.number() + ", on " + String.join(", ", files));
    Result result;
    try (RecordedCrew replay = open(check, config);
        Progress progress = new Progress()) {
      Verification verification =
          new Verification(
              check, seats(replay.members(), config.crew(crewId)), limits, config.pipeline());
      replay.play(
          verification::accept,
          reached -> {
            progress.show(replay.progress());
            return verification.reach(reached);
          });
      for (String warning : replay.warnings()) {
        warn(warning);
        remarks.add("Warning: " + warning);
      }
      result = verification.finish();
    }
    result.print(out());
    if (page != null) {
      PageFile.write(page, result.html(remarks));
    }
    return result.passed() ? 0 : 1;
  }

  private Check check() {
    for (Check check : Check.values()) {
      if (check.toString().equalsIgnoreCase(name)) {
        return check;
      }
    }
    List<String> names = Stream.of(Check.values()).map(Check::toString).toList();
    throw new InputException("no check " + Text.quote(name) + "; " + Text.suggest(name, names));
  }

  private RecordedCrew open(Check check, Configuration config) {
    List<ReplayFile> recordings = ReplayFile.parseAll(files);
    ReadOptions options = playback.readOptions(config, config.crew(crewId));
    return check == Check.SYNC
        ? RecordedCrew.open(recordings, options)
        : RecordedCrew.openOneOrMore(recordings, options);
  }

  /** A latency must not be lost merely because a file was given no id. */
  private static List<Seat> seats(List<String> ids, CrewSettings crew) {
    Map<String, Duration> latencies = new HashMap<>();
    crew.members().forEach(member -> latencies.put(member.id(), member.latency()));
    boolean matters = latencies.values().stream().anyMatch(latency -> !latency.isZero());
    List<Seat> seats = new ArrayList<>();
    for (String id : ids) {
      if (matters && !latencies.containsKey(id)) {
        throw new InputException(
            "the crew " + crew.id() + " has no seat " + id + "; name files as ID=FILE");
      }
      Duration latency = latencies.getOrDefault(id, Duration.ZERO);
      seats.add(new Seat(id, id, List.of(), List.of(), Map.of(), latency));
    }
    return seats;
  }

  private VerifySettings limits(Check check) {
    refuseUnless(check == Check.SYNC || check == Check.NOISE, "--frequency", frequency);
    refuseUnless(check == Check.NOISE, "--common-mode-vpp", commonMode);
    refuseUnless(check == Check.ERP, "--marker", marker);
    return ConfigSource.of("", assignments(true))
        .flag("--channels", "verify.channels", channels)
        .flag("--frequency", "verify." + check + ".frequency-hz", frequency)
        .flag("--common-mode-vpp", "verify.noise.common-mode-vpp", commonMode)
        .flag("--marker", "verify.erp.markers", marker)
        .bind(VerifyKeys.class)
        .verify();
  }

  private List<String> assignments(boolean underVerify) {
    return settings.assignments().stream()
        .filter(assignment -> assignment.strip().startsWith("verify.") == underVerify)
        .toList();
  }

  private void refuseUnless(boolean applies, String option, @Nullable String value) {
    if (value != null && !applies) {
      throw new InputException(option + " does not apply to verify " + name);
    }
  }
}
