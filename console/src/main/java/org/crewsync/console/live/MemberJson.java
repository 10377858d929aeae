package org.crewsync.console.live;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.crewsync.console.http.Json;
import org.crewsync.core.pipeline.Seat;
import org.crewsync.core.series.ChannelStatus;
import org.crewsync.core.series.ClockStatus;
import org.crewsync.core.series.MemberStatus;
import org.crewsync.core.signal.Grid;
import org.crewsync.supervision.CrewView;
import org.crewsync.supervision.Traces;

/** The seats' signal health and traces, as the API gives them. */
public final class MemberJson {

  private MemberJson() {}

  public static List<Json> of(CrewView view) {
    Map<String, String> labels =
        view.setup().plan().seats().stream().collect(Collectors.toMap(Seat::id, Seat::label));
    return view.members().stream()
        .map(
            member ->
                member(
                        member,
                        labels.getOrDefault(member.id(), member.id()),
                        view.setup().crewOnly())
                    .with("workloadSites", view.workloadSites().get(member.id())))
        .toList();
  }

  /** Only the analysis channels, though a raw recording may carry many more. */
  public static Json traces(CrewView view, List<Traces.Trace> traces) {
    Set<List<String>> analysed = new HashSet<>();
    view.members()
        .forEach(
            member ->
                member
                    .channels()
                    .forEach(channel -> analysed.add(List.of(member.id(), channel.label()))));
    return Json.object()
        .with("rate", Grid.RATE)
        .with(
            "traces",
            traces.stream()
                .filter(trace -> analysed.contains(List.of(trace.member(), trace.channel())))
                .map(MemberJson::trace)
                .toList());
  }

  private static Json trace(Traces.Trace trace) {
    return Json.object()
        .with("member", trace.member())
        .with("channel", trace.channel())
        .with(
            "microvolts",
            Arrays.stream(trace.microvolts())
                .map(sample -> Math.rint(sample * 10) / 10)
                .boxed()
                .toList());
  }

  private static Json member(MemberStatus member, String label, boolean crewOnly) {
    ClockStatus clock = member.clock();
    return Json.object()
        .with("id", member.id())
        .with("label", label)
        .with("quality", member.quality())
        .with("paused", member.paused())
        .with("problem", member.problem())
        .with("usable", member.usable())
        .with("battery", member.battery())
        .with("packetLoss", clock.packetLoss())
        .with("rate", clock.rateHz())
        .with("alignmentError", clock.errorSeconds())
        .with("clockProblem", clock.problem())
        .with(
            "channels",
            member.channels().stream().map(channel -> channel(channel, crewOnly)).toList());
  }

  /** The size of one person's signal is a series of a kind, so a crew-only crew withholds it. */
  private static Json channel(ChannelStatus channel, boolean crewOnly) {
    return Json.object()
        .with("label", channel.label())
        .with("condition", channel.condition().name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .with("rms", crewOnly ? OptionalDouble.empty() : channel.rmsMicrovolts());
  }
}
