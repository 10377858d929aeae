package org.crewsync.daemon.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crewsync.daemon.verify.Device.white;
import static org.crewsync.daemon.verify.Printed.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  @TempDir Path folder;

  private Path rig(String label) throws IOException {
    return new Device(256, 12).channel(label, white(0.9, 256, 1)).write(folder.resolve("rig.csv"));
  }

  @Test
  void thePageStandsAloneAndKeepsLabelsAsText() throws IOException {
    Path page = folder.resolve("new/noise.html");

    verify("noise", rig("<b>%s&"), "--out", page).is("PASS");
    verify("noise", rig("<b>%s&"), "--out", page).is("PASS");

    assertThat(Files.readString(page).replace("href='data:", ""))
        .contains("<svg", "class='trace c0'", "PASS", "&lt;b&gt;%s&amp;")
        .doesNotContain("<b>", "<script", "src=", "href=", "NaN");
  }

  @Test
  void thePageNeverReplacesARecording() throws IOException {
    Path rig = rig("Fp1");
    String before = Files.readString(rig);

    verify("noise", rig, "--out", rig).cli().refuses("rig.csv", "is not a page");
    verify("noise", rig, "--out", folder).cli().refuses("is a folder");

    assertThat(rig).hasContent(before);
  }

  @Test
  void badInputIsRefusedInPlainWords() throws IOException {
    Path rig = rig("Fp1");

    verify("nois", rig).cli().refuses("did you mean 'noise'");
    verify("noise", folder.resolve("absent.csv")).cli().refuses("absent.csv");
    verify("noise", rig, "--channels", "Oz").cli().refuses("m1", "no channel 'Oz'");
    verify("noise", rig, "--frequency", 10).cli().refuses("--common-mode-vpp");
    verify("noise", rig, "--marker", 1).cli().refuses("--marker does not apply");
    verify("noise", rig, "--set", "verify.noise.max-microvolt=1").cli().refuses("did you mean");
    verify("noise", rig, "--set", "verify.from=1m").cli().refuses("verify.from");
    verify("erp", rig).cli().refuses("no markers");
    verify("ssvep", rig).cli().refuses("no marker names a target");
  }

  @Test
  void aRecordingBeyondTheLimitIsRefusedAndAPartOfItIsNot() throws IOException {
    Path file =
        new Device(256, 7300)
            .channel("Fp1", white(0.9, 256, 1))
            .losing(time -> time > 20 && time < 7290)
            .write(folder.resolve("long.csv"));

    verify("noise", file).cli().refuses("at most 7200 s", "verify.length");
    verify("noise", file, "--set", "verify.length=20s").is("PASS");
  }

  @Test
  void manyChannelsShortenTheLimit() throws IOException {
    Device wide = new Device(256, 600).losing(time -> time > 2 && time < 599);
    IntStream.range(0, 200).forEach(c -> wide.channel("E" + c, white(0.9, 256, c)));

    verify("noise", wide.write(folder.resolve("wide.csv"))).cli().refuses("at most 488 s");
  }
}
