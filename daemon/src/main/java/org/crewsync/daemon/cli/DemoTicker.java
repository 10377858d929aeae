package org.crewsync.daemon.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.crewsync.acquisition.simulation.Scenario;
import org.crewsync.alarm.AlarmChange;
import org.crewsync.alarm.AlarmRule;
import org.crewsync.alarm.Transition;
import org.crewsync.core.coupling.Isc;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.supervision.Notice;

/**
 * Prints a line for each of the demo's alarms, and for each update the numbers that decide them.
 */
final class DemoTicker implements Consumer<Notice> {
  private final PrintWriter out;

  DemoTicker(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void accept(Notice notice) {
    for (Update update : notice.updates()) {
      // The skipped lead passes in a moment, and would only scroll the addresses away.
      if (update.elapsed().compareTo(Scenario.DEMO_LEAD) >= 0) {
        out.printf(
            Locale.ROOT,
            "%4d s  %-20s  evidence %s   z of the last 4 s %s%n",
            update.elapsed().toSeconds(),
            notice.view().state(),
            number(update, Isc.EVIDENCE, Field.VALUE, "%4.2f"),
            number(update, Isc.BLOCK, Field.Z, "%5.1f"));
      }
    }
    for (AlarmChange change : notice.alarmChanges()) {
      if (Set.of(Transition.RAISED, Transition.CLEARED, Transition.ACKNOWLEDGED)
          .contains(change.transition())) {
        AlarmRule rule = change.alarm().rule();
        out.println(
            "        ALARM "
                + rule.id().name()
                + " "
                + change.transition()
                + (change.transition() == Transition.RAISED ? ": " + rule.message() : ""));
      }
    }
  }

  private static String number(Update update, String metric, Field field, String format) {
    OptionalDouble number =
        update
            .reading(new Series(metric, Scope.CREW))
            .map(field::of)
            .orElse(OptionalDouble.empty());
    return number.isPresent()
        ? String.format(Locale.ROOT, format, number.getAsDouble())
        : "no value";
  }
}
