package org.crewsync.opcua.server;

import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.subscriptions.PublishQueue;
import org.eclipse.milo.opcua.sdk.server.subscriptions.SubscriptionManager;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/**
 * Bounds what a session's publishing keeps. Milo has no bound on the one, and a high one on the
 * other.
 */
public final class PublishLimits {
  public static final int MOST_WAITING_REQUESTS = 64;
  public static final int MOST_UNACKNOWLEDGED = 2 * MOST_WAITING_REQUESTS;

  private PublishLimits() {}

  /** Before one more publish request: the oldest requests and messages give way, as Part 4 says. */
  static void makeRoom(Session session) {
    SubscriptionManager manager = session.getSubscriptionManager();
    PublishQueue requests = manager.getPublishQueue();
    while (requests.size() >= MOST_WAITING_REQUESTS) {
      PublishQueue.PendingPublish oldest = requests.poll();
      if (oldest != null) {
        oldest.responseFuture.completeExceptionally(
            new UaException(StatusCodes.Bad_TooManyPublishRequests));
      }
    }
    for (var subscription : manager.getSubscriptions()) {
      UInteger[] kept = subscription.getAvailableSequenceNumbers();
      for (int i = 0; i < kept.length - MOST_UNACKNOWLEDGED; i++) {
        subscription.acknowledge(kept[i]);
      }
    }
  }
}
