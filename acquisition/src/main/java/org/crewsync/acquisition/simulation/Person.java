package org.crewsync.acquisition.simulation;

import java.util.Set;
import org.crewsync.core.signal.Scalp;
import org.jspecify.annotations.Nullable;

/** One seat's signal. It depends on the seed and the seat, not on who else is in the crew. */
final class Person {
  private final String seat;
  private final SimulationSettings settings;
  private final Background background;
  private final @Nullable RealBackground real;
  private final TaskSignal task;
  private final @Nullable Artefacts artefacts;
  private final @Nullable Pickup pickup;
  private final Bouts bouts;
  private final double[] taskShare;
  private final Headset headset;
  private final double rmsMicrovolts;

  Person(String seat, SimulationSettings settings, @Nullable RealBackground real) {
    this.seat = seat;
    this.real = real;
    this.settings = settings;
    int channels = settings.channels().size();
    int rate = settings.rate();
    // Everyone rolls a copy of the crew's dice, and so meets the same events.
    Dice crew = new Dice(settings.seed()).fork("crew");
    Dice dice = new Dice(settings.seed()).fork(seat);
    rmsMicrovolts = dice.between(6, 12);
    background = new Background(dice.fork("background"), channels, rate);
    task =
        switch (settings.coupling()) {
          case RESPONSES -> new Responses(crew, dice.fork("task"), rate, 1);
          case WEAK -> new Responses(crew, dice.fork("task"), rate, 2);
          case QUADRATIC -> new QuadraticRhythms(crew, dice.fork("task"), rate);
        };
    artefacts =
        settings.artefacts() && real == null
            ? new Artefacts(dice.fork("artefacts"), settings.channels())
            : null;
    taskShare =
        settings.channels().stream()
            .mapToDouble(label -> settings.coupling() == Coupling.WEAK ? weakShare(label) : 1)
            .toArray();
    bouts = new Bouts(crew);
    boolean inverted = settings.seats().indexOf(seat) % 2 == 1;
    pickup =
        settings.scenario().hasPickup()
            ? new Pickup(crew, dice.fork("pickup"), inverted, rate)
            : null;
    headset = new Headset(dice.fork("headset"), channels, rate);
  }

  String seat() {
    return seat;
  }

  /** The next samples in microvolts, by channel, all within one scene. */
  double[][] next(long first, double[] seconds, double[] mainsTurns, Scene scene) {
    int count = seconds.length;
    double[] channels = new double[settings.channels().size()];
    double[][] block = new double[channels.length][count];
    double strength = scene.activity() == Scene.Activity.REST ? 0 : settings.strength();
    boolean withCrew = scene.isCoupled(seat, bouts.isInBout(seconds[0]));
    Set<Scene.Mishap> mishaps = scene.mishapsOf(seat);
    headset.enter(scene, seat);
    for (int i = 0; i < count; i++) {
      long sample = first + i;

      double work = strength * task.next(sample, withCrew);
      double pickedUp = pickup == null ? 0 : pickup.next(seconds[i], mishaps);
      if (real == null) {
        background.next(sample, channels);
      }
      for (int c = 0; c < channels.length; c++) {
        channels[c] =
            pickedUp
                + (real == null
                    ? rmsMicrovolts * (channels[c] + taskShare[c] * work)
                    : real.microvolts(c, sample) + real.rms(c, sample) * taskShare[c] * work);
      }
      if (artefacts != null) {
        artefacts.addTo(seconds[i], mainsTurns[i], channels);
      }
      headset.record(mainsTurns[i], channels);
      for (int c = 0; c < channels.length; c++) {
        block[c][i] = channels[c];
      }
    }
    return block;
  }

  private static double weakShare(String label) {
    return switch (Scalp.region(label).orElse(Scalp.Region.CENTRE)) {
      case BACK -> 0.25;
      case SIDES -> 0.2;
      case CENTRE -> 0.15;
      case FRONT -> 0.05;
    };
  }
}
