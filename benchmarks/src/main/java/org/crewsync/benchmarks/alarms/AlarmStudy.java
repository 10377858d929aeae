package org.crewsync.benchmarks.alarms;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.crewsync.acquisition.simulation.Scenario;
import org.crewsync.acquisition.simulation.Scene;

/** One kind of episode, played over and over, and the one alarm that it should raise, if any. */
enum AlarmStudy {
  LOSS("coupled", "uncoupled=120", "TeamworkDegraded"),
  /** For weak coupling, which takes minutes to show and to be missed. */
  LONG_LOSS("coupled", 601, "uncoupled=300", "TeamworkDegraded"),
  /** For coupling as weak as in real people. */
  VERY_LONG_LOSS("coupled", 1201, "uncoupled=900", "TeamworkDegraded"),
  BOUTS("bouts", "bouts=239", ""),
  LOSS_AMONG_BOUTS("bouts", 301, "uncoupled=180", "TeamworkDegraded"),
  STRANGERS("rest", "rest=239", ""),
  SPIKES("uncoupled", "uncoupled+spikes=120", "SharedInterference"),
  RINGING("uncoupled", "uncoupled+ringing=120", "SharedInterference"),
  REFERENCE("uncoupled", "uncoupled+reference=120", "SharedInterference"),
  STEADY("coupled", "coupled=239", ""),
  DROPOUT("coupled", "coupled+apart:to=120", "to/MemberIsolated"),
  /** Uncoupled, since {@code TeamworkDegraded} would otherwise come first and suppress it. */
  DECLINE("uncoupled", "rest=120", "BispectrumDecline"),
  OFF("coupled", "coupled+off:to=120", "to/SignalLost"),
  SILENT("coupled", "coupled+silent:to=120", "to/SignalLost"),
  LOOSE("coupled", "coupled+loose:to=120", "to/SignalLost"),
  FLOATING("coupled", "coupled+floating:to=120", "to/SignalLost"),
  GAIN_UP("coupled", "coupled+gain:to:2=120", ""),
  GAIN_DOWN("coupled", "coupled+gain:ro:0.5+gain:to:0.5=120", "");

  /** No multiple of the hop, so that episodes begin at every point between two updates. */
  private static final int SECONDS_BETWEEN = 121;

  private final int secondsBetween;
  private final String script;
  private final String expected;

  AlarmStudy(String between, String episode, String expected) {
    this(between, SECONDS_BETWEEN, episode, expected);
  }

  AlarmStudy(String between, int secondsBetween, String episode, String expected) {
    this.secondsBetween = secondsBetween;
    this.script = "rest=90,repeat," + between + "=" + secondsBetween + "," + episode;
    this.expected = expected;
  }

  Scenario scenario() {
    return Scenario.parse(script);
  }

  /** Empty if no alarm should come. */
  String expected() {
    return expected;
  }

  /** The first episodes, as they truly happen. */
  List<Scene> episodes(int count) {
    List<Scene> truth = scenario().truth(count * 3_000.0);
    return IntStream.rangeClosed(1, count).mapToObj(i -> truth.get(2 * i)).toList();
  }

  /** How long a run must be for the last episode's alarm to have its time to clear. */
  double secondsFor(int count) {
    return episodes(count).get(count - 1).to() + secondsBetween;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
