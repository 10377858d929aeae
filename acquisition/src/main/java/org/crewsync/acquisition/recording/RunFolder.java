package org.crewsync.acquisition.recording;

import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Where one run's files go, and how they are cut. Files are {@code CREW/RUN/MEMBER_TIME.bdf}.
 *
 * @param hopSteps the steps between updates
 * @param fileSteps the most steps in a file
 */
record RunFolder(Path root, String crew, long startMicros, long hopSteps, long fileSteps) {
  static final Pattern FILE_NAME = Pattern.compile("([a-z0-9_-]+)_\\d{8}T\\d{6}-\\d{3}Z\\.bdf");

  /** No dot before the milliseconds, since MNE takes all after the first dot as the file's type. */
  private static final String TIME = "uuuuMMdd'T'HHmmss-SSS'Z'";

  /** All members' files are cut at the same steps, so that those of a period replay together. */
  RunTag tag(String member, long firstStep) {
    long cut = firstStep / fileSteps * fileSteps;
    return new RunTag(member, startMicros, cut / hopSteps * hopSteps, firstStep);
  }

  /** The run's folder, or from 2 on one for other signal with the same start. */
  Path folder(int number) {
    String name = BdfLayout.format(TIME, RunTag.instant(startMicros));
    return root.resolve(crew).resolve(number == 1 ? name : name + "_" + number);
  }

  static Path file(Path folder, RunTag tag) {
    return folder.resolve(
        tag.member() + "_" + BdfLayout.format(TIME, RunTag.instant(tag.recordMicros(0))) + ".bdf");
  }
}
