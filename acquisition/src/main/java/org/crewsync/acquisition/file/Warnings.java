package org.crewsync.acquisition.file;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the user should know, each thing once however often its file is read. */
public final class Warnings {
  private static final int MOST_OF_A_KIND = 5;
  private static final int MOST = 200;

  private final Set<String> messages = new LinkedHashSet<>();

  private final Map<String, Integer> counts = new HashMap<>();

  public void add(String message) {
    add(message, message);
  }

  /** Few of one kind are kept, so that a file with many bad lines hides no other warning. */
  synchronized void add(String kind, String message) {
    int count = counts.getOrDefault(kind, 0);
    if (messages.size() > MOST || count > MOST_OF_A_KIND || messages.contains(message)) {
      return;
    }
    if (messages.size() == MOST) {
      messages.add("there are more than " + MOST + " warnings; the rest are not shown");
    } else {
      counts.put(kind, count + 1);
      messages.add(count < MOST_OF_A_KIND ? message : message + "; more like this are not shown");
    }
  }

  public synchronized List<String> list() {
    return List.copyOf(messages);
  }
}
