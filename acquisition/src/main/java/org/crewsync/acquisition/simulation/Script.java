package org.crewsync.acquisition.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.crewsync.acquisition.simulation.Scene.Activity;
import org.crewsync.acquisition.simulation.Scene.Mishap;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.settings.Durations;

/**
 * Scenes as users write them: {@code rest=90,repeat,coupled=2m,coupled+apart:to+gain:ro:2=60}.
 *
 * @param repeatFrom the scene that follows the last, if that ever ends
 */
record Script(List<Scene> scenes, int repeatFrom) {
  private static final int MAX_SCENES = 10_000;
  private static final String REPEAT = "repeat";
  private static final Pattern FACTOR = Pattern.compile("\\d{1,3}(\\.\\d{1,6})?|\\.\\d{1,6}");

  static Script parse(String text) {
    String[] steps = text.toLowerCase(Locale.ROOT).split(",", MAX_SCENES + 1);
    require(steps.length <= MAX_SCENES, "a script has at most " + MAX_SCENES + " steps");
    List<Scene> scenes = new ArrayList<>();
    int repeatFrom = -1;
    double end = 0;
    for (String step : steps) {
      if (step.strip().equals(REPEAT)) {
        require(repeatFrom < 0, "a script has only one 'repeat'");
        repeatFrom = scenes.size();
      } else {
        require(Double.isFinite(end), "only the last step may go without a length, such as =90");
        Scene scene = scene(step, end);
        scenes.add(scene);
        end = scene.to();
      }
    }
    if (repeatFrom < 0) {
      Scene last = scenes.get(scenes.size() - 1);
      scenes.set(scenes.size() - 1, last.during(last.from(), Double.POSITIVE_INFINITY));
    } else {
      require(
          repeatFrom < scenes.size() && Double.isFinite(end),
          "put 'repeat' before the steps to repeat, and give each a length, such as =90");
    }
    return new Script(List.copyOf(scenes), Math.max(0, repeatFrom));
  }

  /** The scene with this number, counting on through the repeats. */
  Scene scene(long number) {
    if (number < scenes.size()) {
      return scenes.get((int) number);
    }
    int inLoop = scenes.size() - repeatFrom;
    long laps = (number - repeatFrom) / inLoop;
    double shift = laps * (scenes.get(scenes.size() - 1).to() - scenes.get(repeatFrom).from());
    Scene scene = scenes.get((int) (number - laps * inLoop));
    return scene.during(scene.from() + shift, scene.to() + shift);
  }

  private static Scene scene(String step, double from) {
    String[] sides = step.split("=", 2);
    double length =
        sides.length == 2 ? Durations.seconds(Durations.parse(sides[1])) : Double.POSITIVE_INFINITY;
    require(length >= 0.01, Text.quote(step) + " must last 10 ms or more");
    String[] words = sides[0].split("\\+", -1);
    Activity activity = constant(Activity.class, words[0].strip(), REPEAT);
    Map<String, Set<Mishap>> mishaps = new HashMap<>();
    Map<String, Double> gains = new HashMap<>();
    for (int i = 1; i < words.length; i++) {
      List<String> parts = Arrays.stream(words[i].split(":", -1)).map(String::strip).toList();
      if (parts.get(0).equals("gain")) {
        require(
            parts.size() == 3 && FACTOR.matcher(parts.get(2)).matches(),
            Text.quote(words[i]) + " needs a seat and a factor below 1000, as in gain:ro:2");
        gains.put(parts.get(1), Double.parseDouble(parts.get(2)));
      } else {
        Mishap mishap = constant(Mishap.class, parts.get(0), "gain");
        boolean ofEveryone = mishap.isPickup() && parts.size() == 1;
        require(
            parts.size() == 2 || ofEveryone,
            Text.quote(words[i]) + " needs one seat, as in " + parts.get(0) + ":ro");
        mishaps
            .computeIfAbsent(
                ofEveryone ? Scene.EVERYONE : parts.get(1), seat -> EnumSet.noneOf(Mishap.class))
            .add(mishap);
      }
    }
    mishaps.replaceAll((seat, set) -> Set.copyOf(set));
    return new Scene(from, from + length, activity, mishaps, gains);
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String word, String otherWord) {
    List<String> words = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      words.add(constant.name().toLowerCase(Locale.ROOT));
      if (words.contains(word)) {
        return constant;
      }
    }
    if (!word.equals(otherWord)) {
      words.add(otherWord);
    }
    throw new InputException("unknown word " + Text.quote(word) + "; " + Text.suggest(word, words));
  }

  private static void require(boolean valid, String problem) {
    if (!valid) {
      throw new InputException(problem);
    }
  }
}
