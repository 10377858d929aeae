package org.crewsync.acquisition.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.crewsync.acquisition.simulation.Scene.Activity.COUPLED;
import static org.crewsync.acquisition.simulation.Scene.Activity.REST;
import static org.crewsync.acquisition.simulation.Scene.Activity.UNCOUPLED;
import static org.crewsync.acquisition.simulation.Signals.settings;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.crewsync.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  @Test
  void repeatsWhatFollowsRepeat() {
    Scenario scenario = Scenario.parse(" Rest=1m, repeat, coupled = 10, uncoupled=5 ");

    assertThat(scenario.protocol()).hasToString("baseline=60,task");
    assertThat(scenario.truth(92))
        .extracting(Scene::from, Scene::to, Scene::activity)
        .containsExactly(
            tuple(0.0, 60.0, REST),
            tuple(60.0, 70.0, COUPLED),
            tuple(70.0, 75.0, UNCOUPLED),
            tuple(75.0, 85.0, COUPLED),
            tuple(85.0, 90.0, UNCOUPLED),
            tuple(90.0, 92.0, COUPLED));
  }

  @Test
  void theLastStepGoesOn() {
    Scenario scenario = Scenario.parse("coupled=5,coupled+apart:to+gain:ro:.5=5");
    Scene last = scenario.truth(1e6).get(1);

    assertThat(scenario.protocol()).hasToString("task");
    assertThat(last.to()).isEqualTo(1e6);
    assertThat(last.gains()).isEqualTo(Map.of("ro", 0.5));
    assertThat(List.of("ro", "to", "ss"))
        .filteredOn(seat -> last.isCoupled(seat, false))
        .containsExactly("ro", "ss");
  }

  @Test
  void everyBuiltInScenarioSuitsTwoPeopleForAWeek() {
    for (String name : Scenario.names()) {
      Scenario scenario = settings("scenario", name, "members", 2).scenario();

      assertThat(scenario.protocol()).hasToString("baseline=90,task");
      assertThat(scenario.truth(604_800)).last().extracting(Scene::to).isEqualTo(604_800.0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scenario | demmo | did you mean 'demo'?",
        "scenario | rest=5,cupled | did you mean 'coupled'?",
        "scenario | rest,coupled | only the last step",
        "scenario | rest=0,coupled | 10 ms or more",
        "scenario | rest=5,repeat | before the steps to repeat",
        "scenario | repeat,rest=5,repeat,rest=5 | only one 'repeat'",
        "scenario | coupled+off | as in off:ro",
        "scenario | coupled+gain:ro:NaN | a factor below 1000",
        "scenario | coupled+off:sta | no seat 'sta'; it has ro, to, ss, eo",
        "members | 1 | from 2 to 10",
        "members | 11 | from 2 to 10",
        "seconds | 0 | 0.01 or more",
        "strength | -1 | from 0 to 10",
        "rate | 2000 | from 128 to 1000",
        "channels | Fp1,fp1 | named twice",
        "channels | a.b | not a label",
        "channels | a,b,c,d,e,f,g,h,i | 1 to 8"
      })
  void saysWhatIsWrong(String key, String value, String message) {
    assertThatThrownBy(() -> settings(key, value))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(key + ": ")
        .hasMessageContaining(message);
  }

  @Property(seed = "3", tries = 2000)
  void anyScriptIsRefusedInOneLineOrCoversAllTime(@ForAll("scripts") String text) {
    Scenario scenario;
    try {
      scenario = Scenario.parse(text);
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).hasLineCount(1);
      return;
    }
    double end = 0;
    for (Scene scene : scenario.truth(100)) {
      assertThat(scene.from()).isEqualTo(end).isLessThan(scene.to());
      end = scene.to();
    }
    assertThat(end).isEqualTo(100);
    assertThat(Scenario.parse(scenario.toString())).isEqualTo(scenario);
  }

  @Provide
  Arbitrary<String> scripts() {
    return Arbitraries.of(
            "rest=3,", "coupled=7", "rest", "repeat,", ",", "+", "=", ":", "+off:ro", "+gain", "\n")
        .list()
        .ofMaxSize(5)
        .map(parts -> String.join("", parts));
  }
}
