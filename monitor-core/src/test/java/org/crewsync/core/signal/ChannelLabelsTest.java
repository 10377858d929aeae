package org.crewsync.core.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelLabelsTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Fp1",
        "FP1",
        " fp1  ",
        "EEG Fp1",
        "RAW_Fp1",
        "EEG FP1-REF",
        "Fp1-A1",
        "Fp1.",
        "EEG.Fp1",
        "Fp1:M2"
      })
  void aLabelMatchesHoweverItIsSpelled(String label) {
    assertThat(ChannelLabels.find(List.of("Fp10", label), "Fp1")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "AF7 AF8 Fp2 Fp1, 3 2",
    "TP9 AF7 AF8 Fp1, 1 2",
    "C3 C4 AF3 AF4, 2 3",
    "Cz C3 C4, 1 2",
    "O1 O2 Oz, 0 1",
    "Oz O2 O1, 2 1",
    "PO4 O1 O2 PO3, 3 0",
    "Pz Cz Fz, 2 1",
    "Ch2 Ch1 Ch3, 0 1",
    "Oz, 0"
  })
  void theUsualChannelsAreTheMostFrontalPair(String labels, String positions) {
    assertThat(ChannelLabels.defaults(List.of(labels.split(" "))))
        .map(String::valueOf)
        .containsExactly(positions.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "Fp1,'',true",
    "T7,EEG,true",
    "EXG Channel 0,exg,true",
    "Ch1,unknown,true",
    "Resp,'',false",
    "GSR,EEG,false",
    "Right AUX,EEG,false",
    "RightAUX,'',false",
    "STI 014,'',false",
    "TRIGGERS,'',false",
    "SampleCounter,'',false",
    "HEOG,'',false",
    "Ch9,PPG,false",
    "S1-D1,NIRS,false"
  })
  void labelAndTypeMustBothAllowEeg(String label, String type, boolean eeg) {
    assertThat(ChannelLabels.isEeg(label, type)).isEqualTo(eeg);
  }

  @ParameterizedTest
  @CsvSource({
    "O1 O2 PO3 PO4, PO4 PO3 O2 O1, PO3 PO4",
    "Fp1 Fp2 AF7 AF8, TP9 AF7 AF8 TP10, AF7 AF8",
    "Fp1 Fp2 T3 T4, F7 F8 T8 T7, T7 T8",
    "Fp1 Fp2 Oz, Oz Pz, OZ",
    "Fp1 Fp2 Cz, AF7 AF8 Cz, ''",
    "Ch1 Ch2 Ch3, Ch3 Ch2 Ch1, Ch1 Ch2",
    "O1 O2, Ch1 Ch2, ''"
  })
  void aCrewIsComparedAtSitesThatAllHave(String one, String other, String shared) {
    assertThat(
            String.join(
                " ",
                ChannelLabels.shared(List.of(List.of(one.split(" ")), List.of(other.split(" "))))))
        .isEqualTo(shared);
  }

  @Test
  void anAmbiguousLabelIsRefusedUnlessGivenInFull() {
    List<String> bipolar = List.of("Fp1-F3", "Fp1-F7");

    assertThatThrownBy(() -> ChannelLabels.find(bipolar, "Fp1")).hasMessageContaining("ambiguous");
    assertThat(ChannelLabels.find(bipolar, "fp1-f7")).isEqualTo(1);
  }
}
