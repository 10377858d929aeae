package org.crewsync.opcua.server;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.security.Security;
import java.security.cert.X509Certificate;
import java.time.Duration;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.crewsync.opcua.OpcUaSettings;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.opcua.security.ServerCertificate;
import org.crewsync.opcua.security.SessionUsers;
import org.crewsync.opcua.security.TrustList;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateGroup;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.BuildInfo;

/** Milo's configuration, from ours. */
public final class ServerConfig {
  private static final String PRODUCT = "crewsync";
  private static final int MOST_NODES = 20_000;

  private ServerConfig() {}

  public static OpcUaServerConfig of(
      OpcUaSettings.Limits limits,
      Endpoints endpoints,
      ServerCertificate own,
      TrustList trustList,
      SessionUsers users,
      String version) {
    return OpcUaServerConfig.builder()
        .setApplicationName(LocalizedText.english(PRODUCT))
        .setApplicationUri(own.applicationUri())
        .setProductUri(CrewNamespace.URI)
        .setBuildInfo(
            new BuildInfo(
                CrewNamespace.URI, PRODUCT, PRODUCT, version, version, DateTime.NULL_VALUE))
        .setEndpoints(endpoints.configs(own.certificate()))
        .setCertificateManager(certificates(own, trustList, users))
        .setIdentityValidator(users.validator())
        .setLimits(new MiloLimits(limits))
        .build();
  }

  private static CertificateManager certificates(
      ServerCertificate own, TrustList trustList, SessionUsers users) {
    CertificateValidator validator =
        (chain, applicationUri, hostnames) -> {
          addBouncyCastle();
          try {
            trustList.validate(chain, applicationUri);
          } catch (UaException refusal) {
            throw users.refuse(chain.get(0), refusal);
          }
        };
    // Milo asks a group's trust list and factory only for remote management, which is not offered.
    CertificateGroup group =
        new DefaultApplicationGroup(
            new MemoryTrustListManager(), new MemoryCertificateStore(), null, validator);
    try {
      group.updateCertificate(
          NodeIds.RsaSha256ApplicationCertificateType,
          own.keys(),
          own.chain().toArray(X509Certificate[]::new));
    } catch (Exception impossible) {
      throw new IllegalStateException(impossible);
    }
    return new DefaultCertificateManager(new MemoryCertificateQuarantine(), group);
  }

  /**
   * Milo asks for the algorithms of Aes256_Sha256_RsaPss by Bouncy Castle's names. Loading that is
   * slow, so it waits for the first client with a certificate.
   */
  private static synchronized void addBouncyCastle() {
    if (Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
      Security.addProvider(new BouncyCastleProvider());
    }
  }

  private record MiloLimits(OpcUaSettings.Limits ours) implements OpcUaServerConfigLimits {
    @Override
    public UInteger getMaxSessions() {
      return uint(ours.sessions());
    }

    @Override
    public UInteger getMaxSubscriptions() {
      return uint(ours.subscriptions());
    }

    @Override
    public UInteger getMaxSubscriptionsPerSession() {
      return getMaxSubscriptions();
    }

    @Override
    public UInteger getMaxMonitoredItems() {
      return uint(ours.monitoredItems());
    }

    @Override
    public Double getMinPublishingInterval() {
      return 50.0;
    }

    /**
     * Milo gives this to a client that asks for less, which is owed the fastest (Part 4, 5.13.2).
     */
    @Override
    public Double getDefaultPublishingInterval() {
      return getMinPublishingInterval();
    }

    @Override
    public Double getMaxPublishingInterval() {
      return (double) Duration.ofMinutes(5).toMillis();
    }

    /** Some collectors register or read all their tags in one request. */
    @Override
    public UInteger getMaxNodesPerRegisterNodes() {
      return uint(MOST_NODES);
    }

    @Override
    public UInteger getMaxNodesPerRead() {
      return uint(MOST_NODES);
    }

    @Override
    public UInteger getMaxNodesPerTranslateBrowsePathsToNodeIds() {
      return uint(MOST_NODES);
    }

    @Override
    public UInteger getMaxMonitoredItemsPerCall() {
      return uint(MOST_NODES);
    }

    /** So that a subscription outlasts a short cut of its link, whatever the client asked for. */
    @Override
    public Double getMinSubscriptionLifetime() {
      return (double) Duration.ofMinutes(1).toMillis();
    }

    /** A crashed client's subscriptions count against the limit for this long. */
    @Override
    public Double getMaxSubscriptionLifetime() {
      return (double) Duration.ofMinutes(30).toMillis();
    }

    /** Bytes: room for the longest password that a user can have, in any script. */
    @Override
    public UInteger getMaxPasswordLength() {
      return uint(4_096);
    }
  }
}
