package org.crewsync.analysis.report;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crewsync.analysis.statistics.BoundedSample;
import org.crewsync.analysis.statistics.SeparateWindows;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.Coupled;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Series;

/** One of the crew's main series, in the detail that charts, box plots and tests need. */
final class Headline {
  private static final Duration SHORTEST_SPELL = Duration.ofSeconds(32);

  /** The windows wholly inside one phase. */
  static final class InPhase {
    final BoundedSample values = new BoundedSample();
    final SeparateWindows separate;
    long aboveChance;

    private InPhase(Duration window) {
      separate = new SeparateWindows(window, Field.VALUE);
    }
  }

  final Series series;
  final MetricInfo metric;
  final Trace values = new Trace();
  final Trace zs = new Trace();
  final Spans withoutValue = new Spans();

  /** From z reaching the level above chance until it is back in the band, if that lasts. */
  final Spans spells;

  private final Map<String, InPhase> phases = new HashMap<>();
  private final long[] byQuality = new long[Quality.values().length];
  private final boolean followsZ;
  private boolean inSpell;
  private long spellBegan;
  private long spellKeptTo;
  private long lastTime;

  /** {@code givenSpells} replace those that z would give. */
  Headline(Series series, MetricInfo metric, Optional<Spans> givenSpells) {
    spells = givenSpells.orElseGet(Spans::new);
    followsZ = givenSpells.isEmpty();
    this.series = series;
    this.metric = metric;
  }

  @SuppressWarnings("EnumOrdinal") // Only an index into a private array.
  void add(Reading reading, Coverage.Hop hop) {
    byQuality[reading.quality().ordinal()]++;
    if (followsZ) {
      followSpell(reading.z(), hop);
    }
    if (reading.value().isEmpty()) {
      withoutValue.add(hop.from(), hop.to());
      return;
    }
    values.add(hop.to(), reading.value().getAsDouble());
    reading.z().ifPresent(z -> zs.add(hop.to(), z));
    if (reading.withinPhase()) {
      InPhase phase = in(hop.phase());
      phase.values.add(reading.value().getAsDouble());
      phase.separate.add(Instant.ofEpochMilli(hop.to()), reading);
      phase.aboveChance += reading.z().orElse(0) >= Coupled.FROM_Z ? 1 : 0;
    }
  }

  /** In milliseconds. By luck, one of a shift's thousands of short windows is always high. */
  long shortestSpell() {
    return Math.max(followsZ ? metric.window().toMillis() : 0, SHORTEST_SPELL.toMillis());
  }

  boolean isIsc() {
    return metric.name().equals(Isc.NAME);
  }

  InPhase in(String phase) {
    return phases.computeIfAbsent(phase, unused -> new InPhase(metric.window()));
  }

  @SuppressWarnings("EnumOrdinal")
  double share(Quality quality) {
    return (double) byQuality[quality.ordinal()] / Arrays.stream(byQuality).sum();
  }

  /** Such as "Phase locking, alpha". */
  String title() {
    return Stream.of(metric.title(), series.band(), series.channels())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  String titleWithUnit() {
    return metric.unit().isEmpty() ? title() : title() + " (" + metric.unit() + ")";
  }

  private void followSpell(OptionalDouble z, Coverage.Hop hop) {
    boolean goesOn = inSpell && hop.from() == lastTime;
    inSpell = z.isPresent() && Coupled.after(goesOn, z.getAsDouble());
    lastTime = hop.to();
    if (!goesOn || !inSpell) {
      spellBegan = hop.to();
      spellKeptTo = hop.to();
    } else if (hop.to() - spellBegan >= shortestSpell()) {
      spells.add(spellKeptTo, hop.to());
      spellKeptTo = hop.to();
    }
  }
}
