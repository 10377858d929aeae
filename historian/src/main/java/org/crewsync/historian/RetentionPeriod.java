package org.crewsync.historian;

import java.time.Duration;
import java.util.Optional;
import org.crewsync.core.settings.Durations;

/**
 * How long the journal keeps a row. Elsewhere a bare number is seconds, but whoever writes {@code
 * retention: 90} may well mean days, and what is erased by mistake cannot be had back.
 *
 * @param text as it was written
 * @param duration empty if the text is ambiguous, and then nothing is erased by age
 */
public record RetentionPeriod(String text, Optional<Duration> duration) {
  public static RetentionPeriod parse(String text) {
    Duration duration = Durations.parse(text);
    boolean ambiguous = text.chars().noneMatch(Character::isLetter) && duration.toDays() < 1;
    return new RetentionPeriod(text, ambiguous ? Optional.empty() : Optional.of(duration));
  }

  @Override
  public String toString() {
    return duration.map(Durations::format).orElse(text);
  }
}
