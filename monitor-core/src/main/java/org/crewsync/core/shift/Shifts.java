package org.crewsync.core.shift;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.CrewEvent;

/**
 * Finds one crew's shifts in its events. Give it those from before the period of interest too,
 * since a shift's start may lie there.
 */
public final class Shifts {
  private final String crew;
  private final Instant knownFrom;
  private final List<Shift> over = new ArrayList<>();
  private final List<CrewEvent> seatChanges = new ArrayList<>();
  private Optional<CrewEvent> started = Optional.empty();

  public Shifts(String crew) {
    this(crew, Instant.MIN);
  }

  /** A shift whose start has aged out of a store begins where that store does, not with its run. */
  public Shifts(String crew, Instant knownFrom) {
    this.crew = crew;
    this.knownFrom = knownFrom;
  }

  /** Takes events in order of time, and passes over other kinds and other crews. */
  public void add(CrewEvent event) {
    if (!event.crew().equals(crew)) {
      return;
    }
    if (ShiftChange.SEAT_CHANGED.isToldBy(event)) {
      seatChanges.add(event);
    } else if (ShiftChange.STARTED.isToldBy(event)) {
      started.ifPresent(
          open -> over.add(shift(open.time(), Optional.of(event.time()), Optional.empty())));
      started = Optional.of(event);
    } else if (ShiftChange.ENDED.isToldBy(event)) {
      Instant start = started.map(CrewEvent::time).orElseGet(() -> unmarkedStart(event));
      over.add(shift(start, Optional.of(event.time()), Optional.of(event)));
      started = Optional.empty();
    }
  }

  /** Oldest first. Only the last can still be going on. */
  public List<Shift> all() {
    List<Shift> all = new ArrayList<>(over);
    current().ifPresent(all::add);
    return all;
  }

  /**
   * The shift that a user means by {@code last} (the latest that is over), {@code current}, or a
   * time within it.
   *
   * @throws InputException if there is none
   */
  public Shift choose(String typed, Function<String, Instant> parseTime) {
    List<Shift> all = all();
    if (all.isEmpty()) {
      throw new InputException(crew + " has no stored shift: nobody has started or ended one");
    }
    if (typed.strip().equalsIgnoreCase("last")) {
      return last(over)
          .orElseThrow(
              () -> new InputException("no shift of " + crew + " is over yet: ask for 'current'"));
    }
    if (typed.strip().equalsIgnoreCase("current")) {
      return current()
          .orElseThrow(() -> new InputException(crew + " is between shifts: ask for 'last'"));
    }
    Instant time = parseTime.apply(typed);
    return last(all.stream().filter(shift -> shift.contains(time)).toList())
        .orElseThrow(
            () ->
                new InputException(
                    "%s had no shift at %s; its latest began at %s"
                        .formatted(crew, Text.quote(typed), all.get(all.size() - 1).start())));
  }

  private Optional<Shift> current() {
    return started.map(open -> shift(open.time(), Optional.empty(), Optional.empty()));
  }

  private Instant unmarkedStart(CrewEvent ended) {
    Instant run = ended.time().minus(ended.elapsed());
    Instant earliest = run.isBefore(knownFrom) ? knownFrom : run;
    return last(over).flatMap(Shift::end).filter(earliest::isBefore).orElse(earliest);
  }

  private Shift shift(Instant start, Optional<Instant> end, Optional<CrewEvent> ended) {
    List<CrewEvent> own =
        seatChanges.stream().filter(change -> !change.time().isBefore(start)).toList();
    return new Shift(crew, start, end, started, ended, own);
  }

  private static Optional<Shift> last(List<Shift> shifts) {
    return shifts.stream().reduce((earlier, later) -> later);
  }
}
