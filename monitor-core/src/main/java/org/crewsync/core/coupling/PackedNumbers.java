package org.crewsync.core.coupling;

import java.nio.ByteBuffer;
import java.util.Base64;

/** Many numbers as one value that can be stored: big-endian 32-bit floats, in Base64. */
public record PackedNumbers(String base64) {
  /** Refuses a text that is not Base64, or that holds a number which is not finite. */
  public PackedNumbers {
    for (float number : unpack(base64)) {
      if (!Float.isFinite(number)) {
        throw new IllegalArgumentException("a stored number is " + number);
      }
    }
  }

  static PackedNumbers of(float[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Float.BYTES);
    bytes.asFloatBuffer().put(numbers);
    return new PackedNumbers(Base64.getEncoder().encodeToString(bytes.array()));
  }

  float[] toArray() {
    return unpack(base64);
  }

  private static float[] unpack(String text) {
    byte[] bytes = Base64.getDecoder().decode(text);
    float[] numbers = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(numbers);
    return numbers;
  }
}
