package org.crewsync.core.coupling;

import java.util.Arrays;
import java.util.List;
import org.crewsync.core.metric.Spectrum;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.Scalp;

/**
 * The phases of one member's latest segments, site by site. A segment lasts half a second, and one
 * ends with each quarter-second step. Where a site is unusable its phasors are 0.
 */
public final class MemberPhases {
  /** Segments in a block. */
  static final int BLOCK = 16;

  private static final int STEP = Grid.RATE / 4;
  private static final int SEGMENT = 2 * STEP;

  /** A segment waits one step, since the gate also leaves out what came just before a fault. */
  private static final int BUFFERED = SEGMENT + STEP;

  private static final int KEPT = BLOCK + Bins.LONGEST_DELAY;

  /** Beneath this share of the slow power, a fast bin holds only what the taper leaks. */
  private static final double LEAKAGE = 1e-7;

  private static final Spectrum.Transform TRANSFORM =
      Spectrum.Transform.hann(SEGMENT, Bins.HIGHEST);

  private final List<String> sites;
  private final double[][] raw;
  private final double[][] filtered;

  /** For each site, a bit for each buffered step that is spoilt; the latest step is the lowest. */
  private final int[] spoilt;

  private final float[][] brain;
  private final float[][] room;
  private final boolean[][] usable;
  private final boolean[] blinking = new boolean[KEPT];
  private final BackgroundLevels levels;
  private int latest;

  public MemberPhases(List<String> labels) {
    sites = labels.stream().map(Scalp::site).toList();
    raw = new double[sites.size()][BUFFERED];
    filtered = new double[sites.size()][BUFFERED];
    spoilt = new int[sites.size()];
    Arrays.fill(spoilt, -1);
    brain = new float[KEPT][Bins.BRAIN.at(sites.size(), 0)];
    room = new float[KEPT][Bins.ROOM.at(sites.size(), 0)];
    usable = new boolean[KEPT][sites.size()];
    levels = new BackgroundLevels(sites);
  }

  /** Takes a site's next step, all usable until {@link #exclude} says otherwise. */
  public void append(int site, double[] rawStep, double[] filteredStep) {
    shiftIn(raw[site], rawStep);
    shiftIn(filtered[site], filteredStep);
    spoilt[site] <<= 1;
  }

  /** Marks samples as unusable; the positions count from the start of the latest step. */
  public void exclude(int site, int from, int to) {
    spoilt[site] |= (from < 0 ? 2 : 0) | (to > 0 ? 1 : 0);
  }

  /** Ends the step, once every site has been appended and judged. */
  public void endStep(double sourceHz) {
    // Above a slow source's band lie only the resampler's images of lower frequencies.
    double highestHz = 0.45 * sourceHz;
    latest = (latest + 1) % KEPT;
    Arrays.fill(brain[latest], 0);
    Arrays.fill(room[latest], 0);
    blinking[latest] = false;
    for (int site = 0; site < sites.size(); site++) {
      usable[latest][site] = (spoilt[site] & 0b110) == 0;
      if (usable[latest][site]) {
        Spectrum slow = TRANSFORM.of(filtered[site], 0);
        double power = 0;
        for (int bin = 0; bin < Bins.BRAIN.count; bin++) {
          power += slow.power(Bins.BRAIN.number(bin));
        }
        usable[latest][site] = power > 1e-12 && Double.isFinite(power);
        if (usable[latest][site]) {
          keepPhases(slow, Bins.BRAIN, site, 0, highestHz, brain[latest]);
          Spectrum unfiltered = TRANSFORM.of(raw[site], 0);
          keepPhases(unfiltered, Bins.ROOM, site, LEAKAGE * power, highestHz, room[latest]);
          blinking[latest] |= levels.isBlink(site, slow);
          levels.add(site, slow, unfiltered);
        }
      }
    }
  }

  List<String> sites() {
    return sites;
  }

  BackgroundLevels levels() {
    return levels;
  }

  /** Of the block's segment {@code t}. Earlier segments have negative numbers. */
  float[] phasors(Bins bins, int t) {
    return (bins == Bins.BRAIN ? brain : room)[slot(t)];
  }

  boolean isUsable(int t, int site) {
    return usable[slot(t)][site];
  }

  boolean isBlinking(int t) {
    return blinking[slot(t)];
  }

  private int slot(int t) {
    return (latest + KEPT - (BLOCK - 1 - t)) % KEPT;
  }

  private static void keepPhases(
      Spectrum spectrum, Bins bins, int site, double floor, double highestHz, float[] into) {
    for (int bin = 0; bin < bins.count && bins.hz(bin) <= highestHz; bin++) {
      int number = bins.number(bin);
      double power = spectrum.power(number);
      if (power > floor && Double.isFinite(power)) {
        double scale = 1 / Math.sqrt(power);
        into[bins.at(site, bin)] = (float) (spectrum.re[number] * scale);
        into[bins.at(site, bin) + 1] = (float) (spectrum.im[number] * scale);
      }
    }
  }

  private static void shiftIn(double[] buffer, double[] step) {
    System.arraycopy(buffer, STEP, buffer, 0, BUFFERED - STEP);
    System.arraycopy(step, 0, buffer, BUFFERED - STEP, STEP);
  }
}
