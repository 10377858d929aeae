package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.InputException;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * FIF files that MNE writes and EEGLAB files that SciPy writes, against what MNE reads from them.
 */
class MneFormatsTest {
  private static final String SCRIPT =
      """
      import os, sys, warnings, mne, numpy as np
      from scipy.io import savemat
      warnings.simplefilter("ignore")
      mne.set_log_level("error")
      os.chdir(sys.argv[1])
      noise = np.random.default_rng(1).normal(0, 20, (3, 2000))

      def raw(names=("Fp1", "a rather long name 2", "eye"), date=1700000000.25, data=noise):
          stim = np.zeros((1, data.shape[1]))
          stim[0, 300] = 5
          info = mne.create_info([*names, "STI 014"], 250, ["eeg", "eeg", "eog", "stim"])
          made = mne.io.RawArray(np.vstack([data * 1e-6, stim]), info, first_samp=500)
          made.set_meas_date(date)
          return made.set_annotations(mne.Annotations([1, 6.5], 0, ["go: now", "stop"]))

      raw().save("single_raw.fif")
      raw().save("double_raw.fif.gz", fmt="double")
      raw(date=None).save("undated_raw.fif")
      short = raw()
      for channel in short.info["chs"][:3]:
          channel["cal"] = 1e-7
      short.save("short_raw.fif", fmt="short")
      raw(data=np.tile(noise, 20)).save("split_raw.fif", split_size=1300000)
      raw(names=("Cz_S1", "Cz_S2", "eye")).save("dyad_raw.fif")
      mne.io.RawArray(noise, mne.create_info(["Fp1", "Fp2", "ECG"], 250)).save("untyped_raw.fif")
      mne.concatenate_raws([raw(), raw()]).save("joined_raw.fif")
      skipped = raw()
      skipped.annotations.append(skipped.first_time + 2, 2, "BAD_ACQ_SKIP")
      skipped.save("skipped_raw.fif")
      mne.make_fixed_length_epochs(raw()).save("cut-epo.fif")

      def structs(names, *rows):
          return np.array(list(rows), dtype=[(name, object) for name in names.split()])

      def dataset(data, *events, **more):
          return dict(dict(setname="a", nbchan=3.0, trials=1.0, pnts=2000.0, srate=250.0, xmin=0.0, data=data,
              chanlocs=structs("labels type", ("Fp1", "EEG"), ("Fp2", ""), ("eye", "EOG")),
              event=structs("type latency duration", ("gö", 251.0, 0.0), (7, 1626.0, 0.0), *events)), **more)

      savemat("inside.set", {"EEG": dataset(noise.astype("f4"))}, appendmat=False)
      savemat("packed.set", {"EEG": dataset(noise)}, appendmat=False, do_compression=True)
      savemat("flat.set", dataset(noise.astype("i2")), appendmat=False, do_compression=True)
      savemat("beside.set", {"EEG": dataset("old name.fdt")}, appendmat=False)
      noise.astype("<f4").T.tofile("beside.fdt")
      savemat("cut.set", dataset(noise, ("boundary", 0.5, 250.0), ("boundary", 500.5, 125.0)), appendmat=False)
      savemat("epochs.set", dataset(noise, trials=4.0), appendmat=False)
      savemat("other.mat", {"x": noise})

      for name in sys.argv[2:]:
          read = mne.io.read_raw_eeglab(name) if name.endswith(".set") else mne.io.read_raw_fif(name)
          print(read.ch_names[1])
          print(*(read.get_data([1])[0] * 1e6))
          print(*("%.3f %s" % (note["onset"] - read.first_time, note["description"]) for note in read.annotations), sep="|")
      """;

  private static final List<String> COMPARED =
      List.of(
          "single_raw.fif",
          "double_raw.fif.gz",
          "undated_raw.fif",
          "short_raw.fif",
          "split_raw.fif",
          "inside.set",
          "packed.set",
          "flat.set",
          "beside.set");

