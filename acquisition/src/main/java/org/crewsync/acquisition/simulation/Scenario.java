package org.crewsync.acquisition.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.phase.Phases;
import org.crewsync.core.phase.Protocol;
import org.crewsync.core.settings.Durations;

/** The story that a simulated crew plays: a built-in one by name, or a user's script. */
public final class Scenario {
  /** Where to join {@code tour}: the crew shows as coupled and armed, and an alarm is 45 s away. */
  public static final Duration DEMO_LEAD = Duration.ofMinutes(3);

  private static final Map<String, String> BUILT_IN = builtIn();

  private final String text;
  private final Script script;

  private Scenario(String text, Script script) {
    this.text = text;
    this.script = script;
  }

  // They name only the first two seats, which every crew has.
  private static Map<String, String> builtIn() {
    Map<String, String> scripts = new LinkedHashMap<>();
    scripts.put(
        "demo",
        "rest=90,coupled=86,uncoupled=110,repeat,coupled=150,coupled+apart:to=140,coupled=120,"
            + "coupled+off:ro=45,coupled=120,coupled+gain:to:0.6=90,coupled=90,uncoupled=110");
    scripts.put(
        "tour",
        "rest=90,coupled=120,uncoupled=90,repeat,coupled=150,coupled+apart:to=140,coupled=120,coupled+off:ro=45,coupled=120,uncoupled=90,coupled=120,coupled+reference=60");
    scripts.put("steady", "rest=90,coupled");
    scripts.put("uncoupled", "rest=90,uncoupled");
    scripts.put("loss", "rest=90,repeat,coupled=240,uncoupled=120");
    scripts.put("dropout", "rest=90,repeat,coupled=240,coupled+apart:to=150");
    scripts.put("electrode-loss", "rest=90,repeat,coupled=240,coupled+off:to=60");
    scripts.put(
        "gain-steps",
        "rest=90,repeat,coupled=120,coupled+gain:ro:2=120,coupled+gain:ro:0.5+gain:to:0.5=120");
    scripts.put("bouts", "rest=90,bouts");
    scripts.put(
        "pickup",
        "rest=90,repeat,uncoupled=120,uncoupled+spikes=120,uncoupled=120,uncoupled+ringing=120,uncoupled=120,uncoupled+reference=120");
    return scripts;
  }

  /** The built-in scenarios' names. */
  public static List<String> names() {
    return List.copyOf(BUILT_IN.keySet());
  }

  /** Reads a built-in scenario's name, or a script such as {@code rest=90,coupled=2m,uncoupled}. */
  public static Scenario parse(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (plain.matches("(?!(rest|coupled)$)[^=,+]*") && !BUILT_IN.containsKey(plain)) {
      throw new InputException(
          "unknown scenario " + Text.quote(text) + "; " + Text.suggest(plain, names()));
    }
    return new Scenario(plain, Script.parse(BUILT_IN.getOrDefault(plain, plain)));
  }

  /** The protocol to analyse it with: the opening rest, if there is one, is the baseline. */
  public Protocol protocol() {
    Scene first = script.scene(0);
    Protocol task = Protocol.of(Phases.TASK);
    return first.activity() == Scene.Activity.REST && Double.isFinite(first.to())
        ? task.precededBy(Phases.BASELINE, Durations.ofSeconds(first.to()))
        : task;
  }

  /** What truly happens in the first {@code seconds}; the last scene is cut off there. */
  public List<Scene> truth(double seconds) {
    List<Scene> scenes = new ArrayList<>();
    for (double end = 0; end < seconds; ) {
      Scene scene = script.scene(scenes.size());
      end = Math.min(scene.to(), seconds);
      scenes.add(scene.during(scene.from(), end));
    }
    return scenes;
  }

  Scene scene(long number) {
    return script.scene(number);
  }

  boolean hasPickup() {
    return script.scenes().stream()
        .flatMap(scene -> scene.mishaps().values().stream())
        .flatMap(Set::stream)
        .anyMatch(Scene.Mishap::isPickup);
  }

  /** The seats that the script names. */
  List<String> seats() {
    return script.scenes().stream()
        .flatMap(
            scene ->
                Stream.concat(scene.mishaps().keySet().stream(), scene.gains().keySet().stream()))
        .filter(seat -> !seat.equals(Scene.EVERYONE))
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Scenario scenario && text.equals(scenario.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
