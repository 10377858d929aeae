package org.crewsync.acquisition.file.timing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.RowCursor;
import org.crewsync.acquisition.file.Rows;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.crewsync.core.signal.StreamInfo;
import org.jspecify.annotations.Nullable;

/**
 * Puts samples that were stamped late back where they were taken. Each follows the one before by
 * the count of samples, but is drawn back by a stamp that is earlier. Where none of the stamps to
 * come is as early as the count says, the delay is lasting: samples were lost, and a gap opens.
 *
 * <p>Unlike a live stream, a file can be read ahead, so this also sees through a long stall.
 */
final class LateStamps extends RowCursor.Filter {
  private static final double LOOK_AHEAD_SECONDS = 30;
  private static final int MOST_VALUES_AHEAD = 1 << 20;

  /** A delay too small to be a loss is made up for at this fraction of the time that passes. */
  private static final double EASING = 0.005;

  /** At the end of a file, a burst or stall may be cut off up to this long before it caught up. */
  private static final double UNFINISHED_SECONDS = 2;

  /** For so long a short delay must last to be more than a few late packets. */
  private static final double PROOF_SECONDS = 0.5;

  private static final double SHORTEST_PACKET_SECONDS = 0.04;

  /** Of a period. Times that stay this even let the aligner count each loss by them. */
  private static final double STEEPEST_FALL = 0.08;

  private final Signals signals;
  private final Delivery delivery;
  private final double period;
  private final @Nullable Counters counters;
  private final int counterColumn;
  private final double turnSeconds;
  private final List<Rows> ahead = new ArrayList<>();
  private final Queue<Rows> ready = new ArrayDeque<>();
  private double[] stamps = {};
  private double[] places = {};
  private double[] floor = {};
  private int size;
  private boolean ended;
  private @Nullable InputException fault;
  private double lastStamp = Double.NaN;
  private double lastPlace;
  private double lastFloor;
  private double time;
  private boolean heldBack;
  private double doubtfulStamp = Double.NaN;

  LateStamps(
      RowCursor source,
      Signals signals,
      Delivery delivery,
      @Nullable Column column,
      StreamInfo.@Nullable Counter counter) {
    super(source);
    this.signals = signals;
    this.delivery = delivery;
    period = delivery.period();
    counters = counter == null ? null : new Counters(counter);
    counterColumn = column == null ? -1 : column.index();
    turnSeconds =
        counter == null
            ? 0
            : period * counter.modulus() * counter.samplesPerPacket() / counter.step();
  }

  @Override
  public @Nullable Rows next(Consumer<Marker> markers) {
    while (ready.isEmpty() && !ended) {
      int keep = readAhead(marker -> markers.accept(marker.at(marker.time() - delivery.first())));
      floor = delivery.floor(Arrays.copyOf(stamps, size), places);
      int done = 0;
      while (!ahead.isEmpty() && (ended || size - done > keep)) {
        Rows rows = ahead.remove(0);
        ready.add(place(rows, done));
        done += rows.size();
      }
      size -= done;
      System.arraycopy(stamps, done, stamps, 0, size);
      System.arraycopy(places, done, places, 0, size);
    }
    if (ready.isEmpty() && fault != null) {
      throw fault;
    }
    return ready.poll();
  }

  /** Reads twice as far as it looks ahead, and returns how many rows that is. */
  private int readAhead(Consumer<Marker> markers) {
    int keep = BLOCK;
    do {
      Rows rows = nextOrFault(markers);
      if (rows == null) {
        ended = true;
        break;
      }
      long width = 1 + Arrays.stream(rows.columns()).filter(column -> column.length > 0).count();
      keep =
          (int)
              Math.max(
                  BLOCK, Math.min(LOOK_AHEAD_SECONDS / period, (double) MOST_VALUES_AHEAD / width));
      append(rows);
    } while (size < 2 * keep);
    return keep;
  }

  /** The rows before a fault are still delivered. */
  private @Nullable Rows nextOrFault(Consumer<Marker> markers) {
    try {
      return source.next(markers);
    } catch (InputException e) {
      fault = e;
      return null;
    }
  }

  private void append(Rows rows) {
    if (size + rows.size() > stamps.length) {
      stamps = Arrays.copyOf(stamps, 2 * (size + rows.size()));
      places = Arrays.copyOf(places, stamps.length);
    }
    for (int i = 0; i < rows.size(); i++, size++) {
      stamps[size] = rows.stamps()[i];
      places[size] =
          (size == 0 ? lastPlace : places[size - 1])
              + (counters == null ? 1 : counters.advance(rows.columns()[counterColumn][i]));
    }
    ahead.add(rows);
  }

