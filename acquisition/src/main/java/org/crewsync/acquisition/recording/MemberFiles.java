package org.crewsync.acquisition.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.jspecify.annotations.Nullable;

/** Writes one member's signal, starting a new file whenever the present one cannot take it. */
final class MemberFiles {
  /** After a minute without any value the file ends, so that an empty seat fills no disk. */
  private static final int LONGEST_SILENCE_STEPS = 240;

  private static final int RETRY_STEPS = 4;
  private static final int MOST_WAITING_NOTES = 10_000;

  private final RunFolder folder;
  private final String member;
  private final EarlierFiles earlier;
  private final Deque<Notes.Note> waiting = new ArrayDeque<>();
  private List<DoubleSummaryStatistics> seen = List.of();
  private @Nullable BdfWriter file;
  private Notes.@Nullable Note skew;
  private Path fileFolder;
  private long silentSteps;
  private long retryStep;
  private long latestStep;
  private String problem = "";

  MemberFiles(RunFolder folder, String member, Collection<Notes.Note> notes) {
    this.folder = folder;
    this.member = member;
    earlier = new EarlierFiles(folder, member);
    fileFolder = folder.folder(1);
    waiting.addAll(notes);
  }

  /** Why the latest signal was not stored; empty if it was. */
  String problem() {
    return problem;
  }

  void write(long step, List<String> channels, double[][] microvolts) {
    latestStep = step;
    long oldest = folder.startMicros() + step * RunTag.STEP_MICROS - Notes.LONGEST_WAIT_MICROS;
    waiting.removeIf(note -> note.micros() < oldest);
    boolean silent =
        Arrays.stream(microvolts)
            .flatMapToDouble(Arrays::stream)
            .noneMatch(ChannelScale::isStorable);
    silentSteps = silent ? silentSteps + 1 : 0;
    if (silent && (file == null || silentSteps > LONGEST_SILENCE_STEPS)) {
      close();
    } else if (earlier.hold(step, channels, microvolts)) {
      close();
      long stored = folder.startMicros() + (step + 1) * RunTag.STEP_MICROS;
      waiting.removeIf(note -> note.micros() < stored);
      problem = "";
    } else if (step >= retryStep) {
      attempt(() -> append(step, channels, microvolts));
    }
  }

  void annotate(Notes.Note note) {
    if (waiting.size() < MOST_WAITING_NOTES) {
      waiting.add(note);
    }
    storeNotes();
  }

  /**
   * A finding goes before any markers, which may be too many to store, and opens each later file.
   */
  void noteSkew(Notes.Note note) {
    skew = note;
    if (waiting.size() >= MOST_WAITING_NOTES) {
      waiting.removeLast();
    }
    waiting.addFirst(note);
    storeNotes();
  }

  private void storeNotes() {
    BdfWriter open = file;
    if (open != null) {
      attempt(() -> open.annotate(waiting));
    }
  }

  void sync() {
    BdfWriter open = file;
    if (open != null) {
      attempt(open::sync);
    }
  }

  void close() {
    BdfWriter open = file;
    file = null;
    if (open != null) {
      attempt(open::close);
    }
  }

  private void append(long step, List<String> channels, double[][] microvolts) throws IOException {
    observe(microvolts);
    if (file == null
        || step % folder.fileSteps() == 0
        || !file.takes(step, channels, microvolts)
        || earlier.cover(fileFolder, step)
        || !file.exists()) {
      close();
      RunTag tag = folder.tag(member, step);
      fileFolder = earlier.freeFolder(tag);
      file =
          new BdfWriter(
              RunFolder.file(fileFolder, tag),
              tag,
              channels,
              seen.stream().map(ChannelScale::fitting).toList());
      seen = List.of();
      observe(microvolts);
      if (skew != null && !waiting.contains(skew)) {
        waiting.addFirst(skew);
      }
    }
    file.append(microvolts);
    file.annotate(waiting);
    problem = "";
  }

  /** Keeps each channel's extremes since the file began, from which the next takes its scales. */
  private void observe(double[][] microvolts) {
    if (seen.size() != microvolts.length) {
      seen = Stream.generate(DoubleSummaryStatistics::new).limit(microvolts.length).toList();
    }
    for (int channel = 0; channel < microvolts.length; channel++) {
      Arrays.stream(microvolts[channel])
          .filter(ChannelScale::isStorable)
          .forEach(seen.get(channel));
    }
  }

  private interface Writing {
    void run() throws IOException;
  }

  private void attempt(Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      close();
      problem =
          "raw signal is not being stored: " + InputException.of(folder.root(), e).getMessage();
      retryStep = latestStep + RETRY_STEPS;
    }
  }
}
