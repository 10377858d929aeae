package org.crewsync.opcua.server;

import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.cert.X509Certificate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.opcua.OpcUaSettings;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.transport.TransportProfile;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;

/** Where the server listens, what it tells clients to dial, and on what terms it lets them in. */
public record Endpoints(
    InetAddress address,
    int port,
    String hostname,
    boolean allowAnonymous,
    boolean allowUnencrypted) {

  public static Endpoints of(OpcUaSettings settings, InetAddress address, int port) {
    String hostname = settings.hostname();
    if (hostname == null) {
      hostname = address.isAnyLocalAddress() ? machineName() : settings.bind();
    }
    return new Endpoints(
        address,
        port,
        hostname,
        requireNonNullElse(settings.allowAnonymous(), address.isLoopbackAddress()),
        requireNonNullElse(settings.allowUnencrypted(), address.isLoopbackAddress()));
  }

  public static InetAddress resolve(String bind) {
    try {
      return InetAddress.getByName(bind);
    } catch (UnknownHostException e) {
      throw new InputException("opcua.bind: there is no address " + Text.quote(bind), e);
    }
  }

  public String url() {
    return "opc.tcp://" + hostInUrl() + ":" + port;
  }

  /** The names that a client may check the certificate against, the advertised one first. */
  public List<String> certificateNames() {
    return Stream.of(hostname, "localhost", "127.0.0.1").distinct().toList();
  }

  /** They have no path, since a client that leaves one out or gets it wrong is turned away. */
  public Set<EndpointConfig> configs(X509Certificate certificate) {
    Set<EndpointConfig> configs = new LinkedHashSet<>();
    configs.add(config(certificate, SecurityPolicy.Basic256Sha256));
    configs.add(config(certificate, SecurityPolicy.Aes128_Sha256_RsaOaep));
    if (allowUnencrypted) {
      configs.add(config(certificate, SecurityPolicy.None));
    }
    return configs;
  }

  private EndpointConfig config(X509Certificate certificate, SecurityPolicy policy) {
    boolean plain = policy == SecurityPolicy.None;
    SecurityPolicy forPasswords = plain ? SecurityPolicy.Basic256Sha256 : policy;
    EndpointConfig.Builder builder =
        EndpointConfig.newBuilder()
            .setTransportProfile(TransportProfile.TCP_UASC_UABINARY)
            .setBindAddress(address.getHostAddress())
            .setBindPort(port)
            .setHostname(hostInUrl())
            .setPath("")
            .setCertificate(certificate)
            .setSecurityPolicy(policy)
            .setSecurityMode(plain ? MessageSecurityMode.None : MessageSecurityMode.SignAndEncrypt);
    if (allowAnonymous) {
      builder.addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS);
    }
    return builder
        .addTokenPolicy(
            new UserTokenPolicy(
                "password-" + forPasswords.name(),
                UserTokenType.UserName,
                null,
                null,
                forPasswords.getUri()))
        .build();
  }

  private String hostInUrl() {
    return hostname.contains(":") ? "[" + hostname + "]" : hostname;
  }

  private static String machineName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      throw new InputException("this machine's name is not known: set opcua.hostname", e);
    }
  }
}
