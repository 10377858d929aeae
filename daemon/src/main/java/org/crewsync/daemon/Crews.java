package org.crewsync.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crewsync.acquisition.CrewFeed;
import org.crewsync.acquisition.HostClock;
import org.crewsync.acquisition.Source;
import org.crewsync.acquisition.SourceSettings;
import org.crewsync.acquisition.recording.RawRecorder;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.daemon.config.CrewSettings;
import org.crewsync.daemon.config.MemberSettings;
import org.crewsync.daemon.config.ReplaySettings;
import org.crewsync.daemon.config.SimulatedCrewSettings;
import org.crewsync.supervision.CrewInput;
import org.crewsync.supervision.CrewRun;
import org.crewsync.supervision.CrewSetup;

/** Opens the inputs of a configuration's crews. */
public final class Crews {
  private final ConfigSource source;
  private final Configuration config;
  private final HostClock clock;

  public Crews(ConfigSource source, Configuration config, HostClock clock) {
    this.source = source;
    this.config = config;
    this.clock = clock;
  }

  /** Opens files, but starts no source and binds no port. The caller closes the inputs. */
  public List<CrewRun> open() {
    return source.locating(
        () -> {
          SettingsException.check(
              !config.crews().isEmpty(), "crews", "this key is required, with at least one crew");
          Headsets.check(config);
          return IntStream.range(0, config.crews().size()).mapToObj(this::open).toList();
        });
  }

  private CrewRun open(int position) {
    CrewSettings crew = config.crews().get(position);
    String key = "crews." + position;
    ReplaySettings replay = crew.replay();
    SimulatedCrewSettings simulate = crew.simulate();
    if (replay != null) {
      CrewFeed feed = SettingsException.under(key + ".replay", () -> replay.open(config.files()));
      List<String> files = replay.files().stream().map(Object::toString).toList();
      return run(
          config.setup(crew, feed),
          CrewInput.replay(feed, replay.speed().factor(), Duration.ZERO),
          files);
    }
    if (simulate != null) {
      CrewFeed feed = Simulation.of(simulate.signal());
      return run(
          config.setup(crew, feed),
          CrewInput.replay(feed, simulate.speed().factor(), simulate.skip()),
          List.of("the simulator"));
    }
    Map<String, Source> sources = new LinkedHashMap<>();
    List<String> described = new ArrayList<>();
    for (MemberSettings member : crew.members()) {
      String sourceKey = key + ".members." + sources.size() + ".source";
      SourceSettings settings = member.source();
      if (settings == null) {
        throw new SettingsException(
            sourceKey, "this key is required, unless the crew has 'replay' or 'simulate'");
      }
      sources.put(
          member.id(),
          SettingsException.under(
              sourceKey, () -> settings.open(new SourceSettings.Host(clock, config.brainflow()))));
      described.add(
          member.id() + "=" + settings.getClass().getSimpleName().replace("Settings", ""));
    }
    return run(
        config.setup(crew, List.copyOf(sources.keySet())), CrewInput.live(sources), described);
  }

  private CrewRun run(CrewSetup setup, CrewInput input, List<String> sources) {
    return new CrewRun(
        setup,
        input,
        start -> recorder(setup.plan(), start),
        start -> config.runInfo(setup, start, Version.number(), sources));
  }

  private CrewListener recorder(CrewPlan plan, Instant start) {
    return plan.carryAllChannels()
        ? RawRecorder.start(
            config.recording(), config.dataDir(), plan.id(), start, config.analysis().hop())
        : CrewListener.NONE;
  }
}
