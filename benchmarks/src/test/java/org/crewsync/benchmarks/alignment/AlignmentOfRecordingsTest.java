package org.crewsync.benchmarks.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.playback.RecordedCrew;
import org.crewsync.acquisition.playback.ReplayFile;
import org.crewsync.core.align.AlignSettings;
import org.crewsync.core.align.Aligner;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.signal.SourceEvent;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real recordings, from the file readers to the grid. */
class AlignmentOfRecordingsTest {
  private static final class Member {
    final DoubleStream.Builder read = DoubleStream.builder();
    final DoubleStream.Builder placed = DoubleStream.builder();
    long next = -1;
    int gaps;
    ClockStatus status;
  }

  private static List<Member> align(String... names) {
    List<ReplayFile> files =
        Arrays.stream(names)
            .map(n -> new ReplayFile(null, Prerequisites.shared("data/" + n)))
            .toList();
    List<Member> members = new ArrayList<>();
    try (RecordedCrew replay = RecordedCrew.openOneOrMore(files, ReadOptions.defaults())) {
      replay.members().forEach(id -> members.add(new Member()));
      Aligner aligner =
          new Aligner(
              members.size(),
              new AlignSettings(true),
              (index, first, microvolts, length) -> {
                Member member = members.get(index);
                member.gaps += member.next >= 0 && first != member.next ? 1 : 0;
                member.next = first + length;
                Arrays.stream(microvolts[0], 0, length).forEach(member.placed);
              });
      boolean more = true;
      while (more) {
        more =
            replay
                .next(
                    (id, event) -> {
                      int index = replay.members().indexOf(id);
                      if (event instanceof SourceEvent.Opened opened) {
                        aligner.open(index, opened.stream(), Duration.ZERO);
                      } else if (event instanceof SourceEvent.Samples samples) {
                        Arrays.stream(samples.block().microvolts()[0])
                            .forEach(members.get(index).read);
                        aligner.accept(index, samples.block());
                      }
                    })
                .isPresent();
      }
      for (int index = 0; index < members.size(); index++) {
        aligner.close(index);
        members.get(index).status = aligner.status(index);
      }
    }
    return members;
  }

  @Test
  void aCrewFileOnTheGridIsUnchanged() {
    for (Member member : align("planted/crew.csv")) {
      assertThat(member.placed.build().toArray())
          .hasSize(600 * 256)
          .isEqualTo(member.read.build().toArray());
    }
  }

  @Test
  void strangersOwnMarkersAreNotTakenForSharedTriggers() {
    List<Member> trio =
        align(
            "muse-trio/subject1105.csv", "muse-trio/subject1203.csv", "muse-trio/subject1405.csv");

    assertThat(trio).hasSize(3).allMatch(member -> !member.status.byTriggers() && member.gaps == 0);
  }

  @ParameterizedTest
  @CsvSource({
    "muse-four/four-headsets.xdf, 256, 0.1, 35",
    "formats/muselsl_backsteps.csv, 256, 0.05, 19.9",
    "formats/muselsl2_P002.xdf, 256, 0.05, 16.9",
    "formats/openbci_v4.txt, 250.34, 0.02, 19.9",
    "formats/openbci_v6.txt, 250.34, 0.02, 19.9",
    "formats/brainflow_cut_short.csv, 250, 0.1, 5.9"
  })
  void jitteryStampsLoseNothing(String file, double rate, double slack, double seconds) {
    for (Member member : align(file)) {
      assertThat(member.gaps).isZero();
      assertThat(member.placed.build().count() / 256.0).isGreaterThan(seconds);
      assertThat(member.status.interpolated()).isZero();
      assertThat(member.status.problem()).isEmpty();
      assertThat(member.status.rateHz().orElseThrow()).isCloseTo(rate, within(slack));
    }
  }

  @ParameterizedTest
  @CsvSource({"formats/muselsl_dropout.csv, 103, 103.4", "formats/clock_resets.xdf, 290, 299"})
  void aLongGapIsNotBridged(String file, double leastSeconds, double mostSeconds) {
    Member member = align(file).get(0);

    assertThat(member.placed.build().count() / 256.0).isBetween(leastSeconds, mostSeconds);
  }
}
