package org.crewsync.opcua.server;

import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.netty.channel.Channel;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.subscriptions.PublishQueue;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.sdk.server.subscriptions.SubscriptionManager;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RepublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.RepublishResponse;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * Sees that a client which comes back on a new connection gets, in order, the messages that were
 * sent into the old one (Part 4, 6.7).
 */
final class Retransmission {
  /**
   * How long new messages wait for a client to ask for the missed ones, and then for it to publish.
   */
  private static final long PATIENCE_SECONDS = 3;

  private static final CompletableFuture<Boolean> NOTHING_MISSED =
      CompletableFuture.completedFuture(true);

  /** What one subscription's client may have missed. */
  private static final class Backlog {
    final Set<UInteger> announcedByKeepAlive = new HashSet<>();
    CompletableFuture<Boolean> fetched = NOTHING_MISSED;

    /** The last answer to a Republish, which has arrived if the next comes on the same channel. */
    List<UInteger> republished = List.of();

    long republishedOn;
  }

  private final Map<Subscription, Backlog> backlogs = new WeakHashMap<>();

  /** The new connection of each session that has sent no Publish on it yet. */
  private final Map<Session, Channel> notPublishing = new ConcurrentHashMap<>();

  /** The old connection may seem open for minutes, and its requests would swallow the news. */
  void onNewChannel(Session session, Channel channel) {
    SubscriptionManager manager = session.getSubscriptionManager();
    PublishQueue stale = manager.getPublishQueue();
    for (var request = stale.poll(); request != null; request = stale.poll()) {
      request.responseFuture.completeExceptionally(
          new UaException(StatusCodes.Bad_SecureChannelIdInvalid));
    }
    for (Subscription subscription : manager.getSubscriptions()) {
      if (subscription.getAvailableSequenceNumbers().length > 0) {
        synchronized (this) {
          backlogOf(subscription).fetched =
              new CompletableFuture<Boolean>()
                  .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS);
        }
      }
    }
    if (!manager.getSubscriptions().isEmpty()) {
      notPublishing.put(session, channel);
      Executor later =
          CompletableFuture.delayedExecutor(
              PATIENCE_SECONDS, TimeUnit.SECONDS, session.getServer().getExecutorService());
      var unused =
          caughtUp(session).thenRunAsync(() -> endIfNotPublishing(session, channel), later);
    }
  }

  /**
   * After a connection was reset, node-opcua restores its session but never publishes again, and
   * its display freezes. Made to open a new session, it takes its subscriptions along and goes on.
   */
  private void endIfNotPublishing(Session session, Channel channel) {
    if (notPublishing.remove(session, channel) && channel.isActive()) {
      session.getServer().getSessionManager().killSession(session.getSessionId(), false);
      var unused = channel.close();
    }
  }

  /** For a Publish request: completes once new messages can no longer overtake missed ones. */
  CompletableFuture<Void> onPublish(Session session) {
    notPublishing.remove(session);
    List<Subscription> own = session.getSubscriptionManager().getSubscriptions();
    // If they have moved meanwhile, Milo would still give their news to this dead session's
    // request.
    return caughtUp(session)
        .thenCompose(
            unused ->
                own.stream().allMatch(subscription -> subscription.getSession().equals(session))
                    ? CompletableFuture.<Void>completedFuture(null)
                    : CompletableFuture.failedFuture(
                        new UaException(StatusCodes.Bad_NoSubscription)));
  }

  private CompletableFuture<Void> caughtUp(Session session) {
    List<Subscription> subscriptions = session.getSubscriptionManager().getSubscriptions();
    synchronized (this) {
      return CompletableFuture.allOf(
          subscriptions.stream()
              .map(each -> backlogOf(each).fetched)
              .toArray(CompletableFuture[]::new));
    }
  }

  void onPublished(Session session, PublishResponse response) {
    Subscription subscription =
        session.getSubscriptionManager().getSubscription(response.getSubscriptionId());
    NotificationMessage message = response.getNotificationMessage();
    if (subscription != null && Lists.ofNullable(message.getNotificationData()).isEmpty()) {
      synchronized (this) {
        Set<UInteger> announced = backlogOf(subscription).announcedByKeepAlive;
        announced.retainAll(Lists.ofNullable(response.getAvailableSequenceNumbers()));
        announced.add(message.getSequenceNumber());
      }
    }
  }

  /**
   * A keep-alive bears the number of the message to come. Some clients, node-opcua among them, take
   * that message for received and ask only for the one after it. So if it was never acknowledged,
   * its news goes in front: at worst a client hears it twice.
   */
  RepublishResponse republish(Session session, RepublishRequest request) throws UaException {
    Subscription subscription =
        session.getSubscriptionManager().getSubscription(request.getSubscriptionId());
    if (subscription == null) {
      throw new UaException(StatusCodes.Bad_SubscriptionIdInvalid);
    }
    UInteger wanted = request.getRetransmitSequenceNumber();
    UInteger previous = uint(Math.max(0, wanted.longValue() - 1));
    boolean maybeSkipped;
    CompletableFuture<Boolean> fetched;
    synchronized (this) {
      Backlog backlog = backlogOf(subscription);
      if (backlog.republishedOn == session.getSecureChannelId()) {
        backlog.republished.forEach(backlog.announcedByKeepAlive::remove);
      }
      maybeSkipped = backlog.announcedByKeepAlive.contains(previous);
      fetched = backlog.fetched;
    }
    List<NotificationMessage> messages =
        (maybeSkipped ? Stream.of(previous, wanted) : Stream.of(wanted))
            .map(subscription::republish)
            .filter(Objects::nonNull)
            .toList();
    if (messages.isEmpty()) {
      fetched.complete(true);
      throw new UaException(StatusCodes.Bad_MessageNotAvailable);
    }
    synchronized (this) {
      Backlog backlog = backlogOf(subscription);
      backlog.republished = messages.stream().map(NotificationMessage::getSequenceNumber).toList();
      backlog.republishedOn = session.getSecureChannelId();
    }
    NotificationMessage last = messages.get(messages.size() - 1);
    return new RepublishResponse(
        createResponseHeader(request),
        new NotificationMessage(
            last.getSequenceNumber(),
            last.getPublishTime(),
            messages.stream()
                .flatMap(message -> Lists.ofNullable(message.getNotificationData()).stream())
                .toArray(ExtensionObject[]::new)));
  }

  private Backlog backlogOf(Subscription subscription) {
    return backlogs.computeIfAbsent(subscription, unused -> new Backlog());
  }
}
