package org.crewsync.opcua.server;

import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.opcua.OpcUaSettings;
import org.crewsync.opcua.security.ServerCertificate;
import org.crewsync.supervision.access.SelfSignedCertificate;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.transport.TransportProfile;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, what it tells clients to dial, and on what terms it lets them in.
 *
 * @param named the hosts that the settings give, the main one first
 * @param found the other names and addresses at which this machine answers
 */
public record Endpoints(
    InetAddress address,
    int port,
    List<String> named,
    List<String> found,
    boolean allowAnonymous,
    boolean allowUnencrypted,
    boolean allowSignOnly) {
  private static final List<SecurityPolicy> POLICIES =
      List.of(
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep,
          SecurityPolicy.Aes256_Sha256_RsaPss);

  public static Endpoints of(OpcUaSettings settings, InetAddress address, int port) {
    List<String> named = new ArrayList<>(settings.hostNames());
    if (settings.hostname() != null) {
      named.add(0, settings.hostname());
    } else if (named.isEmpty()) {
      named.add(address.isAnyLocalAddress() ? machineName() : settings.bind());
    }
    boolean local = address.isLoopbackAddress();
    boolean unencrypted = requireNonNullElse(settings.allowUnencrypted(), local);
    return new Endpoints(
        address,
        port,
        List.copyOf(named),
        address.isAnyLocalAddress() ? machineAddresses() : List.of(settings.bind()),
        requireNonNullElse(settings.allowAnonymous(), local),
        unencrypted,
        requireNonNullElse(settings.allowSignOnly(), unencrypted));
  }

  public static InetAddress resolve(String bind) {
    try {
      return InetAddress.getByName(bind);
    } catch (UnknownHostException e) {
      throw new InputException("opcua.bind: there is no address " + Text.quote(bind), e);
    }
  }

  /** Without the found hosts that a certificate lacks, at which clients would refuse it. */
  public Endpoints coveredBy(ServerCertificate own) {
    List<String> covered = found.stream().filter(own::holds).toList();
    return new Endpoints(
        address, port, named, covered, allowAnonymous, allowUnencrypted, allowSignOnly);
  }

  public String url() {
    return url(named.get(0));
  }

  /** The URL dialled, if it names one of our hosts, or else the main one. */
  String urlFor(@Nullable String dialled) {
    String host = dialled == null ? null : EndpointUtil.getHost(dialled);
    return hosts()
        .map(this::url)
        .filter(url -> host != null && host.equalsIgnoreCase(EndpointUtil.getHost(url)))
        .findFirst()
        .orElse(url());
  }

  /** They have no path, since a client that leaves one out or gets it wrong is turned away. */
  public Set<EndpointConfig> configs(X509Certificate certificate) {
    Set<EndpointConfig> configs = new LinkedHashSet<>();
    for (String host : hosts().toList()) {
      POLICIES.forEach(
          policy ->
              configs.add(config(host, certificate, policy, MessageSecurityMode.SignAndEncrypt)));
      if (allowSignOnly) {
        POLICIES.forEach(
            policy -> configs.add(config(host, certificate, policy, MessageSecurityMode.Sign)));
      }
      if (allowUnencrypted) {
        configs.add(config(host, certificate, SecurityPolicy.None, MessageSecurityMode.None));
      }
    }
    return configs;
  }

  private EndpointConfig config(
      String host, X509Certificate certificate, SecurityPolicy policy, MessageSecurityMode mode) {
    SecurityPolicy forLogIn =
        policy == SecurityPolicy.None ? SecurityPolicy.Basic256Sha256 : policy;
    EndpointConfig.Builder builder =
        EndpointConfig.newBuilder()
            .setTransportProfile(TransportProfile.TCP_UASC_UABINARY)
            .setBindAddress(address.getHostAddress())
            .setBindPort(port)
            .setHostname(inUrl(host))
            .setPath("")
            .setCertificate(certificate)
            .setSecurityPolicy(policy)
            .setSecurityMode(mode);
    if (allowAnonymous) {
      builder.addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS);
    }
    return builder
        .addTokenPolicy(logIn("password-", UserTokenType.UserName, forLogIn))
        .addTokenPolicy(logIn("certificate-", UserTokenType.Certificate, forLogIn))
        .build();
  }

  private static UserTokenPolicy logIn(String prefix, UserTokenType type, SecurityPolicy policy) {
    return new UserTokenPolicy(prefix + policy.name(), type, null, null, policy.getUri());
  }

  private Stream<String> hosts() {
    Set<String> seen = new HashSet<>();
    return Stream.concat(named.stream(), found.stream())
        .filter(host -> seen.add(host.toLowerCase(Locale.ROOT)));
  }

  private String url(String host) {
    return "opc.tcp://" + inUrl(host) + ":" + port;
  }

  private static String inUrl(String host) {
    return host.contains(":") ? "[" + host + "]" : host;
  }

  private static String machineName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      throw new InputException("this machine's name is not known: set opcua.hostname", e);
    }
  }

  private static List<String> machineAddresses() {
    return Stream.concat(Stream.of("localhost"), SelfSignedCertificate.machineAddresses().stream())
        .toList();
  }
}
