package org.crewsync.analysis.chart;

import java.util.HexFormat;

/** Colour ramps that keep their order in grey print and for colour-blind readers. */
public final class Colours {
  private static final int[] HEAT = {0xfffbe6, 0xc5e8b7, 0x55b8bf, 0x2670b0, 0x14205c};
  private static final int[] SIGNED = {0xb35a12, 0xf0b978, 0xf7f7f7, 0x8dbfdc, 0x1f62a8};

  private Colours() {}

  /** From pale at 0 to dark at 1. */
  public static String heat(double position) {
    return along(HEAT, position);
  }

  /** From brown at -1 through white to blue at 1. */
  public static String signed(double position) {
    return along(SIGNED, (position + 1) / 2);
  }

  private static String along(int[] stops, double position) {
    double at = Math.max(0, Math.min(1, position)) * (stops.length - 1);
    int below = Math.min((int) at, stops.length - 2);
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (stops[below] >> shift) & 0xff;
      int to = (stops[below + 1] >> shift) & 0xff;
      colour |= (int) Math.round(from + (to - from) * (at - below)) << shift;
    }
    return "#" + HexFormat.of().toHexDigits(colour, 6);
  }
}
