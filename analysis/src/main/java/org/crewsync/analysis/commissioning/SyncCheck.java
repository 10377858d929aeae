package org.crewsync.analysis.commissioning;

import static org.crewsync.analysis.commissioning.Words.NONE;
import static org.crewsync.analysis.commissioning.Words.plain;
import static org.crewsync.analysis.statistics.Numbers.fixed;
import static org.crewsync.analysis.statistics.Numbers.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.analysis.commissioning.PairTiming.Device;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.text.TextTable;

/** With one sine fed to all devices: their correlation, lag and drift after alignment. */
final class SyncCheck {
  private static final double LOWEST_HZ = 2;
  private static final double CYCLES_DRAWN = 3;

  private final VerifySettings.Sync limits;
  private final double minUsable;
  private final Result result;

  SyncCheck(VerifySettings settings, Result result) {
    limits = settings.sync();
    minUsable = settings.minUsable();
    this.result = result;
  }

  void run(List<Member> members) {
    result.passMeans(
        "every pair stays within "
            + plain(limits.maxLagMs())
            + " ms, drifts by at most "
            + plain(limits.maxDriftPpm())
            + " ppm, and correlates by at least "
            + plain(limits.minCorrelation()));
    OptionalDouble found = frequency(members);
    if (found.isEmpty()) {
      return;
    }
    double hz = found.getAsDouble();
    TextTable table =
        result.table("Devices", "channel", "usable", "sine µV peak", "rate Hz", "placed by");
    List<Device> devices = new ArrayList<>();
    for (Member member : members) {
      devices.add(device(member, hz, table));
    }
    if (devices.stream().allMatch(device -> device.sines().isEmpty())) {
      return;
    }
    result.note(
        "The sine is at "
            + fixed(hz, 2)
            + " Hz, so a lag is known only modulo its period of "
            + fixed(1000 / hz, 1)
            + " ms. Repeat at an unrelated frequency to rule out whole periods.");
    result.note("The limits are verify.sync.max-lag-ms, max-drift-ppm and min-correlation.");
    if (limits.maxLagMs() > 250 / hz) {
      result.undecided("the lag limit is over a quarter of the sine's period: use a slower sine");
    }
    compare(devices, hz);
    drawWaves(devices, hz);
  }

  /** The middle one of the members' strongest frequencies. */
  private OptionalDouble frequency(List<Member> members) {
    Double given = limits.frequencyHz();
    List<Double> peaks = new ArrayList<>();
    for (Member member : members) {
      Channel channel = member.channels().get(0);
      ChannelSpectrum spectrum = new ChannelSpectrum(channel);
      if (channel.usableShare() < minUsable) {
        result.undecided(member.name(channel) + " " + channel.fault());
      } else if (!spectrum.isKnown()) {
        result.undecided(member.id() + " has too little unbroken signal: 12 s are needed");
      } else if (given == null) {
        peaks.add(spectrum.peakHz(LOWEST_HZ, member.highestHz()));
      } else {
        peaks.add(spectrum.peakHz(Math.max(LOWEST_HZ, given - 1), given + 1));
      }
    }
    OptionalDouble hz =
        peaks.stream().mapToDouble(x -> x).sorted().skip(peaks.size() / 2).findFirst();
    if (given == null
        && hz.isPresent()
        && NoiseCheck.MAINS_HZ.stream().anyMatch(mains -> Math.abs(mains - hz.getAsDouble()) < 1)) {
      result.undecided("the strongest sine looks like mains; if it is yours, give --frequency");
      return OptionalDouble.empty();
    }
    return hz;
  }

  private Device device(Member member, double hz, TextTable table) {
    Channel channel = member.channels().get(0);
    NavigableMap<Integer, SineFit> clean = new TreeMap<>();
    int usable = 0;
    for (int start = 0; start < channel.length(); start += ChannelSpectrum.WINDOW) {
      SineFit sine = SineFit.fit(channel, start, hz).orElse(null);
      usable += sine == null ? 0 : 1;
      if (sine != null && sine.purity() >= limits.minPurity()) {
        clean.put(start, sine);
      }
    }
    if (channel.usableShare() < minUsable) {
      clean.clear();
    } else if (clean.isEmpty() || clean.size() < minUsable * usable) {
      result.undecided(member.name(channel) + " shows no clean sine at " + fixed(hz, 2) + " Hz");
      clean.clear();
    }
    OptionalDouble amplitude = clean.values().stream().mapToDouble(SineFit::amplitude).average();
    OptionalDouble rate = member.clock().rateHz();
    table.add(
        List.of(
            member.name(channel),
            percent(channel.usableShare()),
            amplitude.isPresent() ? fixed(amplitude.getAsDouble(), 1) : NONE,
            rate.isPresent() ? fixed(rate.getAsDouble(), 3) : NONE,
            member.clock().byTriggers() ? "triggers" : "timestamps"));
    return new Device(member.id(), channel, clean);
  }

