package org.crewsync.analysis.commissioning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.crewsync.core.InputException;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.quality.QualitySettings;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent;

/** One check of one rig. It takes the rig's signal through the aligner, and holds it in memory. */
public final class Verification {
  private static final long MOST_VALUES = 25_000_000;

  private static final double ANY_SIZE_MICROVOLTS = 1e9;

  private final Check check;
  private final VerifySettings settings;
  private final PipelineSettings pipeline;
  private final List<String> ids;
  private final List<Intake> intakes = new ArrayList<>();
  private final long from;
  private final long wanted;
  private long samples;

  /** Of the seats, only ids and latencies count. */
  public Verification(
      Check check, List<Seat> seats, VerifySettings settings, PipelineSettings pipeline) {
    this.check = check;
    this.settings = settings;
    this.pipeline = pipeline;
    ids = seats.stream().map(Seat::id).toList();
    from = Grid.samples(settings.from());
    Duration length = settings.length();
    wanted = length == null ? Long.MAX_VALUE : Grid.samples(length);
    Aligner aligner =
        new Aligner(
            seats.size(),
            pipeline.align(),
            (member, first, channels, size) ->
                intakes.get(member).acceptAligned(first - from, channels, size));
    for (Seat seat : seats) {
      intakes.add(
          new Intake(
              intakes.size(),
              seat,
              aligner,
              labels -> check.channels(labels, named(seat, labels))));
    }
  }

  /** Takes an event whose times are seconds from the start of the run. */
  public void accept(String member, SourceEvent event) {
    intakes.get(ids.indexOf(member)).accept(event);
  }

  /**
   * Notes that all is delivered up to this time, and says whether more is wanted.
   *
   * @throws InputException if that is more than a check can hold
   */
  public boolean reach(double seconds) {
    long reached = Math.round(seconds * Grid.RATE) - from;
    samples = Math.min(reached, wanted);
    int channels = intakes.stream().mapToInt(Intake::channels).sum();
    long most = Math.min(Channel.MOST_SAMPLES, MOST_VALUES / Math.max(1, channels));
    if (samples > most) {
      throw new InputException(
          "a check holds at most "
              + most / Grid.RATE
              + " s of these channels; read less with --set verify.length="
              + most / Grid.RATE
              + "s, or name fewer with --channels");
    }
    // The aligner needs to see a little beyond the last sample that it places.
    return reached - Grid.RATE < wanted;
  }

  /** Ends the signal, and runs the check. */
  public Result finish() {
    if (samples <= 0 && from > 0) {
      throw new InputException("verify.from: the recordings end before that");
    }
    QualitySettings usual = pipeline.quality();
    QualitySettings quality =
        new QualitySettings(
            true,
            check.isOnBench() ? ANY_SIZE_MICROVOLTS : usual.maxMicrovolts(),
            usual.flatMicrovolts(),
            check.isOnBench() ? ANY_SIZE_MICROVOLTS : usual.maxHumMicrovolts());
    intakes.forEach(Intake::close);
    List<Member> members =
        intakes.stream()
            .map(intake -> intake.finish(from, (int) samples, pipeline.filter(), quality))
            .toList();
    Result result = new Result(check, Grid.seconds(samples));
    for (Member member : members) {
      if (!member.clock().problem().isEmpty()) {
        result.undecided(member.id() + "'s clock cannot be trusted: " + member.clock().problem());
      }
    }
    check.run(members, settings, result);
    return result;
  }

  private List<Integer> named(Seat seat, List<String> labels) {
    List<Integer> found = new ArrayList<>();
    for (String entry : settings.channels()) {
      String owner = ids.stream().filter(id -> entry.startsWith(id + ".")).findAny().orElse("");
      if (owner.isEmpty() || owner.equals(seat.id())) {
        found.add(
            ChannelLabels.find(
                labels, owner.isEmpty() ? entry : entry.substring(owner.length() + 1)));
      }
    }
    return found.stream().distinct().toList();
  }
}
