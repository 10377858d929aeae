package org.crewsync.acquisition.file;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user should know, each thing once however often its file is read. */
public final class Warnings {
  private static final int MOST = 100;

  private final Set<String> messages = new LinkedHashSet<>();

  public synchronized void add(String message) {
    if (messages.size() < MOST) {
      messages.add(message);
    }
  }

  public synchronized List<String> list() {
    return List.copyOf(messages);
  }
}
