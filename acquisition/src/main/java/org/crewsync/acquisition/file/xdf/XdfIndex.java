package org.crewsync.acquisition.file.xdf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crewsync.acquisition.file.Input;

/** What one pass over an XDF file's chunks finds: its streams, their sizes and their clocks. */
final class XdfIndex {
  private static final int MOST_STREAMS = 256;
  private static final int MOST_HEADER_MIB = 8;

  /** At the usual one in 5 s, ten streams take three days to reach it. */
  private static final int MOST_OFFSETS = 500_000;

  private final Input input;
  private final Map<Long, XdfHeader> headers = new LinkedHashMap<>();
  private final Map<Long, Long> sizes = new HashMap<>();
  private final Map<Long, List<XdfClock.Offset>> offsets = new HashMap<>();
  private double recordingStart = Double.NaN;
  private long headerBytes;
  private int offsetCount;

  XdfIndex(Input input) {
    this.input = input;
    try (XdfChunks chunks = new XdfChunks(input)) {
      while (chunks.advance()) {
        add(chunks);
      }
    }
    if (headers.isEmpty()) {
      throw input.error("holds no stream");
    }
  }

  /** By name, so that the same headset is the same member in every recording. */
  List<XdfHeader> streams() {
    return headers.values().stream()
        .sorted(Comparator.comparing(XdfHeader::name).thenComparing(XdfHeader::id))
        .toList();
  }

  long size(XdfHeader stream) {
    return sizes.getOrDefault(stream.id(), 0L);
  }

  XdfSamples samples(XdfHeader stream) {
    return new XdfSamples(
        input, stream, new XdfClock(offsets.getOrDefault(stream.id(), List.of())));
  }

  /** The calendar time of the earliest clock measurement or so, in Unix seconds, or NaN. */
  double recordingStart() {
    return recordingStart;
  }

  private void add(XdfChunks chunks) {
    long id = chunks.stream();
    if (chunks.tag() == XdfChunks.FILE_HEADER || chunks.tag() == XdfChunks.STREAM_HEADER) {
      headerBytes += chunks.length();
      if (headerBytes > MOST_HEADER_MIB << 20) {
        throw input.error(
            "has more than " + MOST_HEADER_MIB + " MiB of headers, at byte " + chunks.position());
      }
    }
    if (chunks.tag() == XdfChunks.FILE_HEADER) {
      recordingStart = XdfHeader.recordingStart(chunks.body());
    } else if (chunks.tag() == XdfChunks.STREAM_HEADER) {
      headers.putIfAbsent(id, XdfHeader.parse(id, chunks.body(), input));
      if (headers.size() > MOST_STREAMS) {
        throw input.error("holds more than " + MOST_STREAMS + " streams");
      }
    } else if (chunks.tag() == XdfChunks.SAMPLES && headers.containsKey(id)) {
      ByteBuffer body = chunks.body();
      sizes.merge(id, Math.max(0, Math.min(XdfChunks.count(body), body.remaining())), Long::sum);
    } else if (chunks.tag() == XdfChunks.CLOCK_OFFSET && headers.containsKey(id)) {
      if (++offsetCount > MOST_OFFSETS) {
        throw input.error(
            "has more than " + MOST_OFFSETS + " clock offsets, at byte " + chunks.position());
      }
      ByteBuffer body = chunks.body();
      if (body.remaining() >= 16
          && Math.abs(body.getDouble(0)) + Math.abs(body.getDouble(8)) < 1e11) {
        offsets
            .computeIfAbsent(id, key -> new ArrayList<>())
            .add(new XdfClock.Offset(chunks.position(), body.getDouble(0), body.getDouble(8)));
      }
    }
  }
}
