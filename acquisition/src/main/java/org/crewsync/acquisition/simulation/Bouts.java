package org.crewsync.acquisition.simulation;

/** A crew's bouts of shared work, of 20 to 60 s, and the pauses between them, of 10 to 40 s. */
final class Bouts {
  private final Dice dice;
  private boolean inBout;
  private double until;

  Bouts(Dice crew) {
    dice = crew.fork("bouts");
  }

  /** Times must not go back. */
  boolean isInBout(double seconds) {
    while (seconds >= until) {
      inBout = !inBout;
      until += inBout ? dice.between(20, 60) : dice.between(10, 40);
    }
    return inBout;
  }
}
