package org.crewsync.historian.purge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.crewsync.historian.influx.InfluxClient;
import org.crewsync.historian.influx.InfluxFailure;
import org.crewsync.historian.influx.InfluxReader;
import org.crewsync.historian.influx.InfluxRow;
import org.crewsync.historian.influx.InfluxSchema;
import org.crewsync.historian.influx.InfluxText;

/**
 * What InfluxDB's points tell of crews and members, for when the journal does not. It asks with
 * SELECT, since SHOW TAG VALUES sees only the default bucket in 2.x.
 */
final class InfluxContents {
  private final InfluxReader reader;
  private final Map<String, List<String>> configured;

  InfluxContents(InfluxClient client, Map<String, List<String>> configured) {
    this.configured = configured;
    reader = new InfluxReader(client);
  }

  /** Whether it holds anything of the selection's crew and member, at any time. */
  boolean knows(PurgeSelection selection) throws InfluxFailure {
    return any(InfluxSchema.UPDATES + ", " + InfluxSchema.EVENT, selection.tags()).isPresent()
        || !crewOnly(selection).isEmpty();
  }

  /**
   * The crews whose points name the member and just one other.
   *
   * @param known crews to leave out
   */
  List<CrewOfTwo> crewsOfTwo(PurgeSelection selection, Set<String> known) throws InfluxFailure {
    List<CrewOfTwo> found = new ArrayList<>();
    for (String crew :
        values(
            "crew",
            InfluxText.all(selection.tags(), InfluxText.tagIsNone("crew", known)),
            Integer.MAX_VALUE)) {
      String ofCrew = InfluxText.tagIs("crew", crew);
      if (values("scope", ofCrew + " AND \"scope\" != 'crew' AND \"scope\" !~ /[+>]/", 3).size()
          <= 2) {
        Set<String> own = values("metric", ofCrew, Integer.MAX_VALUE);
        own.removeAll(values("metric", ofCrew + " AND \"scope\" =~ /[+>]/", Integer.MAX_VALUE));
        found.add(
            new CrewOfTwo(
                crew, selection.query().firstMillis(), selection.query().lastMillis(), own));
      }
    }
    for (String crew : crewOnly(selection)) {
      if (!known.contains(crew)
          && CrewOfTwo.isPair(configured.getOrDefault(crew, List.of()), selection)) {
        found.add(
            new CrewOfTwo(
                crew, selection.query().firstMillis(), selection.query().lastMillis(), Set.of()));
      }
    }
    return found;
  }

  /** The crews whose points name no seat, and whose settings name the selected member. */
  private List<String> crewOnly(PurgeSelection selection) throws InfluxFailure {
    List<String> found = new ArrayList<>();
    for (Map.Entry<String, List<String>> crew : configured.entrySet()) {
      if (selection.query().allowsCrew(crew.getKey())
          && selection.member().filter(crew.getValue()::contains).isPresent()
          && values("scope", InfluxText.tagIs("crew", crew.getKey()), 2).equals(Set.of("crew"))) {
        found.add(crew.getKey());
      }
    }
    return found;
  }

  private Set<String> values(String tag, String condition, int limit) throws InfluxFailure {
    Set<String> values = new TreeSet<>();
    Optional<InfluxRow> next;
    do {
      next = any(InfluxSchema.INDEX, InfluxText.all(condition, InfluxText.tagIsNone(tag, values)));
    } while (next.isPresent() && values.add(next.get().tag(tag)) && values.size() < limit);
    return values;
  }

  private Optional<InfluxRow> any(String measurements, String tags) throws InfluxFailure {
    return reader.first(measurements, tags, Long.MIN_VALUE, Long.MAX_VALUE);
  }
}
