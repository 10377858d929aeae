package org.crewsync.analysis.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.crewsync.analysis.statistics.Numbers;
import org.crewsync.analysis.steps.Measure;
import org.crewsync.analysis.steps.TableFile;
import org.crewsync.core.Text;
import org.crewsync.core.pipeline.PipelineSettings;
import org.crewsync.historian.RunInfo;

/**
 * Plays the runs of a table, tests them with the crew as the unit, and writes the results.
 *
 * @param err takes the warnings
 */
public record Study(StudySite site, Path tableFile, Path folder, PrintWriter out, PrintWriter err) {
  /** {@code progress} is told the share that is done, and 1 before anything is printed. */
  public void run(DoubleConsumer progress) throws InterruptedException {
    RunTable table = RunTable.read(new TableFile(tableFile, site.readOptions()));
    StudyFiles files = new StudyFiles(folder, table);
    PipelineSettings settings = site.settings().pipeline();
    RunInfo info = site.runInfo();
    RunCache cache = new RunCache(files.cache(), info.metrics());
    List<String> coupling =
        site.settings().isCrewOnly(site.crew())
            ? List.of()
            : Measure.COUPLING.stream().filter(settings.analysis().metrics()::contains).toList();
    Measurements measured =
        new ParallelRuns(table, new RunPlayer(site, table, info), cache, coupling, progress).play();
    Findings found = new Findings(table, info, measured);
    found.warnings.forEach(warning -> err.println("warning: " + Text.oneLine(warning)));
    if (found.runs.isEmpty()) {
      throw table.file().error("none of its runs could be used");
    }
    List<String> written = files.write(found);
    cache.removeUnused();
    print(found);
    if (measured.reused() > 0) {
      err.println(
          "Reused "
              + measured.reused()
              + " of "
              + Numbers.count(found.runs.size(), "run")
              + ", which had not changed.");
    }
    err.println("Wrote " + String.join(", ", written) + " to " + Text.oneLine(folder.toString()));
  }

  private void print(Findings found) {
    out.println(StudyStory.lead(found));
    StudyStory.sentences(found).forEach(sentence -> out.println("- " + Text.oneLine(sentence)));
    for (Questions.Question question : found.questions.asked) {
      out.println();
      out.println(Text.oneLine(question.title() + ". " + StudyStory.method(found, question)));
      StudyStory.tests(found, question).lines("  ").forEach(out::println);
    }
  }
}
