package org.crewsync.daemon.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.crewsync.acquisition.amplifier.AmplifierSettings;
import org.crewsync.acquisition.amplifier.SimulatedAmplifiers;
import org.crewsync.acquisition.simulation.Simulation;
import org.crewsync.acquisition.simulation.SimulationSettings;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.Settings;
import org.crewsync.daemon.Failure;

/** Plays a simulated crew as amplifiers, after printing a configuration that receives them. */
final class AmplifierPlay {
  private static final int LAST_PORT = 65_535;

  private AmplifierPlay() {}

  static void play(SimulationSettings settings, int first, PrintWriter out)
      throws InterruptedException {
    int highest = LAST_PORT + 1 - settings.members();
    if (first < 1 || first > highest) {
      throw new InputException("--amplifiers: the first port must be from 1 to " + highest);
    }

    out.println("# Playing simulated amplifiers to 127.0.0.1. This configuration receives them:");
    out.println("crews:");
    out.println("  - id: simulated");
    out.println("    protocol: " + settings.scenario().protocol());
    out.println("    members:");
    List<AmplifierSettings> ports = new ArrayList<>();
    for (String seat : settings.seats()) {
      int port = first + ports.size();
      ports.add(
          Settings.bind(AmplifierSettings.class, Map.of("port", port, "rate", settings.rate())));
      out.printf(
          Locale.ROOT,
          "      - {id: %s, source: {type: amplifier, port: %d, rate: %d, labels: %s}}%n",
          seat,
          port,
          settings.rate(),
          settings.channels());
    }
    out.flush();
    try (Simulation simulation = Simulation.of(settings);
        SimulatedAmplifiers amplifiers = new SimulatedAmplifiers(simulation, ports)) {
      amplifiers.play(1);
      List<String> unheard =
          settings.seats().stream().filter(seat -> amplifiers.framesSent(seat) == 0).toList();
      if (!unheard.isEmpty()) {
        throw new Failure(
            "nothing was received from "
                + String.join(", ", unheard)
                + ": start 'crewsync run' with that configuration");
      }
    }
  }
}
