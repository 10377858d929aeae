package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.StreamInfo;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that other programs wrote. */
class PublicFormatsTest {
  /** Up front, since a skip inside an expected failure would be taken for that failure. */
  @BeforeEach
  void needsTheFiles() {
    Prerequisites.shared("data/formats");
  }

  private static Path file(String name) {
    return Prerequisites.shared("data/formats/" + name);
  }

  private static Inspection inspect(String name) {
    return Inspection.of(file(name), Played.options());
  }

  private static Inspection.Eeg only(String name) {
    List<Inspection.Eeg> streams = inspect(name).streams();
    assertThat(streams).hasSize(1);
    return streams.get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "short_psg.edf,2,100,30000,0",
    "test_uneven_samp.edf,1,100,11000,0",
    "duplicate_channel_labels.edf,3,250,2500,0",
    "test_subsecond.edf,1,128,89344,0",
    "test_bdf_stim_channel.bdf,3,500,5000,0",
    "test.vhdr,26,1000,7900,0",
    "minimal.xdf,3,10,9,0",
    "clock_resets.xdf,8,100,27815,1",
    "muselsl2_P002.xdf,4,256,4356,0",
    "openbci_v4.txt,8,250,5000,0",
    "openbci_v6.txt,8,250,5000,0",
    "muselsl_backsteps.csv,4,256,5120,0",
    "muselsl_dropout.csv,4,256,26448,1",
    "brainflow_cut_short.csv,16,250,1499,0"
  })
  void findsChannelsRateSamplesAndGaps(
      String name, int channels, double rate, long samples, long gaps) {
    Inspection.Eeg stream = only(name);

    assertThat(stream.channels()).hasSize(channels);
    assertThat(List.of(stream.rate(), stream.samples(), stream.gaps()))
        .isEqualTo(List.of(rate, samples, gaps));
  }

  @Test
  void listsSignalsOfOtherKindsAndRates() {
    assertThat(inspect("short_psg.edf").others())
        .hasSize(5)
        .contains("EOG horizontal (100 Hz)", "Temp rectal (1 Hz)");
    assertThat(inspect("test_uneven_samp.edf").others())
        .containsExactly("0.2Hz Blk 1/0uV (12.8 Hz)");
    assertThat(inspect("test.vhdr").others()).hasSize(6);
  }

  @Test
  void refusesTheChoiceOfADoubledLabel() {
    List<String> labels = Played.of(file("duplicate_channel_labels.edf")).info(0).channels();

    assertThatThrownBy(() -> ChannelLabels.find(labels, "F1")).hasMessageContaining("ambiguous");
  }

  @Test
  void startsAFractionOfASecondAfterTheHeadersTime() {
    assertThat(only("test_subsecond.edf").start())
        .contains(Instant.parse("2020-01-24T04:05:56.394531Z"));
  }

  @Test
  void takesStatusAsTriggers() {
    assertThat(Arrays.stream(Played.of(file("test_bdf_stim_channel.bdf")).triggers(0)).distinct())
        .containsExactly(0.0, 4.0, 2.0, 1.0);
  }

  @Test
  void skipsEmptyStreams() {
    Inspection found = inspect("empty_streams.xdf");

    assertThat(found.streams()).isEmpty();
    assertThat(found.others()).hasSize(4).filteredOn(other -> other.endsWith("empty)")).hasSize(2);
  }

  @Test
  void followsAClockReset() {
    assertThat(only("clock_resets.xdf").first()).isCloseTo(810.03, within(0.07));
    assertThat(only("clock_resets.xdf").last()).isCloseTo(1383.18, within(0.1));
    assertThat(only("clock_resets.xdf").markers()).isEqualTo(175);
  }

  @Test
  void namesBothRatesWhereTheyDisagree() {
    assertThatThrownBy(() -> Played.of(file("wrong_rate.xdf")))
        .hasMessageMatching(".*declares 256 Hz.* 9[12]\\d Hz.*");
  }

  @Test
  void readsTheSameSamplesUnderBothOpenBciHeaders() {
    Played old = Played.of(file("openbci_v4.txt"));
    Played recent = Played.of(file("openbci_v6.txt"));

    assertThat(old.channel(0, 0)).startsWith(61379.36).isEqualTo(recent.channel(0, 0));
    assertThat(old.stamps(0)).isEqualTo(recent.stamps(0));
    assertThat(old.start()).contains(Instant.ofEpochMilli(1557936053329L));
    assertThat(recent.info(0).counter()).isEqualTo(new StreamInfo.Counter(256, 1, 1));
    assertThat(recent.warnings()).isEmpty();
  }

  @Test
  void losesNoSampleToBackStepsAndBridgesNoDropout() {
    assertThat(Played.of(file("muselsl_backsteps.csv")).stamps(0)).hasSize(5120);
    assertThat(only("muselsl_dropout.csv").gapSeconds()).isCloseTo(996, within(1.0));
  }

  @Test
  void refusesMindMonitorAtOneSampleASecond() {
    assertThatThrownBy(() -> inspect("mindmonitor_1hz.csv")).hasMessageContaining("Constant");
  }

  @Test
  void warnsOfACutOffLine() {
    assertThat(inspect("brainflow_cut_short.csv").warnings())
        .singleElement()
        .asString()
        .contains("line 1500");
  }

  @Test
  void agreesWithMne() throws Exception {
    List<Path> files =
        Stream.of("short_psg.edf", "test_subsecond.edf", "test_bdf_stim_channel.bdf", "test.vhdr")
            .map(PublicFormatsTest::file)
            .toList();
    List<Played> played = files.stream().map(Played::of).toList();
    List<Mne> byMne =
        Mne.read(
            files,
            played.stream().map(each -> each.info(0).channels().get(lastChannel(each))).toList());

    for (int i = 0; i < files.size(); i++) {
      Played ours = played.get(i);
      Mne theirs = byMne.get(i);
      assertThat(ours.channel(0, lastChannel(ours)))
          .as("%s", files.get(i))
          .containsExactly(theirs.microvolts(), within(1e-6));
      assertThat(
              ours.markers(0).stream()
                  .map(marker -> Tables.fixed(marker.time(), 3) + " " + marker.text()))
          .as("%s", files.get(i))
          .containsExactlyElementsOf(
              theirs.annotations().stream().filter(note -> !note.contains("New Segment")).toList());
    }
  }

  private static int lastChannel(Played played) {
    return played.info(0).channels().size() - 1;
  }
}
