package org.crewsync.opcua.node;

import java.util.Map;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;

/** An analogue value's usual range, and its unit; that is empty for a pure number. */
public record AnalogScale(double low, double high, String unit) {
  private static final String UNECE = "http://www.opcfoundation.org/UA/units/un/cefact";
  private static final Map<String, String> CODES =
      Map.of(
          "", "C62", "nat", "Q16", "Hz", "HTZ", "ppm", "59", "%", "P1", "ms", "C26", "s", "SEC",
          "dB", "2N", "rad", "C81");

  Range range() {
    return new Range(low, high);
  }

  /** Part 8 packs the letters of a unit's code into its id, and gives -1 to a unit with none. */
  EUInformation units() {
    String code = CODES.get(unit);
    int id = code == null ? -1 : code.chars().reduce(0, (packed, letter) -> packed << 8 | letter);
    return new EUInformation(
        UNECE,
        id,
        LocalizedText.english(unit),
        LocalizedText.english(unit.isEmpty() ? "pure number" : unit));
  }
}
