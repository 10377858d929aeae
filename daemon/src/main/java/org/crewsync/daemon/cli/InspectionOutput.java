package org.crewsync.daemon.cli;

import static org.crewsync.analysis.statistics.Numbers.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalDouble;
import org.crewsync.acquisition.file.Inspection;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/** What {@code inspect} found, as text or as JSON. */
final class InspectionOutput {
  private InspectionOutput() {}

  static void print(PrintWriter out, Inspection found) {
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

  static void fill(ObjectNode node, Inspection found, Inspection.Eeg stream) {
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