  @TempDir static Path folder;

  private static List<String> byMne;

  @BeforeEach
  void writeOnce() throws Exception {
    if (byMne == null) {
      byMne =
          Mne.run(
              SCRIPT,
              Stream.concat(Stream.of(folder.toString()), COMPARED.stream())
                  .toArray(String[]::new));
    }
  }

  private static Played play(String name) {
    return Played.of(folder.resolve(name));
  }

  static List<String> compared() {
    return COMPARED;
  }

  @ParameterizedTest
  @MethodSource("compared")
  void agreesWithMne(String name) {
    List<String> theirs = byMne.subList(3 * COMPARED.indexOf(name), byMne.size());
    Played ours = play(name);

    assertThat(ours.info(0).channels()).containsExactly("Fp1", theirs.get(0));
    assertThat(ours.info(0).rate()).isEqualTo(250);
    assertThat(ours.channel(0, 1))
        .containsExactly(
            Arrays.stream(theirs.get(1).split(" ", -1)).mapToDouble(Double::parseDouble).toArray(),
            within(1e-6));
    assertThat(
            ours.markers(0).stream()
                .map(marker -> Tables.fixed(marker.time(), 3) + " " + marker.text()))
        .hasSize(2)
        .containsExactly(theirs.get(2).split("\\|", -1));
    assertThat(ours.warnings()).isEmpty();
  }

  @Test
  void fifHasADateTriggersPartsAndPeople() {
    assertThat(play("single_raw.fif").start()).contains(Instant.ofEpochMilli(1_700_000_002_250L));
    assertThat(play("undated_raw.fif").start()).isEmpty();
    assertThat(play("single_raw.fif").triggers(0)[300]).isEqualTo(5);
    assertThat(folder.resolve("split_raw-1.fif")).exists();
    assertThat(play("untyped_raw.fif").channel(0, 1))
        .containsExactly(play("single_raw.fif").channel(0, 1), within(1e-4));
    assertThat(play("dyad_raw.fif").members()).hasSize(2);
  }

  @Test
  void whatWasCutOutSkippedOrJoinedIsAGap() {
    Inspection.Eeg cut =
        Inspection.of(folder.resolve("cut.set"), Played.options()).streams().get(0);

    assertThat(cut.first()).isEqualTo(1);
    assertThat(play("cut.set").stamps(0)).containsSequence(1.996, 2.5);
    assertThat(play("cut.set").markers(0)).extracting(Marker::time).containsExactly(1.0, 7.0);
    assertThat(play("skipped_raw.fif").stamps(0)).containsSequence(1.996, 4);
    assertThat(play("skipped_raw.fif").markers(0))
        .extracting(Marker::time)
        .containsExactly(1.0, 6.5);
    assertThat(play("joined_raw.fif").stamps(0)).containsSequence(7.996, 9);
  }

  @ParameterizedTest
  @CsvSource({
    "cut-epo.fif,raw.save",
    "epochs.set,4 epochs",
    "other.mat,pop_saveset",
    "beside.fdt,give beside.set"
  })
  void saysWhatToGiveInstead(String name, String words) {
    assertThatThrownBy(() -> play(name))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, words);
  }

  @Test
  void keepsTheWholeBuffersOfAFifFileThatWasCutShort() throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve("single_raw.fif"));
    Played played =
        Played.of(
            Files.write(folder.resolve("broken.fif"), Arrays.copyOf(whole, whole.length - 5000)));

    assertThat(played.stamps(0)).hasSize(1500);
    assertThat(played.warnings()).singleElement().asString().contains("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"single_raw.fif", "double_raw.fif.gz", "inside.set", "packed.set"})
  void aDamagedFileGivesAResultOrAClearError(String name) throws IOException {
    Path file = folder.resolve("b." + name);

    MutationTest.damage(Files.readAllBytes(folder.resolve(name)), file, file);
  }
}
