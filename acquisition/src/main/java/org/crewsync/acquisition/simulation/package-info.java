/**
 * A seeded, scripted crew that makes EEG-like signals and nothing else.
 *
 * <p>The models are plausible, but not fitted to recordings. Ranges are drawn once for each person.
 * The numbers come from {@code Dice} and from arithmetic that Java defines exactly, so that every
 * platform should agree.
 *
 * <p>Background: 6 to 12 µV RMS between 4 and 40 Hz, falling as 1/f to 1/f^1.5, of which a person's
 * channels share 60%. Alpha is 15 to 45% of that power, at 8.5 to 11.5 Hz, and waxes and wanes
 * within a second and over tens of seconds.
 *
 * <p>Artefacts: a blink every 3 to 7 s, about 0.4 s long and 80 to 160 µV high at Fp, and smaller
 * further back. Muscle every 20 to 60 s, about 1.5 s of high-frequency noise that swells to 20 to
 * 50 µV RMS. A head movement of 450 to 1,350 µV about every 10 minutes, mostly large enough to be
 * left out. Mains of 3 to 20 µV near 50 Hz, whose phase drifts alike for the whole room.
 *
 * <p>Responses: each event gives a three-peaked wave of about 0.15 s. People differ in latency by
 * up to 40 ms and in width by ±15%, and single responses by 4 ms and 25% (sd). Weak coupling is the
 * same at half the speed: at strength 1 it is 25% of the background at the back, 20% at the sides,
 * 15% at the centre and 5% at the front. The quadratic rhythms wander by 0.8 Hz (sd).
 *
 * <p>Pickup: twice a second at random, a 30 µV spike 12 ms wide, or 30 µV ringing at 27 Hz that
 * fades in 40 ms. A common reference is 5 µV of 1/f noise. Each headset gets 0.7 to 1.3 times that,
 * and every second one is inverted.
 *
 * <p>Tests measure the strength on the samples to within 7%, and check that a loss of coupling
 * changes the task signal's RMS by less than 5% in each of 4-8, 8-13 and 13-40 Hz.
 */
@NullMarked
package org.crewsync.acquisition.simulation;

import org.jspecify.annotations.NullMarked;
