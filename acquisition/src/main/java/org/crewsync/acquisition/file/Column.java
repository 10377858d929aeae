package org.crewsync.acquisition.file;

import org.crewsync.core.signal.ChannelKind;
import org.crewsync.core.signal.ChannelLabels;
import org.jspecify.annotations.Nullable;

/**
 * One signal of a file.
 *
 * @param microvolts the size of its unit, or NaN if the file states none that is known
 * @param owner whose it is, if the file holds several people; null if it is everyone's
 */
public record Column(
    int index, String label, ChannelKind kind, double microvolts, @Nullable Owner owner) {

  /**
   * One of several people in a file.
   *
   * @param name as the file tells them apart
   * @param id the member, if the file or the user names one
   */
  public record Owner(String name, @Nullable String id) {}

  public Column(int index, String label, ChannelKind kind, double microvolts) {
    this(index, label, kind, microvolts, null);
  }

  /** A column whose kind follows from its label and unit. */
  public static Column of(int index, String label, String unit) {
    ChannelKind kind = ChannelKind.of(label);
    boolean otherQuantity = kind == ChannelKind.EEG && Units.isOtherQuantity(unit);
    return new Column(
        index, label, otherQuantity ? ChannelKind.OTHER : kind, Units.microvolts(unit));
  }

  /** The same, where the file also states the channel's type. */
  public static Column of(int index, String label, String unit, String type) {
    Column column = of(index, label, unit);
    if (!column.isEeg() || ChannelLabels.isEeg(label, type)) {
      return column;
    }
    return column.as(
        ChannelKind.of(type) == ChannelKind.EEG ? ChannelKind.OTHER : ChannelKind.of(type));
  }

  public Column as(ChannelKind other) {
    return new Column(index, label, other, microvolts, owner);
  }

  public Column ownedBy(@Nullable Owner person, String ownLabel) {
    return new Column(index, ownLabel, kind, microvolts, person);
  }

  public boolean isEeg() {
    return kind == ChannelKind.EEG;
  }

  public Column withUnit(double size) {
    return new Column(index, label, kind, size, owner);
  }
}
