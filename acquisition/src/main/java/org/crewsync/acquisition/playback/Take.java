package org.crewsync.acquisition.playback;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.crewsync.acquisition.file.Formats;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.ReadOptions;
import org.crewsync.acquisition.file.SampleStream;
import org.crewsync.acquisition.file.Warnings;
import org.crewsync.acquisition.recording.RunTag;
import org.crewsync.core.Text;
import org.jspecify.annotations.Nullable;

/**
 * The streams that follow each other for the same members: one, or a member's raw recordings.
 *
 * @param members the ids of each stream's wearers
 */
record Take(List<String> members, List<SampleStream> streams) {

  /** Opens the files, and gives each wearer an id. */
  static List<Take> of(List<ReplayFile> files, ReadOptions options, Warnings warnings) {
    List<Take> takes = new ArrayList<>();
    for (ReplayFile given : files) {
      ReplayFile file = given.resolvedAgainst(Path.of(""));
      Input input = new Input(file.path(), options, warnings);
      List<SampleStream> streams = Formats.open(input).streams();
      int wearers = streams.stream().mapToInt(stream -> stream.wearers().size()).sum();
      if (wearers == 0) {
        throw input.error(
            "holds no EEG stream with samples; inspect lists its streams, and files.streams chooses");
      }
      if (file.id() != null && wearers > 1) {
        throw input.error(
            "holds " + wearers + " people, so it cannot be the one member " + file.id());
      }
      streams.forEach(stream -> add(takes, requireUsable(stream), file.id()));
    }
    return numbered(takes);
  }

  SampleStream first() {
    return streams.get(0);
  }

  /** The time of a stream's origin, in seconds from the first stream's. */
  double offset(SampleStream stream) {
    RunTag own = stream.origin().run();
    RunTag first = first().origin().run();
    return own == null || first == null ? 0 : own.firstSample() - first.firstSample();
  }

  /** Names the take in a message. */
  String name() {
    String file = first().input().name();
    String wearer = first().wearers().get(0).name();
    return members.size() > 1 || wearer.equals(file) ? file : Text.quote(wearer) + " in " + file;
  }

  private static SampleStream requireUsable(SampleStream stream) {
    Optional<String> problem = stream.problem();
    if (problem.isPresent()) {
      throw stream.input().error(problem.get());
    }
    return stream;
  }

  /** Members without an id get an empty one for now. */
  private static void add(List<Take> takes, SampleStream stream, @Nullable String id) {
    List<String> members =
        stream.wearers().stream()
            .map(each -> id != null ? id : Objects.requireNonNullElse(each.id(), ""))
            .toList();
    RunTag run = stream.origin().run();
    for (Take take : takes) {
      RunTag other = take.first().origin().run();
      if (run != null && other != null && take.members.equals(members)) {
        if (run.startMicros() != other.startMicros() || !run.member().equals(other.member())) {
          throw stream
              .input()
              .error(
                  "is from another run or seat than "
                      + take.first().input().name()
                      + "; replay one run at a time");
        }
        if (take.streams.stream().anyMatch(each -> take.offset(each) == take.offset(stream))) {
          throw stream.input().error("is given twice");
        }
        take.streams.add(stream);
        take.streams.sort(Comparator.comparingDouble(each -> each.origin().seconds()));
        return;
      }
    }
    takes.add(new Take(members, new ArrayList<>(List.of(stream))));
  }

  private static List<Take> numbered(List<Take> takes) {
    Set<String> taken =
        takes.stream()
            .flatMap(take -> take.members.stream())
            .collect(Collectors.toCollection(HashSet::new));
    List<Take> named = new ArrayList<>();
    int position = 0;
    for (Take take : takes) {
      List<String> members = new ArrayList<>();
      for (String given : take.members) {
        position++;
        String id = given;
        for (int number = position; id.isEmpty(); number++) {
          id = taken.add("m" + number) ? "m" + number : "";
        }
        members.add(id);
      }
      named.add(new Take(members, take.streams));
    }
    return named;
  }
}
