package org.crewsync.acquisition.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulationCsvTest {
  private static String csv(Object... settings) throws IOException {
    StringWriter text = new StringWriter();
    SimulationCsv.write(Signals.settings(settings), text);
    return text.toString();
  }

  @Test
  void holdsEverySampleAndLeavesSilenceEmpty() throws IOException {
    Object[] settings = {
      "members",
      2,
      "seconds",
      3,
      "rate",
      250,
      "scenario",
      "coupled=1,coupled+silent:to=0.5,coupled+silent:to+silent:ro=0.5,coupled"
    };
    double[][][] crew = Signals.run(settings);
    List<String> lines = csv(settings).lines().toList();

    assertThat(lines).hasSize(751).startsWith("time,ro.Fp1,ro.Fp2,to.Fp1,to.Fp2");
    for (int i = 0; i < 750; i++) {
      String[] cells = lines.get(i + 1).split(",", -1);
      assertThat(Double.parseDouble(cells[0])).isEqualTo(i / 250.0);
      for (int column = 0; column < 4; column++) {
        double value = crew[column / 2][column % 2][i];
        if (Double.isNaN(value)) {
          assertThat(cells[column + 1]).isEmpty();
        } else {
          assertThat(Double.parseDouble(cells[column + 1])).isCloseTo(value, within(0.00501));
        }
      }
    }
  }

  /** docs/reference/evidence.md has figures from these signals: measure again if they change. */
  @Test
  void aSeedGivesTheSameTextOnEveryPlatform() throws IOException {
    assertThat(
            List.of(
                csv("seconds", 60, "scenario", "coupled").hashCode(),
                csv("seconds", 60, "scenario", "coupled", "coupling", "quadratic").hashCode()))
        .containsExactly(470391519, -1766354499);
  }
}
