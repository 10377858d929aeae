package org.crewsync.analysis.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.crewsync.core.metric.Workload;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Update;

/** Each seat's workload index over time, and the sites that it was read from. */
final class WorkloadLog {
  final Map<String, Trace> indices = new LinkedHashMap<>();
  final Map<String, String> sites = new LinkedHashMap<>();

  void add(Update update, Coverage.Hop hop) {
    for (Reading reading : update.readings()) {
      if (reading.series().metric().equals(Workload.NAME)
          && reading.series().scope() instanceof Scope.Member member) {
        Trace trace = indices.computeIfAbsent(member.id(), unused -> new Trace());
        reading.index().ifPresent(index -> trace.add(hop.to(), index));
      }
    }
  }

  void add(CrewEvent event) {
    if (event.kind() == CrewEvent.Kind.SITES && event.name().equals(Workload.NAME)) {
      sites.put(event.scope(), event.comment());
    }
  }
}
