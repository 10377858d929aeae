package org.crewsync.acquisition.file.edf;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Recording;
import org.crewsync.acquisition.file.SampleStream;
import org.crewsync.acquisition.file.Units;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.acquisition.recording.RunTag;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelKind;

/** EDF, EDF+, BDF and BDF+, continuous or not. */
public final class EdfFormat implements Format {
  private static final Pattern DATE_AND_TIME =
      Pattern.compile("([ \\d]\\d\\D[ \\d]\\d\\D..){2}\\d+ *");
  private static final Pattern THREE_NUMBERS =
      Pattern.compile("(\\d\\d?)\\D+(\\d\\d?)\\D+(\\d\\d?)");
  private static final Pattern FULL_YEAR = Pattern.compile("Startdate \\d\\d-\\w{3}-(\\d{4})");

  @Override
  public boolean recognises(String start) {
    String header = start.substring(0, Math.min(start.length(), EdfHeader.BLOCK));
    boolean lines = header.indexOf('\n') >= 0 || header.indexOf('\r') >= 0;
    return start.startsWith("\377BIOSEMI")
        || (!lines && start.startsWith("0       "))
        || (!lines
            && start.length() > 192
            && DATE_AND_TIME.matcher(start.substring(168, 192)).matches());
  }

  @Override
  public Recording open(Input input) {
    EdfHeader header;
    double firstRecord;
    try (Bytes file = new Bytes(input)) {
      header = EdfHeader.read(input, file);
      double stated = EdfAnnotations.recordStart(header, file, 0);
      firstRecord = Double.isNaN(stated) ? 0 : stated;
    }
    List<EdfHeader.Signal> signals = header.signals();
    List<Column> columns =
        IntStream.range(0, signals.size())
            .filter(i -> !signals.get(i).annotations())
            .mapToObj(i -> Column.of(i, signals.get(i).label(), signals.get(i).unit()))
            .map(column -> header.run() == null ? column : column.as(ChannelKind.EEG))
            .toList();
    int samples = commonestRate(columns, signals, input);
    if (!(header.recordSeconds() >= 1e-6 && header.recordSeconds() <= 86_400)) {
      throw input.error("the header's record duration is not between 1 microsecond and a day");
    }
    RunTag run = header.run();
    Wearer wearer =
        Wearer.of(
            run == null ? null : run.member(),
            input.name(),
            columns.stream()
                .map(
                    c ->
                        signals.get(c.index()).samples() == samples
                                || c.kind() == ChannelKind.TRIGGER
                            ? c
                            : c.as(ChannelKind.OTHER))
                .toList(),
            input);
    wearer.eeg().forEach(column -> checkScale(signals.get(column.index()), input));
    SampleStream stream =
        new SampleStream(
            input,
            Math.rint(samples / header.recordSeconds() * 1e6) / 1e6,
            origin(header, firstRecord, input),
            List.of(wearer),
            () -> new EdfCursor(input, header, wearer, samples, firstRecord),
            null);
    List<String> others =
        columns.stream()
            .filter(column -> wearer.eeg().stream().noneMatch(eeg -> eeg.index() == column.index()))
            .map(column -> signals.get(column.index()))
            .map(
                s -> s.label() + " (" + Input.number(s.samples() / header.recordSeconds()) + " Hz)")
            .toList();
    return new Recording(header.format(), List.of(stream), others);
  }

  /** The samples a record that most EEG signals have; the higher number if that is a draw. */
  private static int commonestRate(
      List<Column> columns, List<EdfHeader.Signal> signals, Input input) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    columns.stream()
        .filter(column -> column.kind() == ChannelKind.EEG)
        .forEach(column -> counts.merge(signals.get(column.index()).samples(), 1, Integer::sum));
    if (counts.isEmpty()) {
      throw input.error("none of its signals is EEG");
    }
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static void checkScale(EdfHeader.Signal signal, Input input) {
    if (!Double.isFinite(signal.gain()) || signal.gain() == 0) {
      input.warn(Text.quote(signal.label()) + " has an empty range in the header, so no values");
    }
    if (!Units.isVoltage(signal.unit()) && input.options().unit() == null) {
      input.warn(
          "the unit "
              + Text.quote(signal.unit())
              + " is unknown, so the signal's size decides; --set files.unit=... overrides");
    }
  }

  private static Origin origin(EdfHeader header, double firstRecord, Input input) {
    RunTag run = header.run();
    if (run != null) {
      double seconds = run.startMicros() / 1e6 + run.firstSample();
      return new Origin(seconds, seconds, run);
    }
    Matcher date = THREE_NUMBERS.matcher(header.date());
    Matcher time = THREE_NUMBERS.matcher(header.time());
    try {
      if (date.matches() && time.matches()) {
        LocalTime clock = LocalTime.of(part(time, 1), part(time, 2), part(time, 3));
        if (header.recording().startsWith("Startdate X") && header.date().equals("01.01.85")) {
          return Origin.of(clock.toSecondOfDay() + firstRecord);
        }
        Matcher full = FULL_YEAR.matcher(header.recording());
        int year = full.lookingAt() ? part(full, 1) : 1985 + (part(date, 3) + 15) % 100;
        LocalDate day = LocalDate.of(year, part(date, 2), part(date, 1));
        return Origin.of(
            day.atTime(clock).atZone(input.options().zone()).toEpochSecond() + firstRecord);
      }
    } catch (DateTimeException e) {
      // Reported below, like a date that is not made of numbers.
    }
    input.warn(
        "its start " + Text.quote(header.date() + " " + header.time()) + " is not a date and time");
    return Origin.of(firstRecord);
  }

  private static int part(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
