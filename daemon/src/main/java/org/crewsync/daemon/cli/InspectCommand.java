package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.crewsync.acquisition.file.Inspection;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.config.ConfigSource;
import org.crewsync.daemon.config.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code inspect FILE...}. An unreadable file is reported, and the others are still shown. */
@Command(
    name = "inspect",
    description = "Shows the format, channels, rate, gaps and amplitude of recordings.")
public final class InspectCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A recording in any known format.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--json", description = "Prints an array with an object for each EEG stream.")
  private boolean json;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate, where a file's times are absent or wrong.")
  private @Nullable String rate;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Takes the settings under files from there.")
  private @Nullable Path configFile;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  @Override
  public Integer call() {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    ReadOptions options = readOptions();
    ArrayNode streams = new ObjectMapper().createArrayNode();
    int read = 0;
    for (Path file : files) {
      try {
        Inspection found = Inspection.of(file, options);
        if (json) {
          found.streams().forEach(stream -> fill(streams.addObject(), found, stream));
        } else {
          print(out, found);
        }
        warnings(found).forEach(warning -> err.println("warning: " + Text.oneLine(warning)));
        read++;
      } catch (InputException e) {
        err.println("crewsync: " + Text.oneLine(String.valueOf(e.getMessage())));
      }
    }
    if (json && read > 0) {
      out.println(streams.toPrettyString());
    }
    return read == files.size() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.USAGE;
  }

  private ReadOptions readOptions() {
    return ConfigSource.offline(configFile, settings.assignments())
        .flag("--rate", "files.rate", rate)
        .bind(Configuration.class)
        .files();
  }

  private static List<String> warnings(Inspection found) {
    return Stream.concat(
            found.warnings().stream(),
            found.streams().stream()
                .filter(stream -> !stream.problem().isEmpty())
                .map(stream -> found.file() + ": " + stream.problem()))
        .distinct()
        .toList();
  }

  private static void print(PrintWriter out, Inspection found) {
    line(out, "%s: %s", found.file(), found.format());
    if (found.streams().isEmpty()) {
      line(out, "  No EEG stream has samples.");
    }
    for (Inspection.Eeg stream : found.streams()) {
      line(
          out,
          "  %s: %s, %s",
          stream.name(),
          count(stream.channels().size(), "EEG channel"),
          count(stream.samples(), "sample"));
      line(
          out,
          "    rate    %s Hz nominal, %s Hz real",
          round(stream.rate(), 4),
          round(stream.realRate(), 4));
      line(
          out,
          "    time    %s s to %s s (%s s), %s",
          round(stream.first(), 3),
          round(stream.last(), 3),
          round(duration(stream), 3),
          stream.start().map(start -> "from " + start).orElse("no date"));
      line(
          out,
          "    gaps    %s",
          stream.gaps() == 0
              ? "none"
              : stream.gaps() + ", " + round(stream.gapSeconds(), 3) + " s in all");
      line(
          out,
          "    events  %s, %s",
          count(stream.markers(), "marker"),
          count(stream.triggers(), "trigger"));
      for (Inspection.Channel channel : stream.channels()) {
        line(
            out,
            "    %-16s %8s uV%s",
            channel.label(),
            round(channel.microvolts(), 1),
            channel.missing() == 0 ? "" : ", " + count(channel.missing(), "sample") + " missing");
      }
    }
    if (!found.others().isEmpty()) {
      line(out, "  Not analysed: %s", String.join(", ", found.others()));
    }
  }

  private static void fill(ObjectNode node, Inspection found, Inspection.Eeg stream) {
    node.put("name", stream.name());
    ArrayNode channels = node.putArray("channels");
    node.put("rate", stream.rate())
        .put("samples", stream.samples())
        .put("gaps", stream.gaps())
        .put("file", found.file().toString())
        .put("format", found.format())
        .put("realRate", rounded(stream.realRate()))
        .put("start", stream.start().map(Instant::toString).orElse(null))
        .put("first", rounded(stream.first()))
        .put("last", rounded(stream.last()))
        .put("gapSeconds", rounded(stream.gapSeconds()))
        .put("markers", stream.markers())
        .put("triggers", stream.triggers());
    ArrayNode amplitudes = node.putArray("microvolts");
    ArrayNode missing = node.putArray("missing");
    for (Inspection.Channel channel : stream.channels()) {
      channels.add(channel.label());
      amplitudes.add(rounded(channel.microvolts()));
      missing.add(channel.missing());
    }
    node.put("problem", stream.problem());
  }

  private static double duration(Inspection.Eeg stream) {
    return stream.last() - stream.first() + 1 / stream.rate();
  }

  private static void line(PrintWriter out, String format, Object... values) {
    out.println(Text.oneLine(String.format(Locale.ROOT, format, values)));
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static @Nullable Double rounded(OptionalDouble value) {
    return value.isPresent() ? rounded(value.getAsDouble()) : null;
  }

  private static double rounded(double value) {
    return Double.parseDouble(round(value, 4));
  }

  private static String round(OptionalDouble value, int decimals) {
    return value.isPresent() ? round(value.getAsDouble(), decimals) : "unknown";
  }

  private static String round(double value, int decimals) {
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
