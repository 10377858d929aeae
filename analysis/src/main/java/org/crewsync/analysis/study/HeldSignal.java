package org.crewsync.analysis.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.core.pipeline.CrewListener;
import org.crewsync.core.pipeline.Pipeline;
import org.crewsync.supervision.CrewSetup;

/** A run's aligned signal, in memory until its pseudo-crews have been played. */
final class HeldSignal implements CrewListener {
  private static final int CHUNK = 64 * Pipeline.STEP;

  private static final class Member {
    final List<String> channels;

    /** By chunk number, then channel, then sample. */
    final Map<Long, float[][]> chunks = new HashMap<>();

    Member(List<String> channels) {
      this.channels = channels;
    }
  }

  private final CrewSetup setup;
  private final Map<String, Member> members = new HashMap<>();
  private long bytesLeft;

  HeldSignal(CrewSetup setup, long mostBytes) {
    this.setup = setup;
    bytesLeft = mostBytes;
  }

  @Override
  public void onSignal(String id, List<String> channels, long first, double[][] microvolts) {
    Member member = members.computeIfAbsent(id, unused -> new Member(channels));
    if (!fits() || !member.channels.equals(channels)) {
      return;
    }
    float[][] chunk =
        member.chunks.computeIfAbsent(first / CHUNK, unused -> blank(channels.size()));
    for (int c = 0; c < chunk.length; c++) {
      for (int i = 0; i < microvolts[c].length; i++) {
        chunk[c][(int) (first % CHUNK) + i] = (float) microvolts[c][i];
      }
    }
    if (!fits()) {
      members.clear();
    }
  }

  /** If not, nothing is held. */
  boolean fits() {
    return bytesLeft >= 0;
  }

  CrewSetup setup() {
    return setup;
  }

  List<String> channels(int seat) {
    return member(seat).channels;
  }

  /** By channel, then sample; NaN where there was no signal. */
  double[][] read(int seat, long first, int samples) {
    Member member = member(seat);
    double[][] signal = new double[member.channels.size()][samples];
    for (int i = 0; i < samples; ) {
      float[][] chunk = member.chunks.get(Math.floorDiv(first + i, CHUNK));
      for (int at = Math.floorMod(first + i, CHUNK); at < CHUNK && i < samples; at++, i++) {
        for (int c = 0; c < signal.length; c++) {
          signal[c][i] = chunk == null ? Double.NaN : chunk[c][at];
        }
      }
    }
    return signal;
  }

  private Member member(int seat) {
    return members.getOrDefault(setup.plan().members().get(seat), new Member(List.of()));
  }

  private float[][] blank(int channels) {
    bytesLeft -= (long) Float.BYTES * channels * CHUNK;
    float[][] chunk = new float[channels][CHUNK];
    Arrays.stream(chunk).forEach(channel -> Arrays.fill(channel, Float.NaN));
    return chunk;
  }
}
