package org.crewsync.opcua.server;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.util.AttributeKey;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Semaphore;
import org.crewsync.opcua.security.SessionUsers;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.channel.messages.ErrorMessage;

/** Bounds what one connection can make the server hold, and audits what the transport refuses. */
final class ConnectionGuard extends ChannelDuplexHandler {
  private static final int MOST_UNREAD_BYTES = 8 << 20;
  private static final int MOST_REQUESTS_AT_ONCE = 128;
  private static final AttributeKey<Semaphore> TURNS = AttributeKey.valueOf("crewsync-turns");

  private final SessionUsers users;

  ConnectionGuard(SessionUsers users) {
    this.users = users;
  }

  /** A permit for each request in hand, since Milo gives every one a thread. */
  static Semaphore turns(Channel channel) {
    return channel.attr(TURNS).get();
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    context.channel().attr(TURNS).set(new Semaphore(MOST_REQUESTS_AT_ONCE));
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ActivationGate.installWhenOpen(context.pipeline());
    context.fireChannelRead(message);
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise)
      throws Exception {
    Channel channel = context.channel();
    if (channel.isActive() && channel.bytesBeforeWritable() > MOST_UNREAD_BYTES) {
      refuse(
          channel,
          "send",
          "the client does not read its answers",
          StatusCodes.Bad_TcpNotEnoughResources);
      var unused = context.close();
    }
    super.write(context, message, promise);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) throws Exception {
    if (event instanceof ErrorMessage error) {
      refuse(context.channel(), "connect", "", error.getError().value());
    }
    super.userEventTriggered(context, event);
  }

  private void refuse(Channel channel, String operation, String detail, long status) {
    InetAddress address =
        channel.remoteAddress() instanceof InetSocketAddress remote ? remote.getAddress() : null;
    users.refuse(users.stranger(address), operation, detail, status);
  }
}
