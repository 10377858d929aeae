package org.crewsync.acquisition.file;

import org.crewsync.core.signal.ChannelKind;

/**
 * One signal of a file.
 *
 * @param microvolts the size of its unit, or NaN if the file states none that is known
 */
public record Column(int index, String label, ChannelKind kind, double microvolts) {

  /** A column whose kind follows from its label and unit. */
  public static Column of(int index, String label, String unit) {
    ChannelKind kind = ChannelKind.of(label);
    boolean otherQuantity = kind == ChannelKind.EEG && Units.isOtherQuantity(unit);
    return new Column(
        index, label, otherQuantity ? ChannelKind.OTHER : kind, Units.microvolts(unit));
  }

  public Column as(ChannelKind other) {
    return new Column(index, label, other, microvolts);
  }

  Column named(String other) {
    return new Column(index, other, kind, microvolts);
  }

  public Column withUnit(double size) {
    return new Column(index, label, kind, size);
  }
}
