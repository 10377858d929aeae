package org.crewsync.acquisition.file.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.MarkerList;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Signals;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.core.Ids;
import org.crewsync.core.Text;
import org.crewsync.core.signal.ChannelLabels;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/**
 * XDF, as LabRecorder writes it: each EEG stream is one person, unless its labels tell of several.
 */
public final class XdfFormat implements Format {
  /** A stream to read, and the time of its first sample. */
  private record Choice(@Nullable String member, XdfHeader header, double first) {}

  @Override
  public boolean recognises(String start) {
    return start.startsWith("XDF:");
  }

  @Override
  public Contents open(Input input) {
    XdfIndex index = new XdfIndex(input);
    List<Choice> choices =
        choose(index, input).stream().filter(c -> !Double.isNaN(c.first())).toList();
    double earliest = choices.stream().mapToDouble(Choice::first).min().orElse(0);
    List<Signals> streams = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Choice choice : choices) {
      double first = choice.first();
      double calendar = index.recordingStart() + first - earliest;
      Origin origin =
          Origin.isUnix(first) || !Origin.isUnix(calendar)
              ? Origin.of(first)
              : new Origin(first, calendar, null);
      streams.add(signals(input, index, choice, origin, streams.isEmpty()));
    }
    for (XdfHeader header : index.streams()) {
      if (choices.stream().noneMatch(choice -> choice.header().id() == header.id())) {
        long size = index.size(header);
        if (input.options().streams().isEmpty()) {
          warnIfSomeone(header, size, choices, input);
        }
        others.add(
            describe(header)
                + " ("
                + header.type()
                + ", "
                + (size == 0 ? "empty)" : size + " samples)"));
      }
    }
    return new Contents("XDF", streams, others);
  }

  /** A stream that is not read may still be a person's. */
  private static void warnIfSomeone(
      XdfHeader header, long size, List<Choice> choices, Input input) {
    if (header.isEeg()
        && choices.stream().noneMatch(choice -> choice.header().name().equals(header.name()))) {
      input.warn(describe(header) + " is EEG but has no samples, so it is left out");
    } else if (size > 0
        && header.rate() >= Rates.LOWEST_HZ
        && !header.isText()
        && header.columns().stream()
            .anyMatch(each -> each.isEeg() && ChannelLabels.isSite(each.label()))) {
      input.warn(
          describe(header)
              + " is left out for its type "
              + Text.quote(header.type())
              + ", though its labels are electrodes; files.streams chooses");
    }
  }

  private static List<Choice> choose(XdfIndex index, Input input) {
    List<XdfHeader> usable =
        index.streams().stream().filter(each -> !each.isText() && index.size(each) > 0).toList();
    if (input.options().streams().isEmpty()) {
      return usable.stream()
          .filter(XdfHeader::isEeg)
          .map(each -> probe(null, each, index))
          .toList();
    }
    List<Choice> choices = new ArrayList<>();
    for (String entry : input.options().streams()) {
      int split = matches(usable, entry).isEmpty() ? entry.indexOf('=') : -1;
      String wanted = entry.substring(split + 1);
      List<XdfHeader> found = matches(usable, wanted);
      if (found.size() != 1) {
        throw input.error(
            (found.isEmpty() ? "no stream with samples is " : "several streams are named ")
                + Text.quote(wanted)
                + "; choose by number from "
                + (found.isEmpty() ? usable : found)
                    .stream().map(XdfFormat::describe).collect(Collectors.joining(", ")));
      }
      choices.add(
          probe(split < 0 ? null : Ids.require(entry.substring(0, split)), found.get(0), index));
    }
    return choices;
  }

  private static List<XdfHeader> matches(List<XdfHeader> streams, String wanted) {
    List<XdfHeader> named =
        streams.stream()
            .filter(each -> each.name().equalsIgnoreCase(wanted) || wanted.equals("" + each.id()))
            .toList();
    List<XdfHeader> eeg = named.stream().filter(XdfHeader::isEeg).toList();
    return eeg.isEmpty() ? named : eeg;
  }

  private static Choice probe(@Nullable String member, XdfHeader header, XdfIndex index) {
    try (XdfSamples samples = index.samples(header)) {
      return new Choice(member, header, samples.advance() ? samples.time() : Double.NaN);
    }
  }

  private static Signals signals(
      Input input, XdfIndex index, Choice choice, Origin origin, boolean withMarkers) {
    XdfHeader header = choice.header();
    Consumer<Consumer<Marker>> markers =
        withMarkers ? sink -> readMarkers(index, new MarkerList(input, sink)) : sink -> {};
    return new Signals(
        input,
        header.name(),
        choice.member(),
        header.columns(),
        new Signals.Clock(origin, header.rate(), Signals.Times.STAMPED),
        used -> new XdfCursor(index.samples(header), used, origin.seconds(), markers),
        column -> column.label() + " of " + header.name());
  }

  private static void readMarkers(XdfIndex index, Consumer<Marker> sink) {
    for (XdfHeader header : index.streams()) {
      if (header.isMarkers() && index.size(header) > 0) {
        try (XdfSamples samples = index.samples(header)) {
          while (samples.advance()) {
            sink.accept(new Marker(samples.time(), samples.text()));
          }
        }
      }
    }
  }

  private static String describe(XdfHeader header) {
    return "stream " + header.id() + " " + Text.quote(header.name());
  }
}
