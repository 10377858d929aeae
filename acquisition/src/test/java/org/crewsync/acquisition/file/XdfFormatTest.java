package org.crewsync.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.crewsync.acquisition.playback.Played;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XdfFormatTest {
  @TempDir Path folder;

  private Played play(XdfBuilder xdf, String... options) throws IOException {
    return Played.of(Played.options(options), xdf.write(folder.resolve("a.xdf")));
  }

  @Test
  void keepsEveryWholeChunkOfARecordingThatWasCutShort() throws IOException {
    XdfBuilder xdf = new XdfBuilder().eeg(1, "a").samples(1, 50, 2);
    int whole = xdf.bytes().length;

    Played played =
        Played.of(
            Files.write(
                folder.resolve("cut"), Arrays.copyOf(xdf.samples(1, 52, 1).bytes(), whole + 900)));

    assertThat(played.stamps(0)).hasSize(512);
    assertThat(played.warnings()).singleElement().asString().contains("cut short at byte " + whole);
  }

  @Test
  void goesOnAfterDamage() throws IOException {
    Played played =
        play(
            new XdfBuilder().eeg(1, "a").samples(1, 50, 2).garbageThenBoundary().samples(1, 55, 1));

    assertThat(played.stamps(0)).hasSize(768).contains(5);
    assertThat(played.warnings()).singleElement().asString().contains("damaged");
  }

  @Test
  void skipsAnEmptyStreamOfTheSameNameAndRefusesAnAmbiguousChoice() throws IOException {
    XdfBuilder xdf = new XdfBuilder().eeg(1, "Muse").eeg(2, "Muse").samples(2, 50, 1);
    assertThat(play(xdf, "streams", "Muse").channel(0, 1)).containsOnly(2);

    xdf.eeg(3, "Muse").samples(3, 50, 1);
    assertThat(play(xdf).members()).containsExactly("m1", "m2");
    assertThatThrownBy(() -> play(xdf, "streams", "Muse"))
        .hasMessageContainingAll("several", "stream 2", "stream 3");
    Played chosen = play(xdf, "streams", "to=3, ro=2");
    assertThat(chosen.members()).containsExactly("to", "ro");
    assertThat(chosen.channel(0, 1)).containsOnly(3);
  }

  @Test
  void appliesOffsetsAcrossAResetThatRepeatsTimes() throws IOException {
    XdfBuilder xdf = new XdfBuilder().eeg(1, "a").stream(2, "events", "Markers", 0, 1, "string");
    xdf.offset(1, 10, 100)
        .samples(1, 10, 3)
        .offset(1, 13, 100)
        .offset(1, 13.1, 107)
        .offset(1, 13.2, 100);
    xdf.samples(1, 9, 2).offset(1, 11, 120).samples(1, 11, 2).offset(1, 13, 120);
    xdf.marker(2, 5001, "go").offset(2, 5000, -4890);

    Played played = play(xdf);

    assertThat(played.stamps(0)).isSorted().containsSequence(3 - 1 / 256.0, 19);
    assertThat(played.end()).isEqualTo(23);
    assertThat(played.markers(0)).containsExactly(new Marker(1, "go"));
  }

  @Test
  void markersKeepTheirOwnTimesWhenTheSamplesAreCounted() throws IOException {
    XdfBuilder xdf = new XdfBuilder().eeg(1, "a").stream(2, "events", "Markers", 0, 1, "string");
    xdf.samples(1, 50, 5).marker(2, 51, "early").marker(2, 58, "late");

    Played played = play(xdf, "rate", "128");

    assertThat(played.end()).isEqualTo(10);
    assertThat(played.markers(0)).containsExactly(new Marker(1, "early"), new Marker(8, "late"));
  }

  @Test
  void followsADriftingClock() throws IOException {
    XdfBuilder xdf = new XdfBuilder().eeg(1, "a");
    for (int time = 0; time < 60; time += 5) {
      xdf.offset(1, time, 7 + time * 1e-4 + (time == 20 ? 0.3 : 0)).samples(1, time, 5);
    }

    assertThat(play(xdf).stamps(0)[50 * 256]).isCloseTo(50.005, within(1e-9));
  }
}
