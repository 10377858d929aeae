package org.crewsync.analysis.report;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.crewsync.analysis.chart.Axis;
import org.crewsync.analysis.chart.Figure;
import org.crewsync.analysis.html.Html;

/** The report's one time axis: seconds from the start for a short run, and else the clock. */
final class TimeAxis {
  static final double WIDTH = 920;
  static final double LEFT = 56;
  static final double RIGHT = WIDTH - 24;

  private static final long SECOND = 1_000;
  private static final long MINUTE = 60 * SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;
  private static final long SHORT_RUN = 30 * MINUTE;
  private static final int MOST_TICKS = 10;
  private static final long[] STEP_SECONDS = {
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1_800, 3_600, 7_200, 10_800, 21_600, 43_200, 86_400
  };

  private final long start;
  private final long end;
  private final boolean clockless;
  private final ZoneId zone;
  private final Optional<Long> zero;
  private final Axis scale;

  TimeAxis(Coverage coverage, ZoneId zone) {
    this.start = coverage.start();
    this.end = Math.max(coverage.end(), start + 1);
    // A recording with no clock counts from 1970, so its time of day is the time elapsed.
    this.clockless = coverage.onlyRunStart().equals(Optional.of(0L));
    this.zone = clockless ? ZoneOffset.UTC : zone;
    this.zero = coverage.onlyRunStart().filter(runStart -> end - runStart <= SHORT_RUN);
    this.scale = new Axis(0, (double) (end - start), LEFT, RIGHT);
  }

  double x(long time) {
    return scale.at((double) (Math.max(start, Math.min(end, time)) - start));
  }

  /** Draws stretches of time as one shape, each wide enough to see. */
  void draw(Figure figure, Spans spans, String style, double top, double height) {
    Html path = new Html();
    List<Spans.Span> list = spans.list();
    for (int i = 0; i < list.size(); i++) {
      double from = x(list.get(i).from());
      double to = Math.max(from + 1, x(list.get(i).to()));
      while (i + 1 < list.size() && x(list.get(i + 1).from()) <= to) {
        to = Math.max(to, x(list.get(++i).to()));
      }
      path.add("M{} {}h{}v{}H{}z", from, top, to - from, height, from);
    }
    if (!list.isEmpty()) {
      figure.path(style, path);
    }
  }

  /** A time as a figure's data gives it: seconds where the axis counts them, and else UTC. */
  Object cell(long time) {
    if (zero.isPresent() || clockless) {
      return BigDecimal.valueOf(time - zero.orElse(0L), 3);
    }
    return Instant.ofEpochMilli(time);
  }

  Map<Long, String> ticks() {
    long least = (end - start + MOST_TICKS - 1) / MOST_TICKS;
    long step =
        Arrays.stream(STEP_SECONDS)
            .map(seconds -> seconds * SECOND)
            .filter(size -> size >= least)
            .findFirst()
            .orElse((least / DAY + 1) * DAY);
    Map<Long, String> ticks = new LinkedHashMap<>();
    if (zero.isPresent()) {
      for (long time = zero.get(); time <= end; time += step) {
        ticks.put(time, moment(time));
      }
    } else {
      String pattern =
          step >= DAY
              ? (end - start > 300 * DAY ? "d MMM yyyy" : "d MMM")
              : end - start > DAY ? "d MMM HH:mm" : step >= MINUTE ? "HH:mm" : "HH:mm:ss";
      // Steps on the local clock stay on round hours when daylight saving begins or ends.
      LocalDateTime local = Instant.ofEpochMilli(start).atZone(zone).toLocalDate().atStartOfDay();
      for (long time = millis(local); time <= end; time = millis(local)) {
        ticks.put(time, format(time, pattern));
        local = local.plus(Duration.ofMillis(step));
      }
    }
    ticks.keySet().removeIf(time -> time < start);
    return ticks;
  }

  /** A time as the story and the tables give it. */
  String moment(long time) {
    if (zero.isPresent() && time >= zero.get()) {
      return Math.round((time - zero.get()) / 1e3) + " s";
    }
    return format(time, end - start >= DAY || time < start ? "d MMM HH:mm:ss" : "HH:mm:ss");
  }

  String moment(Instant time) {
    return moment(time.toEpochMilli());
  }

  String date(long time) {
    return format(time, "yyyy-MM-dd HH:mm:ss");
  }

  String period() {
    return clockless
        ? length(end - start) + ", from a recording with no clock"
        : date(start) + " to " + date(end) + " (" + zoneName() + ")";
  }

  String meaning() {
    if (clockless && zero.isEmpty()) {
      return "hours and minutes from the start of the run";
    }
    return zero.isPresent()
        ? "seconds from the start of the run"
        : "clock time (" + zoneName() + ")";
  }

  /** A length of time, in its two largest units. */
  static String length(long millis) {
    long seconds = Math.round(millis / 1e3);
    if (seconds < 120) {
      return seconds + " s";
    }
    if (seconds < 3_600) {
      return units(seconds / 60, " min", seconds % 60, " s");
    }
    long minutes = Math.round(seconds / 60.0);
    return minutes < 48 * 60
        ? units(minutes / 60, " h", minutes % 60, " min")
        : units(minutes / (24 * 60), " days", minutes / 60 % 24, " h");
  }

  private static String units(long large, String largeUnit, long small, String smallUnit) {
    return large + largeUnit + (small == 0 ? "" : " " + small + smallUnit);
  }

  private String zoneName() {
    return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  private long millis(LocalDateTime local) {
    return local.atZone(zone).toInstant().toEpochMilli();
  }

  private String format(long time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
        .format(Instant.ofEpochMilli(time).atZone(zone));
  }
}
