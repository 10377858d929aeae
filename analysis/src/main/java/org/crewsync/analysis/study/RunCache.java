package org.crewsync.analysis.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.crewsync.analysis.html.Html;
import org.crewsync.analysis.steps.RunSeries;
import org.crewsync.analysis.steps.RunSeries.AlarmEvent;
import org.crewsync.analysis.steps.RunSeries.PhaseSpan;
import org.crewsync.analysis.steps.RunSeries.Window;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.MetricInfo;
import org.crewsync.core.series.Scope;
import org.crewsync.core.series.Series;

/**
 * Keeps played runs by a digest of all that made them, so that a rerun plays only what changed. It
 * holds series, never signal. A file that is damaged, or of another version, is played anew.
 */
final class RunCache {
  private static final int VERSION = 1;
  private static final Pattern OWN_FILE = Pattern.compile("[0-9a-f]{64}\\.gz(\\.part)?");

  private final Path folder;
  private final List<MetricInfo> metrics;
  private final Set<Path> used = ConcurrentHashMap.newKeySet();

  RunCache(Path folder, List<MetricInfo> metrics) {
    this.folder = folder;
    this.metrics = metrics;
  }

  /** A digest of these texts and of these files' contents. */
  static String key(List<?> texts, List<Path> files) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    texts.forEach(text -> digest.update((text + "\0").getBytes(UTF_8)));
    for (Path file : files) {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new InputException(Text.oneLine(file.toString()) + ": is not a file");
      }
      try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
        digest.update((in.transferTo(OutputStream.nullOutputStream()) + "\0").getBytes(UTF_8));
      } catch (IOException e) {
        throw InputException.of(file, e);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  Optional<PlayedRun> find(String key) {
    try (InputStream file = Files.newInputStream(file(key));
        InputStream zipped = new GZIPInputStream(file)) {
      // Reading to the end checks the sum before anything is believed.
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      if (in.readInt() != VERSION) {
        return Optional.empty();
      }
      List<String> warnings = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        warnings.add(in.readUTF());
      }
      return Optional.of(
          new PlayedRun(
              RunSeries.restored(metrics, readSeries(in)),
              in.readBoolean(),
              in.readDouble(),
              in.readDouble(),
              warnings));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  synchronized void keep(String key, PlayedRun run) {
    Path draft = folder.resolve(key + ".gz.part");
    try {
      Files.createDirectories(folder);
      try (DataOutputStream out =
          new DataOutputStream(
              new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(draft))))) {
        out.writeInt(VERSION);
        out.writeInt(run.warnings().size());
        for (String warning : run.warnings()) {
          out.writeUTF(Html.clip(warning, 2_000));
        }
        writeSeries(run.series().contents(), out);
        out.writeBoolean(run.dated());
        out.writeDouble(run.usable());
        out.writeDouble(run.secondsCoupled());
      }
      Files.move(draft, file(key), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(new IOException(InputException.of(folder, e).getMessage(), e));
    }
  }

  /** A run that has left the table leaves nothing behind. */
  void removeUnused() {
    StudyFiles.removeFrom(
        folder,
        file -> OWN_FILE.matcher(file.getFileName().toString()).matches() && !used.contains(file));
  }

  private static void writeSeries(RunSeries.Contents run, DataOutputStream out) throws IOException {
    out.writeLong(run.hop());
    out.writeInt(run.phases().size());
    for (PhaseSpan span : run.phases()) {
      out.writeUTF(span.phase());
      out.writeLong(span.from());
      out.writeLong(span.to());
    }
    out.writeInt(run.alarm().size());
    for (AlarmEvent event : run.alarm()) {
      out.writeLong(event.time());
      out.writeUTF(event.state());
    }
    out.writeInt(run.windows().size());
    for (Map.Entry<Series, List<Window>> one : run.windows().entrySet()) {
      Series series = one.getKey();
      for (String part :
          List.of(series.metric(), series.scope().toString(), series.band(), series.channels())) {
        out.writeUTF(part);
      }
      out.writeInt(one.getValue().size());
      for (Window window : one.getValue()) {
        out.writeLong(window.time());
        out.writeDouble(window.value());
        out.writeDouble(window.index());
        out.writeDouble(window.z());
      }
    }
  }

  private static RunSeries.Contents readSeries(DataInputStream in) throws IOException {
    RunSeries.Contents run =
        new RunSeries.Contents(
            in.readLong(), new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    for (int left = in.readInt(); left > 0; left--) {
      run.phases().add(new PhaseSpan(in.readUTF(), in.readLong(), in.readLong()));
    }
    for (int left = in.readInt(); left > 0; left--) {
      run.alarm().add(new AlarmEvent(in.readLong(), in.readUTF()));
    }
    for (int left = in.readInt(); left > 0; left--) {
      List<Window> own = new ArrayList<>();
      run.windows()
          .put(
              new Series(in.readUTF(), Scope.parse(in.readUTF()), in.readUTF(), in.readUTF()), own);
      for (int count = in.readInt(); count > 0; count--) {
        own.add(new Window(in.readLong(), in.readDouble(), in.readDouble(), in.readDouble()));
      }
    }
    return run;
  }

  private Path file(String key) {
    Path file = folder.resolve(key + ".gz");
    used.add(file);
    return file;
  }
}
