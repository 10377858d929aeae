package org.crewsync.acquisition.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;

class PublicCrewsTest {
  private static Path data(String name) {
    return Prerequisites.shared("data/" + name);
  }

  @Test
  void crewCsvLiesOnTheGrid() {
    Played crew = Played.of(data("planted/crew.csv"));

    assertThat(crew.members()).containsExactly("ro", "to", "ss");
    assertThat(crew.start()).isEmpty();
    assertThat(crew.end()).isEqualTo(600);
    assertThat(crew.stamps(2))
        .isEqualTo(IntStream.range(0, 153_600).mapToDouble(i -> i / 256.0).toArray());
    assertThat(crew.channel(2, 1)).startsWith(-12.30, -11.15).endsWith(3.24);
    assertThat(crew.warnings()).isEmpty();
  }

  @Test
  void staggeredMusesRunFromTheLastStartToTheSecondEnd() {
    Played trio =
        Played.of(
            data("muse-trio/subject1105.csv"),
            data("muse-trio/subject1203.csv"),
            data("muse-trio/subject1405.csv"));

    assertThat(trio.start()).contains(Instant.ofEpochMilli(1553635093804L));
    assertThat(trio.end()).isCloseTo(1553635328.030 - 1553635093.804 + 1 / 256.0, within(1e-3));
    assertThat(trio.info(1).channels()).containsExactly("TP9", "AF7", "AF8", "TP10");
    assertThat(trio.info(1).rate()).isEqualTo(256);
    assertThat(trio.stamps(2)[0]).isCloseTo(-5, within(0.02));
    assertThat(trio.all(2, SourceEvent.Closed.class)).hasSize(1);
  }

  @Test
  void fourHeadsetsOnFourComputersMeetOnTheRecordersClock() {
    Played four = Played.of(data("muse-four/four-headsets.xdf"));

    assertThat(four.members()).containsExactly("m1", "m2", "m3", "m4");
    assertThat(four.end()).isBetween(35.0, 37.0);
    assertThat(four.markers(0)).isEmpty();
    assertThat(four.warnings()).isEmpty();
  }

  @Test
  void edfLeavesOutTheEcg() {
    Played pair = Played.of(data("eegmat/Subject00_1.edf"), data("eegmat/Subject01_1.edf"));

    assertThat(pair.info(0).channels()).hasSize(20).startsWith("EEG Fp1", "EEG Fp2");
    assertThat(pair.info(0).rate()).isEqualTo(500);
    assertThat(pair.end()).isCloseTo(182, within(1e-9));
  }
}
