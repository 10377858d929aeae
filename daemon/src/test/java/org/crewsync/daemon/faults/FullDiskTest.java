package org.crewsync.daemon.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process, with its data on a small file system of its own. */
class FullDiskTest {
  private static final List<String> ON_SMALL_DISK =
      List.of(
          "unshare",
          "-rm",
          "sh",
          "-c",
          "mount -t tmpfs -o size=32m,mode=700 small data && exec \"$@\"",
          "sh");

  @TempDir Path folder;

  @Test
  void theJournalLosesNothingAndRawRecordingGoesOnOnceThereIsRoom() throws Exception {
    Files.createDirectory(folder.resolve("data"));
    requireLeaveToMount();
    Files.writeString(
        folder.resolve("plant.yaml"),
        """
        data-dir: data
        opcua: {enabled: false}
        web: {port: 0}
        recording: {enabled: true}
        analysis: {metrics: [mi], window: 16s}
        crews: [{id: a, simulate: {members: 2, speed: 20}}]
        """);
    try (DaemonProcess daemon =
        new DaemonProcess(folder, ON_SMALL_DISK, 128, "run", "plant.yaml")) {
      String crew = daemon.address("http") + "api/v1/crews/a";
      Path disk = Path.of("/proc/" + daemon.pid() + "/cwd/data");

      await()
          .atMost(Faces.PATIENCE)
          .untilAsserted(
              () -> {
                fill(disk.resolve("filler"));
                assertThat(daemon.errors())
                    .contains(
                        "cannot be written: the disk is full",
                        "raw signal is not being stored",
                        "alarm StorageFailure raised");
              });
      assertThat(Faces.get(crew).body()).contains("\"quality\":\"good\"");

      Files.delete(disk.resolve("filler"));
      await()
          .atMost(Faces.PATIENCE)
          .until(() -> daemon.errors().contains("alarm StorageFailure cleared"));
      long recorded = bytes(disk.resolve("raw"));
      await().atMost(Faces.PATIENCE).until(() -> bytes(disk.resolve("raw")) > recorded);
      List<Double> elapsed =
          Faces.get(crew + "/series.csv")
              .body()
              .lines()
              .filter(row -> row.contains(",mi,,,crew,"))
              .map(row -> Double.parseDouble(row.split(",", -1)[1]))
              .toList();
      assertThat(elapsed)
          .isNotEmpty()
          .isEqualTo(Stream.iterate(16.0, at -> at + 4).limit(elapsed.size()).toList());
      assertThat(Faces.get(crew + "/events.csv").body()).contains("StorageFailure,crew,raised");
      assertThat(daemon.stop()).isZero();
      assertThat(daemon.errors()).doesNotContain("Exception");
    }
  }

  private void requireLeaveToMount() throws IOException, InterruptedException {
    Prerequisites.program("unshare");
    List<String> trial = Stream.concat(ON_SMALL_DISK.stream(), Stream.of("true")).toList();
    Prerequisites.require(
        new ProcessBuilder(trial).directory(folder.toFile()).start().waitFor() == 0,
        "needs leave to make a mount namespace");
  }

  private static void fill(Path file) {
    try (OutputStream out =
        Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      for (int i = 0; i < 10_000; i++) {
        out.write(new byte[4_096]);
      }
    } catch (IOException full) {
      return;
    }
    throw new AssertionError("The disk is not the small one");
  }

  private static long bytes(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
