package org.crewsync.analysis.study;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.core.pipeline.CrewPlan;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.Scope;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SampleBlock;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.core.signal.StreamInfo;

/**
 * A run in which every second seat is taken from another crew's run of the same script. Pairs of
 * one seat from each never met, so what they share comes from the script alone.
 */
final class PseudoCrew {
  /** A tenth of a second holds whole cycles of both mains frequencies. */
  private static final int LEVEL_SAMPLES = Math.round(Grid.RATE / 10f);

  private final HeldSignal host;
  private final HeldSignal lender;
  private final List<Seat> seats = new ArrayList<>();

  /** By seat and channel: what joins a lent stretch to the one before it without a jump. */
  private final double[][] levels;

  PseudoCrew(HeldSignal host, HeldSignal lender) {
    this.host = host;
    this.lender = lender;
    List<Seat> own = host.setup().plan().seats();
    List<Seat> lent = lender.setup().plan().seats();
    levels = new double[Math.min(own.size(), lent.size())][];
    for (int i = 0; i < levels.length; i++) {
      Seat seat = (isLent(i) ? lent : own).get(i);
      // Held signal is aligned and has its final labels.
      seats.add(
          new Seat(
              own.get(i).id(),
              seat.label(),
              seat.channels(),
              seat.reference(),
              Map.of(),
              Duration.ZERO));
      levels[i] = new double[source(i).channels(i).size()];
    }
  }

  /** The series of the pairs that never met, on the host's clock. */
  RunSeries play(EventAlignment alignment, RunSeries hostRun, List<String> metrics) {
    PipelineSettings usual = host.setup().plan().settings();
    CrewPlan plan =
        new CrewPlan(
            "pseudo",
            seats,
            new PipelineSettings(
                usual.align(),
                usual.filter(),
                usual.quality(),
                usual.analysis().withMetrics(metrics)),
            false);
    RunSeries series =
        RunSeries.of(
            plan.metrics(),
            one -> neverMet(one.scope(), plan.members()) && Measure.readsCoupling(one.metric()));
    Pipeline pipeline = new Pipeline(plan, Instant.ofEpochMilli(hostRun.start()), series);
    pipeline.follow(host.setup().protocol().orElseThrow(), "");
    for (int i = 0; i < seats.size(); i++) {
      pipeline.accept(
          seats.get(i).id(),
          new SourceEvent.Opened(
              new StreamInfo(seats.get(i).id(), source(i).channels(i), Grid.RATE)));
    }
    List<EventAlignment.Stretch> stretches = alignment.stretches();
    long end = 0;
    long lenderAt = 0;
    for (int i = 0; i < stretches.size(); i++) {
      EventAlignment.Stretch stretch = stretches.get(i);
      // The lender plays on beyond its stretch: a gap would weaken the scores after it too.
      end = i + 1 < stretches.size() ? stretches.get(i + 1).from() : stretch.to();
      join(lenderAt, stretch.lenderFrom());
      send(pipeline, stretch.from(), end, stretch.lenderFrom() - stretch.from());
      lenderAt = stretch.lenderFrom() + end - stretch.from();
    }
    pipeline.finish(Grid.seconds(end));
    return series;
  }

  private void send(Pipeline pipeline, long from, long to, long lenderAhead) {
    for (long at = from; at < to; at += Pipeline.STEP) {
      double[] stamps =
          LongStream.range(at, Math.min(to, at + Pipeline.STEP))
              .mapToDouble(Grid::seconds)
              .toArray();
      for (int i = 0; i < seats.size(); i++) {
        double[][] signal = source(i).read(i, isLent(i) ? at + lenderAhead : at, stamps.length);
        for (int c = 0; isLent(i) && c < signal.length; c++) {
          for (int s = 0; s < stamps.length; s++) {
            signal[c][s] += levels[i][c];
          }
        }
        pipeline.accept(
            seats.get(i).id(), new SourceEvent.Samples(new SampleBlock(stamps, signal)));
      }
      pipeline.advanceTo(Grid.seconds(at + stamps.length));
    }
  }

  /** A jump would ring in the filters, and cost the control the moments that follow each event. */
  private void join(long endOfLast, long startOfNext) {
    for (int i = 1; i < seats.size() && endOfLast != startOfNext; i += 2) {
      double[][] before = lender.read(i, endOfLast - LEVEL_SAMPLES, LEVEL_SAMPLES);
      double[][] after = lender.read(i, startOfNext, LEVEL_SAMPLES);
      for (int c = 0; c < before.length; c++) {
        levels[i][c] +=
            Numbers.ifFinite(StatUtils.mean(before[c]) - StatUtils.mean(after[c])).orElse(0);
      }
    }
  }

  private HeldSignal source(int seat) {
    return isLent(seat) ? lender : host;
  }

  private static boolean isLent(int seat) {
    return seat % 2 == 1;
  }

  private static boolean neverMet(Scope scope, List<String> members) {
    return scope instanceof Scope.Pair pair
        && isLent(members.indexOf(pair.first())) != isLent(members.indexOf(pair.second()));
  }
}
