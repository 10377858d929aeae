package org.crewsync.historian.journal;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ChannelStatus.Condition;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.historian.CrewStatus;
import org.crewsync.historian.RunInfo;

/** The binary parts of the journal's schema. Any change here is a new schema version. */
public final class BlobFormat {
  // Stored codes are places in these lists, so the enums themselves are free to change.
  private static final List<Quality> QUALITIES =
      List.of(Quality.GOOD, Quality.UNCERTAIN, Quality.BAD);
  private static final List<Condition> CONDITIONS =
      List.of(
          Condition.USABLE,
          Condition.MISSING,
          Condition.FLAT,
          Condition.RAILED,
          Condition.ZEROS,
          Condition.TOO_LARGE,
          Condition.HUM);

  // A reading is one byte of these flags, and then the numbers that it has.
  private static final int QUALITY = 3;
  private static final int VALUE = 4;
  private static final int INDEX = 8;
  private static final int Z = 16;
  private static final int WITHIN_PHASE = 32;

  /** The column {@code members}. In version 1 it ended after the members. */
  record Statuses(List<MemberStatus> members, Optional<CrewStatus> crew) {}

  private BlobFormat() {}

  static byte[] packLayout(List<Series> layout) {
    BlobWriter out = new BlobWriter();
    return out.list(
            layout,
            series ->
                out.text(series.metric())
                    .text(series.scope().toString())
                    .text(series.band())
                    .text(series.channels()))
        .toBytes();
  }

  static List<Series> layout(byte[] blob) throws SQLException {
    return BlobReader.read(
        blob,
        in -> in.list(() -> new Series(in.text(), Scope.parse(in.text()), in.text(), in.text())));
  }

  public static byte[] packReadings(List<Reading> readings) {
    BlobWriter out = new BlobWriter();
    for (Reading reading : readings) {
      out.whole(
          QUALITIES.indexOf(reading.quality())
              | (reading.value().isPresent() ? VALUE : 0)
              | (reading.index().isPresent() ? INDEX : 0)
              | (reading.z().isPresent() ? Z : 0)
              | (reading.withinPhase() ? WITHIN_PHASE : 0));
      reading.value().ifPresent(out::real);
      reading.index().ifPresent(out::real);
      reading.z().ifPresent(out::real);
    }
    return out.toBytes();
  }

  /** The readings at the wanted places of the layout. */
  public static List<Reading> readings(byte[] blob, List<Series> layout, BitSet wanted)
      throws SQLException {
    return BlobReader.read(
        blob,
        in -> {
          List<Reading> readings = new ArrayList<>(wanted.cardinality());
          for (int place = 0, end = wanted.length(); place < end; place++) {
            int flags = (int) in.whole();
            if (wanted.get(place)) {
              readings.add(
                  new Reading(
                      layout.get(place),
                      in.realIf((flags & VALUE) != 0),
                      in.realIf((flags & INDEX) != 0),
                      in.realIf((flags & Z) != 0),
                      QUALITIES.get(flags & QUALITY),
                      (flags & WITHIN_PHASE) != 0));
            } else {
              in.skip(Double.BYTES * Integer.bitCount(flags & (VALUE | INDEX | Z)));
            }
          }
          return readings;
        });
  }

  public static byte[] packStatuses(List<MemberStatus> members, Optional<CrewStatus> crew) {
    BlobWriter out = new BlobWriter();
    out.list(
        members,
        member -> {
          out.text(member.id())
              .flag(member.paused())
              .whole(member.silence().toMillis())
              .real(member.usable())
              .text(member.problem());
          out.list(
              member.channels(),
              channel ->
                  out.text(channel.label())
                      .whole(CONDITIONS.indexOf(channel.condition()))
                      .optional(channel.rmsMicrovolts()));
          ClockStatus clock = member.clock();
          out.optional(clock.rateHz())
              .optional(clock.driftPpm())
              .optional(clock.packetLoss())
              .whole(clock.interpolated());
          out.optional(clock.errorSeconds())
              .flag(clock.byTriggers())
              .text(clock.problem())
              .optional(member.battery());
        });
    crew.ifPresent(status -> out.text(status.state()).flag(status.watching()));
    return out.toBytes();
  }

  static Statuses statuses(byte[] blob) throws SQLException {
    return BlobReader.read(
        blob,
        in ->
            new Statuses(
                in.list(() -> member(in)),
                in.hasMore()
                    ? Optional.of(new CrewStatus(in.text(), in.flag()))
                    : Optional.empty()));
  }

  private static MemberStatus member(BlobReader in) {
    return new MemberStatus(
        in.text(),
        in.flag(),
        Duration.ofMillis(in.whole()),
        in.real(),
        in.text(),
        in.list(
            () -> new ChannelStatus(in.text(), CONDITIONS.get((int) in.whole()), in.optional())),
        new ClockStatus(
            in.optional(),
            in.optional(),
            in.optional(),
            in.whole(),
            in.optional(),
            in.flag(),
            in.text()),
        in.optional());
  }

  public static byte[] packRun(RunInfo run) {
    BlobWriter out = new BlobWriter().text(run.version());
    out.list(
        run.settings().entrySet(), setting -> out.text(setting.getKey()).text(setting.getValue()));
    out.list(run.sources(), out::text);
    out.list(
        run.metrics(),
        metric -> {
          out.text(metric.name()).text(metric.title()).text(metric.meaning()).text(metric.unit());
          out.real(metric.low()).real(metric.high()).whole(metric.window().toNanos());
          out.text(metric.shape().name()).flag(metric.hasIndex()).flag(metric.hasZ());
        });
    return out.list(run.members(), out::text).toBytes();
  }

  public static RunInfo run(String crew, Instant start, byte[] blob) throws SQLException {
    return BlobReader.read(
        blob,
        in ->
            new RunInfo(
                crew,
                start,
                in.text(),
                in.list(() -> Map.entry(in.text(), in.text())).stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                in.list(in::text),
                in.list(() -> metric(in)),
                in.list(in::text)));
  }

  private static MetricInfo metric(BlobReader in) {
    return new MetricInfo(
        in.text(),
        in.text(),
        in.text(),
        in.text(),
        in.real(),
        in.real(),
        Duration.ofNanos(in.whole()),
        MetricInfo.Shape.valueOf(in.text()),
        in.flag(),
        in.flag());
  }
}
