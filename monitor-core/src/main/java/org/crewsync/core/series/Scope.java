package org.crewsync.core.series;

import java.util.ArrayList;
import java.util.List;
import org.crewsync.core.Ids;

/** Whom a number is about. {@code toString()} is its name in every output. */
public sealed interface Scope {
  Scope CREW = new Crew();

  /** The members named: none for the crew. */
  List<String> members();

  /** Reads {@code crew}, {@code ro}, {@code ro+to} or {@code ro>to}. */
  static Scope parse(String text) {
    if (text.equals("crew")) {
      return CREW;
    }
    String[] ids = text.split("[+>]", 2);
    if (ids.length == 1) {
      return new Member(Ids.require(text));
    }
    String first = Ids.require(ids[0]);
    String second = Ids.require(ids[1]);
    return text.contains("+") ? new Pair(first, second) : new Direction(first, second);
  }

  /** Every pair of these members, in configured order. */
  static List<Pair> pairsOf(List<String> members) {
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < members.size(); a++) {
      for (int b = a + 1; b < members.size(); b++) {
        pairs.add(new Pair(members.get(a), members.get(b)));
      }
    }
    return pairs;
  }

  /** The whole crew. */
  record Crew() implements Scope {
    @Override
    public List<String> members() {
      return List.of();
    }

    @Override
    public String toString() {
      return "crew";
    }
  }

  /** One seat. */
  record Member(String id) implements Scope {
    @Override
    public List<String> members() {
      return List.of(id);
    }

    @Override
    public String toString() {
      return id;
    }
  }

  /** Two seats, in configured order. */
  record Pair(String first, String second) implements Scope {
    @Override
    public List<String> members() {
      return List.of(first, second);
    }

    @Override
    public String toString() {
      return first + "+" + second;
    }
  }

  /** From one seat to another. */
  record Direction(String from, String to) implements Scope {
    @Override
    public List<String> members() {
      return List.of(from, to);
    }

    @Override
    public String toString() {
      return from + ">" + to;
    }
  }
}
