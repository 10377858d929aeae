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
record RecordingSequence(List<String> members, List<SampleStream> streams) {

  /** Opens the files, and gives each wearer an id. */
  static List<RecordingSequence> of(
      List<ReplayFile> files, ReadOptions options, Warnings warnings) {
    List<RecordingSequence> recordings = new ArrayList<>();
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
      streams.forEach(stream -> add(recordings, requireUsable(stream), file.id()));
    }
    return numbered(recordings);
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

  /** Names the recording in a message. */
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
  private static void add(
      List<RecordingSequence> recordings, SampleStream stream, @Nullable String id) {
    List<String> members =
        stream.wearers().stream()
            .map(each -> id != null ? id : Objects.requireNonNullElse(each.id(), ""))
            .toList();
    RunTag run = stream.origin().run();
    for (RecordingSequence recording : recordings) {
      RunTag other = recording.first().origin().run();
      if (run != null && other != null && recording.members.equals(members)) {
        if (run.startMicros() != other.startMicros() || !run.member().equals(other.member())) {
          throw stream
              .input()
              .error(
                  "is from another run or seat than "
                      + recording.first().input().name()
                      + "; replay one run at a time");
        }
        if (recording.streams.stream()
            .anyMatch(each -> recording.offset(each) == recording.offset(stream))) {
          throw stream.input().error("is given twice");
        }
        recording.streams.add(stream);
        recording.streams.sort(Comparator.comparingDouble(each -> each.origin().seconds()));
        return;
      }
    }
    recordings.add(new RecordingSequence(members, new ArrayList<>(List.of(stream))));
  }

  private static List<RecordingSequence> numbered(List<RecordingSequence> recordings) {
    Set<String> taken =
        recordings.stream()
            .flatMap(recording -> recording.members.stream())
            .collect(Collectors.toCollection(HashSet::new));
    List<RecordingSequence> named = new ArrayList<>();
    int position = 0;
    for (RecordingSequence recording : recordings) {
      List<String> members = new ArrayList<>();
      for (String given : recording.members) {
        position++;
        String id = given;
        for (int number = position; id.isEmpty(); number++) {
          id = taken.add("m" + number) ? "m" + number : "";
        }
        members.add(id);
      }
      named.add(new RecordingSequence(members, recording.streams));
    }
    return named;
  }
}
