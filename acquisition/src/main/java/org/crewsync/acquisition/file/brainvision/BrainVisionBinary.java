package org.crewsync.acquisition.file.brainvision;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.crewsync.acquisition.file.Column;
import org.crewsync.acquisition.file.Input;
import org.crewsync.acquisition.file.frames.Frames;
import org.crewsync.acquisition.file.frames.Matrix;
import org.crewsync.acquisition.file.frames.SampleEncoding;
import org.crewsync.core.Text;

/** Finds the shape of a BrainVision recording's binary data. */
final class BrainVisionBinary {
  private static final String BINARY = "Binary Infos";
  private static final int COMPARED_SAMPLES = 512;

  private BrainVisionBinary() {}

  /**
   * Checks the data against the header, and returns how to read it.
   *
   * @param vAmp whether a V-Amp wrote it, which adds a column that its header does not declare
   */
  static Function<List<Column>, Frames> frames(
      Input input, IniFile header, Input data, int channels, boolean multiplexed, boolean vAmp) {
    String named = header.text(BINARY, "BinaryFormat");
    SampleEncoding encoding =
        Arrays.stream(SampleEncoding.values())
            .filter(each -> each.name().equalsIgnoreCase(named))
            .findFirst()
            .orElseThrow(() -> input.error("BinaryFormat cannot be " + Text.quote(named)));
    ByteOrder order =
        header.text(BINARY, "UseBigEndianOrder").equalsIgnoreCase("YES")
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    long values = data.size() / encoding.bytes();
    double stated = IniFile.number(header.text(BrainVisionFormat.COMMON, "DataPoints"));
    boolean wider = stated * (channels + 1) == values;
    if (multiplexed && !wider && stated * channels != values) {
      ByteBuffer start =
          ByteBuffer.wrap(data.start(COMPARED_SAMPLES * (channels + 1) * encoding.bytes()))
              .order(order);
      double ratio =
          roughness(start, encoding, channels + 1) / roughness(start, encoding, channels);
      boolean onlyNarrowFits = values % channels == 0 && values % (channels + 1) != 0;
      // Only with the right width does each value follow on from its own channel's last.
      wider =
          vAmp
              ? ratio < 0.5 || !(ratio > 2 || onlyNarrowFits)
              : ratio < 0.5 && channels > 1 && !onlyNarrowFits;
    }
    if (wider && !vAmp) {
      data.warn("has one column more than its header declares; the last is left out");
    }
    int width = wider ? channels + 1 : channels;
    Matrix matrix = new Matrix(encoding, order, width, values / width);
    if (matrix.samples() == 0) {
      throw data.error("holds no samples");
    }
    if (data.size() % ((long) width * encoding.bytes()) != 0 || stated > matrix.samples()) {
      if (!multiplexed) {
        throw data.error(
            "is cut short, and stored channel by channel, so its last channels are lost");
      }
      data.warn("is cut short; its " + matrix.samples() + " whole samples are read");
    }
    return used ->
        multiplexed
            ? matrix.multiplexed(data.stream(0), data, used)
            : matrix.vectorized(data, used);
  }

  /** The mean distance between values that lie a frame of this width apart. */
  private static double roughness(ByteBuffer bytes, SampleEncoding encoding, int width) {
    return IntStream.range(width, bytes.limit() / encoding.bytes())
        .mapToDouble(i -> Math.abs(encoding.read(bytes, i) - encoding.read(bytes, i - width)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
