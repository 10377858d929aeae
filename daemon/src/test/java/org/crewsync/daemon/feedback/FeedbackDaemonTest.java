package org.crewsync.daemon.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.crewsync.daemon.Cli;
import org.crewsync.lsl.LslSample;
import org.crewsync.testkit.DaemonProcess;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon, read by npm's {@code osc} and by inlets, against the series that it stored. */
class FeedbackDaemonTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final List<String> SYNCHRONY =
      List.of(
          "ro+to/theta", "ro+to/alpha", "ro+ss/theta", "ro+ss/alpha", "to+ss/theta", "to+ss/alpha");
  private static final List<String> POWER =
      List.of("ro/low", "to/low", "ss/low", "ro/high", "to/high", "ss/high");
  private static final String CONFIG =
      """
      crews:
        - {id: other, simulate: {members: 2, seed: 2}}
        - id: trio
          protocol: baseline=20,task
          simulate: {members: 3, speed: 15, scenario: "rest=20,repeat,coupled=14,coupled+silent:ss=6"}
      analysis:
        hop: 1s
        metrics: [coh, plv, power]
        synchrony:
          bands: [{name: theta, low-hz: 4, high-hz: 8, weight: 0.8}, {name: alpha, low-hz: 8, high-hz: 12}]
        power:
          window: 3s
          bands: [{name: low, low-hz: 4, high-hz: 13}, {name: high, low-hz: 13, high-hz: 30}]
      feedback:
        metric: plv
        min: 0.1
        max: 0.9
        baseline-weight: 0.25
        lsl: [{crew: trio, port: 0}, {crew: trio, values: power, port: 0}]
        osc: [{crew: trio, port: %s}]
      opcua: {enabled: false}
      web: {enabled: false}
      """;

  @TempDir Path dir;

  @Test
  void receiversGetTheStoredSeriesScaledAndInOrder() throws Exception {
    Path root = Prerequisites.checkout();
    Prerequisites.require(Files.isDirectory(root.resolve("node_modules/osc")), "needs npm ci");
    Path heard = dir.resolve("osc.txt");
    Process node =
        new ProcessBuilder(
                Prerequisites.program("node").toString(),
                root.resolve("daemon/src/test/node/osc-receiver.js").toString())
            .redirectOutput(heard.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      await().atMost(PATIENCE).until(() -> Files.readString(heard).contains("\n"));
      Path config = dir.resolve("crewsync.yaml");
      Files.writeString(config, CONFIG.formatted(Files.readString(heard).strip()));
      List<List<LslSample>> streams = runAndRead(config);
      await()
          .atMost(PATIENCE)
          .until(() -> Files.readString(heard).endsWith(" NaN".repeat(6) + "\n"));

      List<String> lines = Files.readAllLines(heard).stream().skip(1).toList();
      assertThat(lines).allMatch(line -> line.startsWith("/Rvalues/me ffffff "));
      List<double[]> messages =
          lines.stream()
              .map(line -> Arrays.stream(line.split(" ")).skip(2))
              .map(words -> words.mapToDouble(Double::parseDouble).toArray())
              .toList();
      List<double[]> scaled = scaled(stored(config, "plv", SYNCHRONY));
      assertFollows(messages, scaled);
      assertThat(messages)
          .as("while ss is silent, only the pair without ss has values")
          .anyMatch(
              each -> each[0] > 0 && IntStream.range(2, 6).allMatch(i -> Double.isNaN(each[i])));
      assertFollows(streams.get(0).stream().map(LslSample::numbers).toList(), scaled);
      assertFollows(
          streams.get(1).stream().map(LslSample::numbers).toList(),
          stored(config, "power", POWER).values().stream()
              .map(FeedbackDaemonTest::values)
              .toList());
      streams.forEach(
          samples ->
              assertThat(samples.stream().map(LslSample::time)).isSorted().doesNotHaveDuplicates());
    } finally {
      node.destroyForcibly();
    }
  }

  private List<List<LslSample>> runAndRead(Path config) throws IOException {
    try (DaemonProcess daemon = new DaemonProcess(dir, "run", config.toString())) {
      List<String> ready = List.of(daemon.awaitLine("ready").split(" "));
      try (LslReader synchrony = new LslReader(ready.get(1));
          LslReader power = new LslReader(ready.get(2))) {
        assertThat(synchrony.header().name()).isEqualTo("RValues");
        assertThat(synchrony.labels()).isEqualTo(SYNCHRONY);
        assertThat(power.header().name()).isEqualTo("Powervals");
        assertThat(power.labels()).isEqualTo(POWER);
        List<List<LslSample>> streams = List.of(synchrony.atLeast(60), power.atLeast(60));
        daemon.stop();
        assertThat(daemon.errors()).doesNotContain("ERROR", "Exception");
        return streams;
      }
    }
  }

  /** The CSV rows of these channels, by the second at which their windows end. */
  private NavigableMap<Double, List<Map<String, String>>> stored(
      Path config, String metric, List<String> labels) throws IOException {
    Cli export =
        Cli.run(
            "export",
            "--config",
            config,
            "--crew",
            "trio",
            "--metric",
            metric,
            "--to",
            "2999-01-01T00:00:00Z");
    Map<Double, Map<String, Map<String, String>>> rows = new HashMap<>();
    for (var row :
        Cli.rows(Files.writeString(dir.resolve("series.csv"), export.succeeds().out()))) {
      rows.computeIfAbsent(Double.valueOf(row.get("elapsed")), unused -> new HashMap<>())
          .put(row.get("scope") + "/" + row.get("band"), row);
    }
    NavigableMap<Double, List<Map<String, String>>> ordered = new TreeMap<>();
    rows.forEach(
        (second, byLabel) -> ordered.put(second, labels.stream().map(byLabel::get).toList()));
    return ordered;
  }

  /** The documented formula, from the CSV alone. */
  private static List<double[]> scaled(NavigableMap<Double, List<Map<String, String>>> stored) {
    List<double[]> samples = new ArrayList<>();
    stored.tailMap(20.0, false).values().forEach(rows -> samples.add(values(rows)));
    for (int channel : IntStream.range(0, SYNCHRONY.size()).toArray()) {
      double weight = channel % 2 == 0 ? 0.8 : 1;
      DoubleSummaryStatistics baseline =
          stored.headMap(20.0, true).values().stream()
              .filter(rows -> rows.get(channel).get("quality").equals("good"))
              .mapToDouble(rows -> weight * values(rows)[channel])
              .summaryStatistics();
      double low = 0.75 * 0.1 + 0.25 * baseline.getMin();
      double high = 0.75 * 0.9 + 0.25 * baseline.getMax();
      for (double[] sample : samples) {
        sample[channel] = Math.max(0, Math.min(1, (weight * sample[channel] - low) / (high - low)));
      }
    }
    return samples;
  }

  private static double[] values(List<Map<String, String>> rows) {
    return rows.stream()
        .map(row -> row.get("value"))
        .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
        .toArray();
  }

  /** A reader may join late, and a busy machine may stall, which gives a sample of NaN alone. */
  private static void assertFollows(List<double[]> received, List<double[]> expected) {
    List<double[]> withValues =
        received.stream().filter(each -> Arrays.stream(each).anyMatch(Double::isFinite)).toList();
    assertThat(withValues).hasSizeGreaterThan(45);
    int next = 0;
    for (double[] sample : withValues) {
      while (next < expected.size() && !same(sample, expected.get(next))) {
        next++;
      }
      assertThat(next++).as("the place of %s", Arrays.toString(sample)).isLessThan(expected.size());
    }
  }

  private static boolean same(double[] a, double[] b) {
    return IntStream.range(0, b.length)
        .allMatch(
            i ->
                Double.isNaN(b[i])
                    ? Double.isNaN(a[i])
                    : Math.abs(a[i] - b[i]) < 1e-5 * (1 + b[i]));
  }
}
