package org.crewsync.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.crewsync.analysis.Script.MAIN;
import static org.crewsync.analysis.Script.reading;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.crewsync.analysis.Script;
import org.crewsync.core.InputException;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.Field;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static ComparedWindows condition(String phase) {
    return new ComparedWindows(
        phase, phase, new ComparedWindows.Selection(Script.METRICS, Scope.CREW, Field.VALUE));
  }

  private static Script script(ComparedWindows one, ComparedWindows other) {
    return new Script(CrewListener.ofUpdates(one.andThen(other)));
  }

  private static Series channels(String band, String pair) {
    return new Series("bicoherence", Scope.CREW, band, pair);
  }

  private static String printed(Consumer<PrintWriter> print) {
    StringWriter text = new StringWriter();
    print.accept(new PrintWriter(text));
    return text.toString().replaceAll(" +", " ");
  }

  private final ComparedWindows first = condition("cooperation");
  private final ComparedWindows second = condition("competition");
  private final Script script = script(first, second);

  @Test
  void countsSignificantChannelPairsByBand() {
    for (int sign : new int[] {0, 1}) {
      script
          .phase(sign == 0 ? "cooperation" : "competition")
          .play(
              320,
              at -> {
                double wobble = Math.sin(at / 10.0);
                return List.of(
                    reading(channels("alpha", "C3-C3"), wobble + 5 * sign),
                    reading(channels("alpha", "C3-C4"), wobble - 5 * sign),
                    reading(channels("alpha", "C4-C4"), wobble),
                    reading(channels("beta", "C3-C3"), wobble),
                    reading(MAIN.withScope(Scope.parse("ro+to")), 9.0 * sign));
              });
    }
    Comparison comparison = new Comparison(first, second);

    assertThat(printed(comparison::print))
        .contains(
            "2 of 4 tests", "bicoherence alpha 3 1 1", "bicoherence beta 1 0 0", "C3-C4 10, 10");
    // Four tests, each of which can reach 2 / C(20, 10).
    assertThat(comparison.rows().get(0).finding().correctedP())
        .isCloseTo(4 * 2 / 184_756.0, within(1e-15));
  }

  @Test
  void namesWhatOnlyOneSideHas() {
    script
        .phase("cooperation")
        .play(100, at -> List.of(reading(MAIN, 0), reading(channels("", "AF7-AF7"), 0)));
    script.phase("competition").z(100, 1);

    assertThat(printed(new Comparison(first, second)::print))
        .contains("too few separate windows", "no test covers: crew/bicoherence/AF7-AF7");
  }

  @Test
  void labelsStayTextInSpreadsheetsAndTerminals() {
    List<Reading> readings = List.of(reading(channels("a,\"b\"\n\u001b[2J", "=cmd()-C3"), 0));
    script
        .phase("cooperation")
        .play(40, at -> readings)
        .phase("competition")
        .play(40, at -> readings);
    Comparison comparison = new Comparison(first, second);

    assertThat(printed(comparison::printCsv))
        .hasLineCount(2)
        .contains(
            ",\"a,\"\"b\"\"\\",
            "\"'=cmd()-C3\",crew,1,1,1.0,1.0,0.5,1.0,true,1.0,1.0,too few windows");
    assertThat(printed(comparison::print)).doesNotContain("\u001b");
  }

  @Test
  void aMissingPhaseOrSignalIsExplained() {
    script.phase("cooperation").z(100, 0).phase("competiton").z(100, 0);
    assertThatThrownBy(() -> new Comparison(first, second))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did you mean 'competiton'");

    script.phase("competition").bad(100);
    assertThatThrownBy(() -> new Comparison(first, second))
        .hasMessageContaining("check the signal");
  }

  /** Each value is a mean over its window, so neighbours agree as they do in a real series. */
  @Test
  void overlapDoesNotInflateFalseFindings() {
    Random random = new Random(3);
    int findings = 0;
    for (int trial = 0; trial < 400; trial++) {
      double[] hops = random.doubles(200).toArray();
      ComparedWindows one = condition("a");
      ComparedWindows other = condition("b");
      IntFunction<List<Reading>> mean =
          at -> List.of(reading(MAIN, Arrays.stream(hops, at / 4, at / 4 + 8).sum()));
      script(one, other).phase("a").play(320, mean).phase("b").play(320, mean);
      findings += new Comparison(one, other).rows().get(0).finding().isSignificant() ? 1 : 0;
    }

    assertThat(findings).isBetween(5, 30); // The exact test of 10 against 10 gives 4.3%.
  }
}
