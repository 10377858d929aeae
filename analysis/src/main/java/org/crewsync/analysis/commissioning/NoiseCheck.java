package org.crewsync.analysis.commissioning;

import static org.crewsync.analysis.commissioning.Words.plain;
import static org.crewsync.analysis.statistics.Numbers.fixed;
import static org.crewsync.analysis.statistics.Numbers.percent;

import java.util.ArrayList;
import java.util.List;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.core.text.TextTable;

/** Each channel's noise and mains level, or its common-mode rejection. */
final class NoiseCheck {
  static final List<Double> MAINS_HZ = List.of(50.0, 60.0);

  /** The injected sine must have this many times the power of the noise beneath it. */
  private static final double VISIBLE = 3;

  private static final double LOWEST_PLOTTED_DENSITY = 1e-8;

  private final VerifySettings.Noise limits;
  private final double minUsable;
  private final Result result;

  NoiseCheck(VerifySettings settings, Result result) {
    limits = settings.noise();
    minUsable = settings.minUsable();
    this.result = result;
  }

  void run(List<Member> members) {
    Double volts = limits.commonModeVpp();
    Double hz = limits.frequencyHz();
    TextTable table = volts == null || hz == null ? noiseTable() : rejectionTable(volts, hz);
    for (Member member : members) {
      Plot plot = result.plot(member.id() + ": spectrum", "Hz", "dB re 1 µV²/Hz");
      plot.shade(hz == null ? limits.lowHz() : hz - 1.5, hz == null ? limits.highHz() : hz + 1.5);
      double needed = hz == null ? limits.highHz() : hz;
      for (Channel channel : member.channels()) {
        String name = member.name(channel);
        List<String> row = new ArrayList<>(List.of(name, percent(channel.usableShare())));
        ChannelSpectrum spectrum = new ChannelSpectrum(channel);
        if (channel.usableShare() < minUsable) {
          result.undecided(name + " " + channel.fault());
        } else if (!spectrum.isKnown()) {
          result.undecided(name + " has too little unbroken signal: 6 s are needed");
        } else if (needed > member.highestHz()) {
          result.undecided(member.id() + " is sampled too slowly to show " + plain(needed) + " Hz");
        } else {
          row.addAll(
              volts == null || hz == null
                  ? noise(name, spectrum, member.highestHz())
                  : rejection(name, spectrum.line(hz), volts));
          draw(spectrum, member.highestHz(), plot.line(channel.label()));
        }
        table.add(row);
      }
    }
  }

  private TextTable noiseTable() {
    String band = plain(limits.lowHz()) + "-" + plain(limits.highHz()) + " Hz";
    result.passMeans(
        "every channel has at most "
            + plain(limits.maxMicrovolts())
            + " µV of noise in "
            + band
            + ", and at most "
            + plain(limits.maxMainsMicrovolts())
            + " µV of mains");
    result.note("The limits are verify.noise.max-microvolts and max-mains-microvolts.");
    return result.table("Noise, RMS", "channel", "usable", band + " µV", "50 Hz µV", "60 Hz µV");
  }

  private TextTable rejectionTable(double volts, double hz) {
    result.passMeans(
        "every channel rejects the common mode by at least " + plain(limits.minCmrrDb()) + " dB");
    if (MAINS_HZ.stream().anyMatch(mains -> Math.abs(mains - hz) < 2.5)) {
      result.note("At this frequency, mains pick-up cannot be told from the injected sine.");
    }
    result.note("The limit is verify.noise.min-cmrr-db.");
    return result.table(
        "Common mode of " + plain(volts) + " V peak to peak at " + plain(hz) + " Hz",
        "channel",
        "usable",
        "residue µV RMS",
        "CMRR dB");
  }

  private List<String> noise(String name, ChannelSpectrum spectrum, double highestHz) {
    double rms = spectrum.rms(limits.lowHz(), limits.highHz());
    if (rms < limits.minMicrovolts()) {
      result.undecided(name + " is quieter than an amplifier can be: is it dead, or not in µV?");
      return List.of();
    }
    if (rms > limits.maxMicrovolts()) {
      result.exceeds(name + " has noise of", rms, limits.maxMicrovolts(), "µV");
    }
    List<String> cells = new ArrayList<>(List.of(fixed(rms, 2)));
    for (double hz : MAINS_HZ) {
      if (hz > highestHz) {
        result.note("Mains at " + plain(hz) + " Hz is not measured where sampling is too slow.");
        continue;
      }
      double level = Math.sqrt(spectrum.line(hz).power());
      cells.add(fixed(level, 2));
      if (level > limits.maxMainsMicrovolts()) {
        result.exceeds(
            name + " has " + plain(hz) + " Hz mains of", level, limits.maxMainsMicrovolts(), "µV");
      }
    }
    return cells;
  }

  private List<String> rejection(String name, ChannelSpectrum.Line line, double volts) {
    if (line.power() <= VISIBLE * line.floor()) {
      // Perfect rejection and an unplugged generator look the same.
      result.undecided(name + " shows no trace of the sine: check the lead, or inject more");
      return List.of();
    }
    double residue = Math.sqrt(line.power());
    double decibels = 20 * Math.log10(volts * 1e6 / Math.sqrt(8) / residue);
    if (decibels < limits.minCmrrDb()) {
      result.fail(
          name
              + " rejects by "
              + fixed(decibels, 1)
              + " dB, below the limit of "
              + plain(limits.minCmrrDb()));
    }
    return List.of(fixed(residue, 2), fixed(decibels, 1));
  }

  private static void draw(ChannelSpectrum spectrum, double highestHz, Plot.Series series) {
    for (int bin = 2; bin * ChannelSpectrum.BIN_HZ <= highestHz; bin++) {
      double hz = bin * ChannelSpectrum.BIN_HZ;
      series.add(hz, 10 * Math.log10(Math.max(LOWEST_PLOTTED_DENSITY, spectrum.density(hz))));
    }
  }
}
