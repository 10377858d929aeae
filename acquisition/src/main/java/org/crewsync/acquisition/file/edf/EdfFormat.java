package org.crewsync.acquisition.file.edf;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Bytes;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.acquisition.file.Units;
import org.crewsync.acquisition.file.members.MemberLabels;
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
  public Contents open(Input input) {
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

    if (!(header.recordSeconds() >= 1e-6 && header.recordSeconds() <= 86_400)) {
      throw input.error("the header's record duration is not between 1 microsecond and a day");
    }
    RunTag run = header.run();
    List<Column> owned = run == null ? MemberLabels.assign(columns, input) : columns;
    // Each person's rate is that person's own, so that nobody is left out for having another.
    Map<Optional<Column.Owner>, Integer> rates = new LinkedHashMap<>();
    boolean several = owned.stream().anyMatch(column -> column.owner() != null);
    owned.stream()
        .filter(column -> column.isEeg() && (column.owner() != null || !several))
        .collect(
            Collectors.groupingBy(
                column -> Optional.ofNullable(column.owner()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach((owner, eeg) -> rates.put(owner, commonestRate(eeg, signals)));
    if (rates.isEmpty()) {
      throw input.error("none of its signals is EEG");
    }
    Origin origin = origin(header, firstRecord, input);
    List<Signals> found = new ArrayList<>();
    for (int samples : new LinkedHashSet<>(rates.values())) {
      List<Column> own =
          owned.stream()
              .filter(
                  column ->
                      column.owner() == null
                          || rates.getOrDefault(Optional.of(column.owner()), samples) == samples)
              .map(
                  column ->
                      signals.get(column.index()).samples() == samples
                              || column.kind() == ChannelKind.TRIGGER
                          ? column
                          : column.as(ChannelKind.OTHER))
              .toList();
      own.stream()
          .filter(Column::isEeg)
          .forEach(column -> checkScale(signals.get(column.index()), input));
      boolean annotated = found.isEmpty();
      found.add(
          new Signals(
              input,
              input.name(),
              run == null ? null : run.member(),
              own,
              new Signals.Clock(
                  origin,
                  Math.rint(samples / header.recordSeconds() * 1e6) / 1e6,
                  Signals.Times.COMPUTED),
              used -> new EdfCursor(input, header, used, samples, firstRecord, annotated),
              column -> describe(signals.get(column.index()), header)));
    }
    return new Contents(header.format(), found, List.of());
  }

  private static String describe(EdfHeader.Signal signal, EdfHeader header) {
    return signal.label() + " (" + Input.number(signal.samples() / header.recordSeconds()) + " Hz)";
  }

  /** The samples a record that most EEG signals have; the higher number if that is a draw. */
  private static int commonestRate(List<Column> eeg, List<EdfHeader.Signal> signals) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    eeg.forEach(column -> counts.merge(signals.get(column.index()).samples(), 1, Integer::sum));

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
