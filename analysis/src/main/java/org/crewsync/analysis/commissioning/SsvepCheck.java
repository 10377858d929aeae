package org.crewsync.analysis.commissioning;

import static org.crewsync.analysis.commissioning.Words.plain;
import static org.crewsync.analysis.statistics.Numbers.fixed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.crewsync.analysis.chart.Plot;
import org.crewsync.analysis.commissioning.Cues.Cue;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.text.TextTable;

/** Each member's steady-state response: its SNR, and how well it tells the targets apart. */
final class SsvepCheck {
  private static final double BEYOND_CHANCE = 0.01;

  /** Markers jitter, so trials that follow each other directly may seem a little short. */
  private static final double JITTER_SAMPLES = 0.05 * Grid.RATE;

  private final VerifySettings.Ssvep limits;
  private final double minUsable;
  private final Result result;
  private final List<Double> hertz;
  private final int samples;

  SsvepCheck(VerifySettings settings, Result result) {
    limits = settings.ssvep();
    minUsable = settings.minUsable();
    this.result = result;
    hertz = limits.targetsHz();
    samples = limits.windowMs() * Grid.RATE / 1000;
  }

  void run(List<Member> members) {
    Targets targets = Targets.of(limits, members);
    result.passMeans(
        "every member's targets are recognised in at least "
            + plain(100 * limits.minAccuracy())
            + "% of trials");
    TextTable table =
        result.table(
            hertz.size() + " targets, from " + plain(limits.windowMs() / 1000.0) + " s each",
            "member",
            "trials",
            "correct",
            "accuracy %",
            "chance %",
            "bits/min",
            "SNR dB",
            "best channel");
    for (Member member : members) {
      List<Cue> cues = member.cues(members, cue -> targets.find(cue.text()).isPresent());
      List<SsvepTrial> trials = trials(member, cues, targets);
      List<String> row = new ArrayList<>(List.of(member.id(), trials.size() + "/" + cues.size()));
      if (trials.size() < limits.minTrials()) {
        result.tooFewTrials(member, limits.minTrials(), cues.size());
      } else {
        row.addAll(recognise(member, trials));
        row.addAll(snr(member, trials));
      }
      table.add(row);
    }
    result.note(
        "Markers are read as "
            + (targets.inHertz() ? "frequencies" : "targets' numbers, from 1")
            + ". A selection counts as "
            + plain(secondsPerSelection())
            + " s.");
    result.note("The limits are verify.ssvep.min-accuracy and min-trials.");
  }

  private List<SsvepTrial> trials(Member member, List<Cue> cues, Targets targets) {
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : member.channels()) {
      if (channel.usableShare() >= minUsable) {
        channels.add(channel);
      } else {
        result.note(member.name(channel) + " is left out: it " + channel.fault() + ".");
      }
    }
    List<SsvepTrial> trials = new ArrayList<>();
    for (int i = 0; i < cues.size() && !channels.isEmpty(); i++) {
      Cue cue = cues.get(i);
      int start = cue.sample() + Math.round(limits.delayMs() * Grid.RATE / 1000f);
      SsvepTrial trial =
          new SsvepTrial(channels, start, samples, targets.find(cue.text()).orElseThrow());
      if (i + 1 < cues.size()
          && cues.get(i + 1).position() - cue.position() < samples - JITTER_SAMPLES) {
        result.note("Trials shorter than verify.ssvep.window-ms are left out.");
      } else if (trial.isUsable()) {
        trials.add(trial);
      }
    }
    return trials;
  }

  private List<String> recognise(Member member, List<SsvepTrial> trials) {
    FilterBankCca cca = new FilterBankCca(hertz, samples, member.highestHz());
    Recognition score = new Recognition(hertz.size());
    Plot plot = result.plot(member.id() + ": trials", "target, Hz", "recognised, Hz");
    Plot.Series ideal = plot.line("correct");
    List.of(Collections.min(hertz), Collections.max(hertz)).forEach(hz -> ideal.add(hz, hz));
    Plot.Series answers = plot.dots("trial");
    for (SsvepTrial trial : trials) {
      int recognised = cca.recognise(trial);
      score.add(trial.target(), recognised);
      answers.add(hertz.get(trial.target()), hertz.get(recognised));
    }
    String accuracy = fixed(100 * score.accuracy(), 1);
    boolean beyondChance = score.p() <= BEYOND_CHANCE;
    if (score.accuracy() < limits.minAccuracy()) {
      result.fail(
          member.id()
              + "'s accuracy is "
              + accuracy
              + "%, below the limit of "
              + plain(100 * limits.minAccuracy())
              + (beyondChance ? "" : ", and no better than chance"));
    } else if (!beyondChance) {
      result.undecided(
          member.id()
              + "'s accuracy could be chance (p "
              + Numbers.probability(score.p())
              + "): show more targets, in more trials");
    }
    return List.of(
        String.valueOf(score.correct()),
        accuracy,
        fixed(100 * score.chance(), 1),
        fixed(beyondChance ? score.bitsPerMinute(secondsPerSelection()) : 0, 1));
  }

  private List<String> snr(Member member, List<SsvepTrial> trials) {
    TargetSpectrum spectrum = new TargetSpectrum(trials, hertz);
    List<Channel> channels = trials.get(0).channels();
    Plot plot = result.plot(member.id() + ": SNR", "Hz from the target", "dB");
    int best = 0;
    for (int c = 0; c < channels.size(); c++) {
      spectrum.draw(c, plot.line(channels.get(c).label()));
      best = spectrum.snrDb(c) > spectrum.snrDb(best) ? c : best;
    }
    return List.of(fixed(spectrum.snrDb(best), 1), channels.get(best).label());
  }

  private double secondsPerSelection() {
    return (limits.windowMs() + limits.pauseMs()) / 1000.0;
  }
}
