package org.crewsync.opcua.server;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import java.util.ArrayDeque;
import java.util.Deque;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.transport.server.uasc.UascServiceRequest;
import org.eclipse.milo.opcua.stack.transport.server.uasc.UascServiceRequestHandler;
import org.eclipse.milo.opcua.stack.transport.server.uasc.UascServiceResponse;
import org.jspecify.annotations.Nullable;

/**
 * Holds a connection's requests while its ActivateSession is in hand. Milo serves requests side by
 * side, so those sent right behind it would be refused while the password is being checked, and a
 * client whose Publish is refused may never send another.
 */
final class ActivationGate extends ChannelDuplexHandler {
  private final Deque<UascServiceRequest> held = new ArrayDeque<>();
  private @Nullable UascServiceRequest activation;

  /** Milo adds the handler that dispatches requests only once the secure channel is open. */
  static void installWhenOpen(ChannelPipeline pipeline) {
    ChannelHandlerContext dispatcher = pipeline.context(UascServiceRequestHandler.class);
    if (dispatcher != null && pipeline.get(ActivationGate.class) == null) {
      pipeline.addBefore(dispatcher.name(), null, new ActivationGate());
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof UascServiceRequest request) {
      held.add(request);
      passOn(context);
    } else {
      context.fireChannelRead(message);
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise)
      throws Exception {
    super.write(context, message, promise);
    if (activation != null
        && message instanceof UascServiceResponse response
        && response.getRequestId() == activation.getRequestId()) {
      activation = null;
      passOn(context);
    }
  }

  private void passOn(ChannelHandlerContext context) {
    while (activation == null && !held.isEmpty()) {
      UascServiceRequest request = held.remove();
      if (request.getRequestMessage() instanceof ActivateSessionRequest) {
        activation = request;
      }
      context.fireChannelRead(request);
    }
    // The rest waits in the socket, so what is held stays small.
    context.channel().config().setAutoRead(held.isEmpty());
  }
}