  private void compare(List<Device> devices, double hz) {
    int count = devices.size();
    TextTable matrix =
        result.table(
            "Correlation",
            Stream.concat(Stream.of("member"), devices.stream().map(Device::id))
                .toArray(String[]::new));
    TextTable timing =
        result.table(
            "Lag of the second member behind the first",
            "pair",
            "mean ms",
            "worst ms",
            "drift ppm",
            "± ppm");
    Plot plot = result.plot("Lag behind " + devices.get(0).id(), "seconds", "ms");
    plot.level(limits.maxLagMs());
    plot.level(-limits.maxLagMs());
    String[][] cells = new String[count][count + 1];
    for (int a = 0; a < count; a++) {
      cells[a][0] = devices.get(a).id();
      cells[a][a + 1] = devices.get(a).sines().isEmpty() ? NONE : "1";
      for (int b = a + 1; b < count; b++) {
        PairTiming pair = new PairTiming(devices.get(a), devices.get(b), hz);
        cells[a][b + 1] = pair.isKnown() ? fixed(pair.correlation(), 4) : NONE;
        cells[b][a + 1] = cells[a][b + 1];
        String name = devices.get(a).id() + "+" + devices.get(b).id();
        if (pair.isKnown()) {
          timing.add(judge(name, pair));
        } else if (!devices.get(a).sines().isEmpty() && !devices.get(b).sines().isEmpty()) {
          result.undecided(name + " share less than 10 s of clean sine");
        }
        if (a == 0) {
          pair.lagsMs().forEach(plot.dots(devices.get(b).id())::add);
        }
      }
      matrix.add(Arrays.asList(cells[a]));
    }
  }

  private List<String> judge(String name, PairTiming pair) {
    if (pair.worstLagMs() > limits.maxLagMs()) {
      result.exceeds(name + " lag by up to", pair.worstLagMs(), limits.maxLagMs(), "ms");
    }
    double drift = Math.abs(pair.driftPpm());
    if (drift - pair.driftDoubtPpm() > limits.maxDriftPpm()) {
      result.exceeds(name + " drift by", drift, limits.maxDriftPpm(), "ppm");
    } else if (drift + pair.driftDoubtPpm() > limits.maxDriftPpm()) {
      result.undecided("the drift of " + name + " may be either side of the limit: record longer");
    }
    if (pair.correlation() < limits.minCorrelation()) {
      result.fail(
          name
              + " correlate by "
              + fixed(pair.correlation(), 3)
              + ", below the limit of "
              + plain(limits.minCorrelation())
              + (pair.correlation() < -0.9 ? " (are one device's leads swapped?)" : ""));
    }
    return List.of(
        name,
        fixed(pair.meanLagMs(), 3),
        fixed(pair.worstLagMs(), 3),
        fixed(pair.driftPpm(), 1),
        fixed(pair.driftDoubtPpm(), 1));
  }

  /** The last window that all devices with a sine have, since drift shows most there. */
  private void drawWaves(List<Device> devices, double hz) {
    List<Device> shown = devices.stream().filter(device -> !device.sines().isEmpty()).toList();
    for (int start : shown.get(0).sines().descendingKeySet()) {
      if (shown.stream().allMatch(device -> device.sines().containsKey(start))) {
        Plot plot = result.plot("The sine at " + start / Grid.RATE + " s", "ms", "µV");
        for (Device device : shown) {
          double[] window = device.channel().detrended(start, start + ChannelSpectrum.WINDOW);
          Plot.Series series = plot.line(device.id());
          for (int i = 0; i < window.length && i <= CYCLES_DRAWN * Grid.RATE / hz; i++) {
            series.add(Grid.seconds(i) * 1000, window[i]);
          }
        }
        return;
      }
    }
  }
}
