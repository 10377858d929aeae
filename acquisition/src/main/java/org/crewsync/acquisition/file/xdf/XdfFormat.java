package org.crewsync.acquisition.file.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.crewsync.acquisition.file.Format;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.MarkerList;
import org.crewsync.acquisition.file.Origin;
import org.crewsync.acquisition.file.Recording;
import org.crewsync.acquisition.file.SampleStream;
import org.crewsync.acquisition.file.Wearer;
import org.crewsync.acquisition.file.timing.Rates;
import org.crewsync.acquisition.file.timing.Timing;
import org.crewsync.core.Ids;
import org.crewsync.core.Text;
import org.crewsync.core.signal.SourceEvent.Marker;
import org.jspecify.annotations.Nullable;

/** XDF, as LabRecorder writes it: each EEG stream is one person. */
public final class XdfFormat implements Format {
  private static final int PROBE_SAMPLES = 1 << 15;
  private static final double NOTABLE_DEVIATION = 0.02;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Choice(@Nullable String member, XdfHeader header, double[] stamps) {}

  @Override
  public boolean recognises(String start) {
    return start.startsWith("XDF:");
  }

  @Override
  public Recording open(Input input) {
    XdfIndex index = new XdfIndex(input);
    List<Choice> choices =
        choose(index, input).stream().filter(c -> c.stamps().length > 0).toList();
    double earliest = choices.stream().mapToDouble(choice -> choice.stamps()[0]).min().orElse(0);
    List<SampleStream> streams = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Choice choice : choices) {
      double first = choice.stamps()[0];
      double calendar = index.recordingStart() + first - earliest;
      Origin origin =
          Origin.isUnix(first) || !Origin.isUnix(calendar)
              ? Origin.of(first)
              : new Origin(first, calendar, null);
      SampleStream stream = stream(input, index, choice, origin, streams.isEmpty());
      streams.add(stream);
      Wearer.leftOut(choice.header().columns(), stream.wearers())
          .forEach(label -> others.add(label + " of " + choice.header().name()));
    }
    for (XdfHeader header : index.streams()) {
      if (choices.stream().noneMatch(choice -> choice.header().id() == header.id())) {
        long size = index.size(header);
        others.add(
            describe(header)
                + " ("
                + header.type()
                + ", "
                + (size == 0 ? "empty)" : size + " samples)"));
      }
    }
    return new Recording("XDF", streams, others);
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
    DoubleStream.Builder stamps = DoubleStream.builder();
    try (XdfSamples samples = index.samples(header)) {
      for (int i = 0; i < PROBE_SAMPLES && samples.advance(); i++) {
        stamps.add(samples.time());
      }
    }
    return new Choice(member, header, stamps.build().toArray());
  }

  private static SampleStream stream(
      Input input, XdfIndex index, Choice choice, Origin origin, boolean withMarkers) {
    XdfHeader header = choice.header();
    Wearer wearer = Wearer.of(choice.member(), header.name(), header.columns(), input);
    Consumer<Consumer<Marker>> markers =
        withMarkers ? sink -> readMarkers(index, new MarkerList(input, sink)) : sink -> {};
    Timing timing = Timing.of(input, describe(header) + " ", choice.stamps(), header.rate());
    double measured = Rates.measure(choice.stamps());
    if (!Rates.contradicts(measured, timing.rate())
        && Math.abs(measured / timing.rate() - 1) > NOTABLE_DEVIATION) {
      input.warn(describe(header) + " " + Rates.contradiction(timing.rate(), measured));
    }
    return new SampleStream(
        input,
        timing.rate(),
        origin,
        List.of(wearer),
        () -> new XdfCursor(index.samples(header), wearer, timing, origin.seconds(), markers),
        timing.objection());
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
