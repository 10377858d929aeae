package org.crewsync.core.phase;

import java.time.Instant;
import java.util.Optional;

/**
 * Where a crew is in its protocol.
 *
 * @param protocol the present phase, and those to come
 * @param since when the present phase began
 */
public record PhaseState(Protocol protocol, Instant since) {

  public String name() {
    return protocol.first().phase();
  }

  /** Where the crew is by {@code now}. A baseline is never shortened or skipped: it starts over. */
  public PhaseState at(Instant now) {
    PhaseState state = this;
    while (!state.name().equals(Phases.BASELINE) && !state.since.isAfter(now)) {
      Optional<Instant> ended = state.ends().filter(end -> !end.isAfter(now));
      if (ended.isEmpty()) {
        return state;
      }
      state = new PhaseState(state.protocol.rest(), ended.get());
    }
    return new PhaseState(state.protocol, now);
  }

  /** When the protocol moves on by itself, if it does. */
  public Optional<Instant> ends() {
    return protocol.first().length().map(since::plus);
  }
}
