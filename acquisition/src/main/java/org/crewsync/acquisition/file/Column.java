package org.crewsync.acquisition.file;

/**
 * One signal of a file.
 *
 * @param microvolts the size of its unit, or NaN if the file states none that is known
 */
public record Column(int index, String label, Role role, double microvolts) {

  /** A column whose role follows from its label and unit. */
  public static Column of(int index, String label, String unit) {
    Role role = Role.of(label);
    boolean otherQuantity = role == Role.EEG && Units.isOtherQuantity(unit);
    return new Column(index, label, otherQuantity ? Role.OTHER : role, Units.microvolts(unit));
  }

  public Column as(Role other) {
    return new Column(index, label, other, microvolts);
  }

  Column named(String other) {
    return new Column(index, other, role, microvolts);
  }

  public Column withUnit(double size) {
    return new Column(index, label, role, size);
  }
}
