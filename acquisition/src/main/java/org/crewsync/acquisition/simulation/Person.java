package org.crewsync.acquisition.simulation;

import org.jspecify.annotations.Nullable;

/** One seat's signal. It depends on the seed and the seat, not on who else is in the crew. */
final class Person {
  private final String seat;
  private final SimulationSettings settings;
  private final Background background;
  private final TaskSignal task;
  private final @Nullable Artefacts artefacts;
  private final Headset headset;
  private final double rmsMicrovolts;

  Person(String seat, SimulationSettings settings) {
    this.seat = seat;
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
          case RESPONSES -> new Responses(crew, dice.fork("task"), rate);
          case QUADRATIC -> new QuadraticRhythms(crew, dice.fork("task"), rate);
        };
    artefacts =
        settings.artefacts() ? new Artefacts(dice.fork("artefacts"), settings.channels()) : null;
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
    boolean withCrew = scene.isCoupled(seat);
    headset.enter(scene, seat);
    for (int i = 0; i < count; i++) {
      long sample = first + i;

      double work = strength * task.next(sample, withCrew);
      background.next(sample, channels);
      for (int c = 0; c < channels.length; c++) {
        channels[c] = rmsMicrovolts * (channels[c] + work);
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
}
