package org.crewsync.analysis.commissioning;

import static org.crewsync.analysis.commissioning.Words.plain;
import static org.crewsync.analysis.statistics.Numbers.fixed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.analysis.commissioning.Cues.Cue;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.text.TextTable;

/**
 * Each member's marker-locked average. Chance is what averages give when epochs are negated at
 * random; taking their largest t over all channels and latencies allows for the search.
 */
final class ErpCheck {
  private static final int SHUFFLES = 999;
  private static final int SEED = 1;

  private record Peak(String channel, int trials, double t, double microvolts, double ms) {}

  private final VerifySettings.Erp limits;
  private final Result result;
  private final int from;
  private final int to;
  private final int after;

  ErpCheck(VerifySettings settings, Result result) {
    limits = settings.erp();
    this.result = result;
    from = Average.BEFORE + limits.fromMs() * Grid.RATE / 1000;
    to = Average.BEFORE + limits.toMs() * Grid.RATE / 1000;
    after = to - Average.BEFORE + Grid.RATE / 5;
  }

  void run(List<Member> members) {
    result.passMeans(
        "every member's response stands out from chance, with p at most " + plain(limits.maxP()));
    TextTable table =
        result.table(
            "Largest response " + limits.fromMs() + "-" + limits.toMs() + " ms after the marker",
            "member",
            "channel",
            "trials",
            "peak µV",
            "latency ms",
            "t",
            "p");
    for (Member member : members) {
      List<Cue> cues =
          member.cues(
              members, cue -> limits.markers().isEmpty() || limits.markers().contains(cue.text()));
      if (cues.isEmpty()) {
        throw new InputException("no marker to lock to: " + Words.markersOf(members));
      }
      if (cues.stream().map(Cue::text).distinct().count() > 1 && limits.markers().isEmpty()) {
        result.note(
            "All kinds of marker are averaged; choose with --marker: "
                + Words.markersOf(members)
                + ".");
      }
      table.add(judge(member, cues));
    }
    result.note("The limits are verify.erp.max-p and min-trials.");
  }

  private List<String> judge(Member member, List<Cue> cues) {
    Plot plot = result.plot(member.id() + ": average", "ms after the marker", "µV");
    plot.shade(limits.fromMs(), limits.toMs());
    double[] chance = new double[SHUFFLES];
    Peak best = null;
    for (Channel channel : member.channels()) {
      Average average = new Average(channel, cues, after, limits.rejectMicrovolts());
      if (average.trials() < limits.minTrials()) {
        result.note(
            member.name(channel)
                + " is left out, with "
                + Numbers.count(average.trials(), "usable trial")
                + (channel.usableShare() < 0.9 ? ": it " + channel.fault() : "")
                + ".");
        continue;
      }
      SplittableRandom random = new SplittableRandom(SEED);
      for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
        BitSet negated = BitSet.valueOf(random.longs(cues.size() / Long.SIZE + 1).toArray());
        chance[shuffle] = Math.max(chance[shuffle], average.largestT(from, to, negated));
      }
      Peak peak = peak(channel, average, plot.line(channel.label()));
      best = best == null || peak.t() > best.t() ? peak : best;
    }
    if (best == null) {
      result.tooFewTrials(member, limits.minTrials(), cues.size());
      return List.of(member.id());
    }
    double t = best.t();
    double p = (1.0 + Arrays.stream(chance).filter(other -> other >= t).count()) / (1 + SHUFFLES);
    boolean standsOut = p <= limits.maxP();
    if (standsOut) {
      plot.dots("peak").add(best.ms(), best.microvolts());
    } else {
      result.fail(
          member.id()
              + " shows no response beyond chance: p is "
              + fixed(p, 3)
              + ", above the limit of "
              + plain(limits.maxP()));
    }
    // The peak of mere noise has a size and a latency too, and they would be believed.
    return List.of(
        member.id(),
        best.channel(),
        best.trials() + "/" + cues.size(),
        standsOut ? fixed(best.microvolts(), 2) : Words.NONE,
        standsOut ? fixed(best.ms(), 0) : Words.NONE,
        fixed(t, 1),
        fixed(p, 3));
  }

  private Peak peak(Channel channel, Average average, Plot.Series series) {
    double[] mean = average.microvolts();
    int top = from;
    for (int i = 0; i < mean.length; i++) {
      series.add(milliseconds(i), mean[i]);
      top = i >= from && i <= to && Math.abs(mean[i]) > Math.abs(mean[top]) ? i : top;
    }
    double bend = mean[top - 1] - 2 * mean[top] + mean[top + 1];
    double between =
        top == from || top == to || bend == 0 ? 0 : (mean[top - 1] - mean[top + 1]) / (2 * bend);
    return new Peak(
        channel.label(),
        average.trials(),
        average.largestT(from, to, new BitSet()),
        mean[top],
        milliseconds(top + between));
  }

  private static double milliseconds(double sample) {
    return (sample - Average.BEFORE) * 1000 / Grid.RATE;
  }
}
