package org.crewsync.acquisition.recording;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/** Reads any stretch of one of our own files. Unlike a replay, it seeks. */
public final class RawReader {
  private final StoredFile stored;
  private final BdfLayout.Channels channels;

  RawReader(StoredFile stored) throws IOException {
    this.stored = stored;
    try (FileChannel file = FileChannel.open(stored.path())) {
      channels = BdfLayout.channels(file, stored.channels());
    }
  }

  /** Reads the file's header. */
  public static RawReader of(Path file) throws IOException {
    return new RawReader(
        StoredFile.read(file).orElseThrow(() -> new IOException("holds no signal")));
  }

  public List<String> labels() {
    return channels.labels();
  }

  /**
   * Copies the records that lie wholly in a stretch, with NaN for a missing sample.
   *
   * @param first the stretch's first sample, counted from the file's; it may be negative
   * @param microvolts by channel, then sample; what the file does not cover is left alone
   */
  public void copy(long first, double[][] microvolts) throws IOException {
    int step = BdfLayout.STEP;
    long end = Math.min(stored.records(), (first + microvolts[0].length) / step);
    try (FileChannel file = FileChannel.open(stored.path())) {
      for (long record = Math.max(0, (first + step - 1) / step); record < end; record++) {
        byte[] bytes = stored.readRecord(file, record);
        for (int channel = 0; channel < microvolts.length; channel++) {
          ChannelScale scale = channels.scales().get(channel);
          for (int i = 0; i < step; i++) {
            microvolts[channel][(int) (record * step - first) + i] =
                scale.microvolts(BdfLayout.sample(bytes, channel, i));
          }
        }
      }
    }
  }

  /** Whether storing these samples at a step that the file covers would change nothing. */
  boolean holds(long step, List<String> labels, double[][] microvolts) throws IOException {
    if (!labels.stream().map(BdfLayout::storedLabel).toList().equals(labels())) {
      return false;
    }
    try (FileChannel file = FileChannel.open(stored.path())) {
      byte[] bytes = stored.readRecord(file, step - stored.tag().firstStep());
      for (int channel = 0; channel < microvolts.length; channel++) {
        ChannelScale scale = channels.scales().get(channel);
        for (int i = 0; i < BdfLayout.STEP; i++) {
          if (scale.digital(microvolts[channel][i]) != BdfLayout.sample(bytes, channel, i)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
