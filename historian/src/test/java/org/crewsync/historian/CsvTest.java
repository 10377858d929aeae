package org.crewsync.historian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crewsync.historian.Samples.CREW_BICOHERENCE;
import static org.crewsync.historian.Samples.at;
import static org.crewsync.historian.Samples.marker;

import java.io.StringWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.crewsync.core.series.Quality;
import org.crewsync.core.series.Reading;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;
import org.crewsync.core.series.Update;
import org.crewsync.core.text.CsvWriter;
import org.junit.jupiter.api.Test;

class CsvTest {
  // The header, eight plain cells, and one cell by RFC 4180's grammar.
  private static final Pattern LAST_CELL =
      Pattern.compile(".*\n(?:[^,]*,){8}(?:\"((?:[^\"]|\"\")*)\"|([^\",\r\n]*))\n");

  private static String number(double value) {
    return new CsvWriter(Writer.nullWriter()).number(value).takeCells();
  }

  @Test
  void seriesRowsAreSortedAndLeaveOutWhatDoesNotApply() {
    Reading pair =
        new Reading(
            new Series("plv", Scope.parse("ro+to"), "alpha", "C3-C4"),
            OptionalDouble.of(0.25),
            OptionalDouble.empty(),
            OptionalDouble.of(-12),
            Quality.GOOD,
            true);
    StringWriter out = new StringWriter();
    SeriesCsv csv = new SeriesCsv(out);

    csv.write(
        new Update(
            "a",
            at(1),
            Duration.ofMillis(4250),
            "task",
            List.of(pair, Reading.bad(CREW_BICOHERENCE, true)),
            List.of()));
    csv.write(
        new Update(
            "a",
            at(2),
            Duration.ofSeconds(8),
            "task",
            List.of(Reading.bad(new Series("mi", Scope.CREW), true), pair),
            List.of()));

    assertThat(out.toString())
        .isEqualTo(
            """
        time,elapsed,crew,phase,metric,band,channels,scope,value,index,z,quality
        2019-03-01T06:00:04.000Z,4.250,a,task,bicoherence,,,crew,,,,bad
        2019-03-01T06:00:04.000Z,4.250,a,task,plv,alpha,C3-C4,ro+to,0.250000000,,-12.0000000,good
        2019-03-01T06:00:08.000Z,8.000,a,task,mi,,,crew,,,,bad
        2019-03-01T06:00:08.000Z,8.000,a,task,plv,alpha,C3-C4,ro+to,0.250000000,,-12.0000000,good
        """);
  }

  @Property(seed = "1", tries = 3000)
  void numbersKeepNineDigits(@ForAll int digits, @ForAll byte exponent) {
    double value = digits * Math.pow(10, exponent / 5 - 5);
    for (double near : new double[] {value, Math.nextDown(value), Math.nextUp(value)}) {
      assertThat(number(near)).matches("-?\\d+\\.\\d+(e[-+]\\d+)?");
      assertThat(Math.abs(Double.parseDouble(number(near)) - near))
          .isLessThanOrEqualTo(Math.abs(near) * 5.1e-9);
    }
  }

  @Test
  void zeroHasNoSign() {
    assertThat(number(-0.0)).isEqualTo("0.00000000");
  }

  @Property(seed = "2", tries = 1000)
  void aCommentIsOneCellAndNeverAFormula(
      @ForAll
          @StringLength(max = 8)
          @Chars({'=', '+', '-', '@', '"', ',', ';', '\n', '\r', '\t', ' ', 'x'})
          String comment) {
    StringWriter out = new StringWriter();
    new EventsCsv(out).write(marker("a", 0, "sue", comment));

    Matcher row = LAST_CELL.matcher(out.toString());
    assertThat(row.matches()).as("%s", out).isTrue();
    String cell = row.group(1) == null ? row.group(2) : row.group(1).replace("\"\"", "\"");
    assertThat(cell.replace("'", "")).isEqualTo(comment);
    assertThat(cell).doesNotContainPattern("(^|[;\\t\\r\\n]) *[-=+@]");
  }

  @Test
  void ordinaryTextIsLeftAsItIs() {
    assertThat(
            new CsvWriter(Writer.nullWriter())
                .text("ro+to", "pump 2 - tripped", "a=b", "it's")
                .takeCells())
        .isEqualTo("ro+to,pump 2 - tripped,a=b,it's");
  }
}
