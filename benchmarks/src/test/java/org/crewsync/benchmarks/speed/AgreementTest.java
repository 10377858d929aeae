package org.crewsync.benchmarks.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgreementTest {
  private static final String HEADER = "elapsed,metric,scope,value,z\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          32.000,bicoherence,a+b,2.0001,5.01 | true
          32.000,bicoherence,a+b,2.0003,5    | false
          32.000,bicoherence,a+b,2,5.03      | false
          32.000,bicoherence,a+b,,           | false
          36.000,bicoherence,a+b,2,5         | false
          """)
  void aValueThatIsOffOrMissingFailsTheRun(String row, boolean agrees, @TempDir Path folder)
      throws IOException {
    Path reference = Files.writeString(folder.resolve("a"), HEADER + "32,bicoherence,a+b,2,5\n");
    Path series = Files.writeString(folder.resolve("b"), HEADER + row + "\n");

    assertThat(Agreement.of(reference, series).isWithinTolerance()).isEqualTo(agrees);
  }
}
