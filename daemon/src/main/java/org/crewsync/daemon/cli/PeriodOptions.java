package org.crewsync.daemon.cli;

import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Durations;
import org.crewsync.historian.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --from}, {@code --to} and {@code --zone}: a period, with times as people type them. */
final class PeriodOptions {
  private static final Pattern AGO = Pattern.compile("-\\s*(.*[A-Z])|(.*[A-Z])\\s+AGO");
  private static final Pattern DATED =
      Pattern.compile(
          "(?:(?<year>\\d{4})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?))?(?:(?:^|T|\\s+)(?<hour>\\d\\d?)(?<rest>:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?))?"
              + "\\s*(?<offset>Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?");

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "The start, such as 2026-03-01, \"2026-03-01 06:00\" or -8h.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "The end, which is itself left out. A date alone is the start of that day.")
  private @Nullable String to;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The time zone of those times, such as UTC. Default: this machine's.")
  private @Nullable String zone;

  boolean isGiven() {
    return from != null || to != null;
  }

  /** The period as of now on this machine. An end that was left out is open. */
  Query query() {
    return query(Clock.system(ZoneId.systemDefault()));
  }

  /** The zone in which times are typed and shown. */
  ZoneId zone() {
    return zone == null ? ZoneId.systemDefault() : zone(zone);
  }

  /** Another option's time, read as these are. */
  Instant time(String option, String typed) {
    return time(option, typed, ZonedDateTime.now(zone()));
  }

  /** The period of {@code --second-from} and {@code --second-to}, in the same zone. */
  Query second(@Nullable String secondFrom, @Nullable String secondTo) {
    return between("--second-", secondFrom, secondTo, ZonedDateTime.now(zone()));
  }

  Query query(Clock clock) {
    return between(
        "--", from, to, clock.instant().atZone(zone == null ? clock.getZone() : zone(zone)));
  }

  private static Query between(
      String prefix, @Nullable String from, @Nullable String to, ZonedDateTime now) {
    Instant start = from == null ? Instant.MIN : time(prefix + "from", from, now);
    Instant end = to == null ? Instant.MAX : time(prefix + "to", to, now);
    if (!start.isBefore(end)) {
      throw new InputException(
          "%sto (%s) must be after %sfrom (%s); a date alone is the start of that day"
              .formatted(prefix, end, prefix, start));
    }
    return Query.between(start, end);
  }

  private static ZoneId zone(String text) {
    String name =
        ZoneId.getAvailableZoneIds().stream()
            .filter(text::equalsIgnoreCase)
            .findFirst()
            .orElse(text);
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new InputException(
          "--zone: "
              + Text.quote(text)
              + " is not a time zone: write it like UTC, +09:00 or Europe/Paris",
          e);
    }
  }

  static Instant time(String option, String typed, ZonedDateTime now) {
    String problem =
        option
            + ": "
            + Text.quote(typed)
            + " is not a time: write it like 2026-03-01, \"2026-03-01 06:00\", 2026-03-01T06:00Z or -8h";
    try {
      return Optional.of(typed.strip().toUpperCase(Locale.ROOT))
          .filter(text -> text.length() <= 64)
          .flatMap(text -> relative(text, now).or(() -> dated(text, now)))
          .orElseThrow(() -> new InputException(problem));
    } catch (DateTimeException | InputException e) {
      throw new InputException(problem, e);
    }
  }

  private static Optional<Instant> relative(String text, ZonedDateTime now) {
    Matcher ago = AGO.matcher(text);
    if (ago.matches()) {
      return Optional.of(
          now.toInstant()
              .minus(Durations.parse(ago.group(1) != null ? ago.group(1) : ago.group(2))));
    }
    return switch (text) {
      case "NOW" -> Optional.of(now.toInstant());
      case "TODAY" -> Optional.of(now.toLocalDate().atStartOfDay(now.getZone()).toInstant());
      case "YESTERDAY" ->
          Optional.of(now.toLocalDate().minusDays(1).atStartOfDay(now.getZone()).toInstant());
      default -> Optional.empty();
    };
  }

  private static Optional<Instant> dated(String text, ZonedDateTime now) {
    Matcher parts = DATED.matcher(text);
    // An offset needs a time before it, or 2026-03-01-06 would pass for one.
    if (!parts.matches()
        || (parts.group("hour") == null
            && (parts.group("year") == null || parts.group("offset") != null))) {
      return Optional.empty();
    }
    ZoneId zone = parts.group("offset") == null ? now.getZone() : ZoneId.of(parts.group("offset"));
    LocalDate date =
        parts.group("year") == null
            ? now.withZoneSameInstant(zone).toLocalDate()
            : LocalDate.of(
                Integer.parseInt(parts.group("year")),
                Integer.parseInt(parts.group("month")),
                Integer.parseInt(parts.group("day")));
    String hour = parts.group("hour");
    LocalTime time =
        hour == null
            ? LocalTime.MIDNIGHT
            : LocalTime.parse("0".repeat(2 - hour.length()) + hour + parts.group("rest"));
    return Optional.of(ZonedDateTime.of(date, time, zone).toInstant());
  }
}
