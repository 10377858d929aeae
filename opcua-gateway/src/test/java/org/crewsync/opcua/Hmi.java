package org.crewsync.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.netty.channel.Channel;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.crewsync.supervision.access.SelfSignedCertificate;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/** Milo's client, with a short way to say each request. */
final class Hmi implements AutoCloseable {
  static final String PASSWORD = "correct horse";
  static final String URI = "urn:example:hmi";

  record Credentials(KeyPair keys, X509Certificate certificate) {
    static Credentials selfSigned(Instant until) {
      KeyPair keys = SelfSignedCertificate.newKeys();
      return new Credentials(
          keys,
          SelfSignedCertificate.sign(
              keys,
              "CN=Test HMI",
              URI,
              List.of("localhost"),
              until.minus(Duration.ofDays(365)),
              Duration.ofDays(365)));
    }
  }

  final OpcUaClient ua;
  volatile Channel channel;

  Hmi(String url, SecurityPolicy policy, Credentials credentials, IdentityProvider identity)
      throws UaException {
    ua =
        OpcUaClient.create(
            url,
            endpoints ->
                endpoints.stream()
                    .filter(endpoint -> policy.getUri().equals(endpoint.getSecurityPolicyUri()))
                    .findFirst(),
            transport ->
                transport.setChannelPipelineCustomizer(pipeline -> channel = pipeline.channel()),
            config -> {
              config
                  .setApplicationUri(URI)
                  .setRequestTimeout(uint(Rig.PATIENCE.toMillis()))
                  .setKeepAliveInterval(uint(100_000));
              if (identity != null) {
                config.setIdentityProvider(identity);
              }
              if (credentials != null) {
                config
                    .setKeyPair(credentials.keys())
                    .setCertificate(credentials.certificate())
                    .setCertificateChain(new X509Certificate[] {credentials.certificate()});
              }
            });
  }

  static NodeId id(String path) {
    return new NodeId(2, path);
  }

  static String name(StatusCode status) {
    return status.value() == 0 ? "Good" : StatusCodes.lookup(status.value()).orElseThrow()[0];
  }

  /** The name of the status that a request gives, or that it fails with. */
  static String outcome(Callable<String> request) throws Exception {
    try {
      return request.call();
    } catch (UaException fault) {
      return name(fault.getStatusCode());
    }
  }

  DataValue read(String path) throws UaException {
    return ua.readValue(0, TimestampsToReturn.Both, id(path));
  }

  Object value(String path) throws UaException {
    return read(path).value().value();
  }

  String status(String path) throws UaException {
    return name(read(path).statusCode());
  }

  Object attribute(String path, AttributeId attribute) throws UaException {
    List<ReadValueId> what = List.of(new ReadValueId(id(path), attribute.uid(), null, null));
    return ua.read(0, TimestampsToReturn.Neither, what).getResults()[0].value().value();
  }

  String write(NodeId node, Object value) throws UaException {
    return name(
        ua.writeValues(List.of(node), List.of(DataValue.valueOnly(new Variant(value)))).get(0));
  }

  String call(NodeId object, NodeId method, Object... arguments) throws UaException {
    Variant[] inputs = Stream.of(arguments).map(Variant::new).toArray(Variant[]::new);
    return name(
        ua.call(List.of(new CallMethodRequest(object, method, inputs)))
            .getResults()[0]
            .getStatusCode());
  }

  /** Calls a method by its instance's NodeId. */
  String call(String object, String method, Object... arguments) throws UaException {
    return call(id(object), id(object + "/" + method), arguments);
  }

  List<ReferenceDescription> browse(NodeId node, NodeId kind) throws UaException {
    BrowseResult result =
        ua.browse(
            new BrowseDescription(node, BrowseDirection.Forward, kind, true, uint(0), uint(63)));
    return Lists.ofNullable(result.getReferences());
  }

  List<String> children(NodeId node, NodeId kind) throws UaException {
    return browse(node, kind).stream().map(child -> child.getBrowseName().name()).toList();
  }

  HistoryReadResult history(
      String path, HistoryReadDetails details, ByteString point, boolean release)
      throws UaException {
    List<HistoryReadValueId> what =
        List.of(new HistoryReadValueId(id(path), null, QualifiedName.NULL_VALUE, point));
    return ua.historyRead(details, TimestampsToReturn.Source, release, what).getResults()[0];
  }

  <T> T decode(Class<T> type, Object encoded) {
    return type.cast(((ExtensionObject) encoded).decode(ua.getStaticEncodingContext()));
  }

  ExtensionObject encode(UaStructuredType structure) {
    return structure == null
        ? null
        : ExtensionObject.encode(ua.getStaticEncodingContext(), structure);
  }

  @Override
  public void close() {
    ua.disconnectAsync().exceptionally(alreadyGone -> ua).join();
  }
}