  private Rows place(Rows rows, int from) {
    double[] moved = new double[rows.size()];
    for (int row = 0; row < moved.length; row++) {
      int i = from + row;
      time = timeOf(i);
      lastStamp = stamps[i];
      lastPlace = places[i];
      lastFloor = floor[i];
      boolean late = delivery.bursts() || stamps[i] - time > Delivery.TOLERATED_SECONDS;
      moved[row] = late ? time - delivery.first() : stamps[i];
      if (stamps[i] == doubtfulStamp) {
        blank(rows, row);
      }
    }
    return rows.at(moved);
  }

  private double timeOf(int i) {
    double latest = delivery.latest(stamps[i]);
    if (Double.isNaN(lastStamp)) {
      return delivery.bursts() ? delivery.first() : latest;
    }
    double advance = places[i] - lastPlace;
    double counted = time + advance * period;
    // The clock was set back, or the counter has started afresh.
    if (stamps[i] < lastStamp - Delivery.TOLERATED_SECONDS
        || (advance != 1 && counted > latest + Delivery.TOLERATED_SECONDS)) {
      return delivery.bursts() ? floor[i] : latest;
    }
    double delay = floor[i] - counted;
    double leastLoss =
        Math.max(
            delivery.leastLoss(),
            delivery.bursts() ? Math.min(Delivery.TOLERATED_SECONDS, turnSeconds / 2) : 0);
    if (delay <= leastLoss) {
      double eased = counted + Math.max(0, Math.min(delay, EASING * period));
      return Math.max(Math.min(latest, eased), counted - STEEPEST_FALL * period);
    }
    if (isUnfinished(i, delay)
        || isLateBeforeALoss(i, delay)
        || (delivery.resolution() > 0 && isBeforeTheLoss(i, delay))) {
      return counted;
    }
    // A loss comes at once. A delay that crept up is a clock that has slowed.
    if (floor[i] - lastFloor - advance * period < leastLoss / 2) {
      return floor[i] - leastLoss;
    }
    double turns = turnSeconds > 0 ? Math.rint(delay / turnSeconds) * turnSeconds : 0;
    return counted
        + (Math.abs(delay - turns) <= leastLoss ? turns : Math.rint(delay / period) * period);
  }

  /** No later stamp can show that the last packets before a loss were merely late. */
  private boolean isLateBeforeALoss(int i, double delay) {
    int soon = Math.min(size - 1, i + (int) (PROOF_SECONDS / 3 / period));
    return delay < SHORTEST_PACKET_SECONDS
        && floor[soon] - floor[i] - (places[soon] - places[i]) * period > delivery.leastLoss();
  }

  /** Whether the samples break off too soon to show that the delay lasts. */
  private boolean isUnfinished(int i, double delay) {
    int proof = i + (int) (PROOF_SECONDS / period);
    if (delay < PROOF_SECONDS / 2
        && (proof >= size ? ended : floor[proof] - floor[i] > UNFINISHED_SECONDS)) {
      return true;
    }
    return ended
        && delay < UNFINISHED_SECONDS
        && stamps[size - 1] - stamps[i] <= (places[size - 1] - places[i]) * period / 2;
  }

  /**
   * Coarse stamps show only that a run of equal ones is short. If the next run is short too, the
   * loss lies between them. Otherwise it lies anywhere in the run, whose samples then have no sure
   * place.
   */
  private boolean isBeforeTheLoss(int i, double delay) {
    if (stamps[i] == lastStamp) {
      return true;
    }
    int next = i;
    while (next < size && stamps[next] == stamps[i]) {
      next++;
    }
    boolean afterHeld = heldBack;
    boolean couldFollowOn = delay < delivery.resolution() && !afterHeld;
    heldBack =
        couldFollowOn
            && next < size
            && floor[next] - floor[next - 1] > period + delivery.leastLoss();
    if (couldFollowOn && !heldBack) {
      doubtfulStamp = stamps[i];
      signals
          .input()
          .warn(
              signals.subject()
                  + "lost samples at places that its coarse times do not tell; those with the same time count as missing");
    }
    return heldBack;
  }

  private void blank(Rows rows, int row) {
    for (int column = 0; column < rows.columns().length; column++) {
      if (column != counterColumn && rows.columns()[column].length > 0) {
        rows.columns()[column][row] = Double.NaN;
      }
    }
  }
}
