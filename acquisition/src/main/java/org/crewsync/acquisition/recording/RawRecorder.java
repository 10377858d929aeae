package org.crewsync.acquisition.recording;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.crewsync.acquisition.Threads;
import org.crewsync.core.Ids;
import org.crewsync.core.Text;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.core.series.Scope;
import org.crewsync.core.signal.Grid;
import org.crewsync.core.signal.SourceEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records one run of a crew as BDF+ files, from a thread of its own. Its methods never wait for the
 * disk and never throw; what goes wrong shows in {@link #problem()}.
 */
public final class RawRecorder implements CrewListener, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RawRecorder.class);

  /** A hundred seconds of ten members. */
  private static final int STEPS_WAITING = 4096;

  /** Markers have a bound of their own, so that a flood of them costs no signal. */
  private static final int MARKERS_WAITING = 4096;

  private static final Duration SYNC_INTERVAL = Duration.ofSeconds(2);
  private static final Duration CLOSE_WAIT = Duration.ofSeconds(10);

  /** A loss is reported for a minute of signal, long enough for an alarm to show it. */
  private static final long LOSS_SHOWN_STEPS = 240;

  private static final int CREW_NOTES_KEPT = 100;

  private final RunFolder folder;
  private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
  private final Semaphore signalRoom = new Semaphore(STEPS_WAITING);
  private final Semaphore markerRoom = new Semaphore(MARKERS_WAITING);
  private final Thread thread;
  private volatile boolean closing;
  private volatile long latestStep;
  private volatile long lossShownUntil;
  private volatile String fault = "";

  // Only the recorder's thread touches these.
  private final Map<String, MemberFiles> members = new TreeMap<>();
  private final Queue<Notes.Note> crewNotes = new ArrayDeque<>();

  private RawRecorder(RunFolder folder) {
    this.folder = folder;
    thread = Threads.start("recorder-" + folder.crew(), this::work);
  }

  /**
   * Starts recording, whatever {@link RecordingSettings#enabled()} says.
   *
   * @param dataDir holds the recordings, unless the settings name a folder
   * @param start the moment of the run's sample 0
   * @param hop the time between updates, which a replay of a part of the run keeps in phase
   */
  public static RawRecorder start(
      RecordingSettings settings, Path dataDir, String crew, Instant start, Duration hop) {
    return new RawRecorder(
        new RunFolder(
            settings.folderIn(dataDir),
            Ids.require(crew),
            RunTag.micros(start),
            steps(hop),
            steps(settings.fileLength())));
  }

  @Override
  public void onSignal(String member, List<String> channels, long first, double[][] microvolts) {
    long step = first / BdfLayout.STEP;

    latestStep = step;
    offer(signalRoom, () -> files(member).write(step, channels, microvolts));
  }

  @Override
  public void onSkew(String member, SourceEvent.Skew skew) {
    Notes.Note note =
        new Notes.Note(
            folder.startMicros() + Math.round(skew.time() * 1e6), SkewNotes.text(skew.finding()));
    offer(signalRoom, () -> files(member).noteSkew(note));
  }

  /** Takes markers and changes of phase as annotations, without their users' names. */
  @Override
  public void onEvent(CrewEvent event) {
    if (event.kind() == CrewEvent.Kind.PHASE) {
      annotateAll(signalRoom, event.elapsed(), RunTag.PHASE_NOTE + event.name());
    } else if (event.kind() == CrewEvent.Kind.MARKER) {
      if (event.scope().isEmpty() || event.scope().equals(Scope.CREW.toString())) {
        annotateAll(markerRoom, event.elapsed(), RunTag.CREW_NOTE + event.comment());
      } else {
        annotate(event.scope(), event.elapsed(), event.comment());
      }
    }
  }

  /** Why signal is being lost; empty while all is stored. */
  @Override
  public String problem() {
    String known = fault;
    return known.isEmpty() && latestStep < lossShownUntil
        ? "raw signal was lost: " + folder.root() + " cannot keep up"
        : known;
  }

  /** Writes what is queued and closes the files, waiting ten seconds at most. */
  @Override
  public void close() {
    closing = true;
    queue.add(() -> {});
    Threads.join(thread, CLOSE_WAIT.toMillis());
  }

  void annotate(String member, Duration elapsed, String text) {
    offer(markerRoom, () -> files(member).annotate(SkewNotes.asMarker(note(elapsed, text))));
  }

  private void annotateAll(Semaphore room, Duration elapsed, String text) {
    offer(
        room,
        () -> {
          Notes.Note note = note(elapsed, text);
          members.values().forEach(files -> files.annotate(note));
          // Members whose signal has yet to come get it then.
          crewNotes.add(note);
          if (crewNotes.size() > CREW_NOTES_KEPT) {
            crewNotes.remove();
          }
        });
  }

  private Notes.Note note(Duration elapsed, String text) {
    return new Notes.Note(folder.startMicros() + elapsed.toNanos() / 1000, text);
  }

  private MemberFiles files(String member) {
    return members.computeIfAbsent(
        member, id -> new MemberFiles(folder, Ids.require(id), crewNotes));
  }

  private void offer(Semaphore room, Runnable task) {
    if (room.tryAcquire()) {
      queue.add(
          () -> {
            room.release();
            task.run();
          });
    } else if (room.equals(signalRoom) && !closing) {
      lossShownUntil = latestStep + LOSS_SHOWN_STEPS;
    }
  }

  private void work() {
    long synced = System.nanoTime();
    try {
      while (!closing || !queue.isEmpty()) {
        Runnable task = queue.poll(1, TimeUnit.SECONDS);
        if (task != null) {
          perform(task);
        }
        if (System.nanoTime() - synced >= SYNC_INTERVAL.toNanos()) {
          synced = System.nanoTime();
          perform(() -> members.values().forEach(MemberFiles::sync));
        }
      }
    } catch (InterruptedException e) {
      fault = "raw recording was interrupted";
    } finally {
      members.values().forEach(MemberFiles::close);
    }
  }

  private void perform(Runnable task) {
    String now;
    try {
      task.run();
      now =
          members.values().stream()
              .map(MemberFiles::problem)
              .filter(each -> !each.isEmpty())
              .findFirst()
              .orElse("");
    } catch (RuntimeException e) {
      lossShownUntil = latestStep + LOSS_SHOWN_STEPS;
      now = "raw recording failed: " + e;
    }
    if (fault.isEmpty() && !now.isEmpty()) {
      LOG.warn("{}: {}", folder.crew(), Text.oneLine(now));
    }
    fault = now;
  }

  private static long steps(Duration duration) {
    return Math.max(1, Grid.samples(duration) / BdfLayout.STEP);
  }
}
