package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import java.math.BigInteger;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.Settings;
import org.crewsync.core.settings.SettingsException;
import org.crewsync.opcua.security.CertificateFiles;
import org.crewsync.opcua.security.TrustList;
import org.crewsync.opcua.security.UserCertificates;
import org.crewsync.opcua.server.Endpoints;
import org.crewsync.supervision.access.Role;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.SignedIdentityToken;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.client.identity.X509IdentityProvider;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A server on loopback, on the terms that any other address gets by default. */
class SecurityTest {
  private static final IdentityProvider VIEWER = new UsernameProvider("viewer", Hmi.PASSWORD);

  @TempDir static Path dataDir;
  private static Rig rig;
  private static TrustList trustList;
  private static Hmi.Credentials trusted;

  @BeforeAll
  static void start() throws Exception {
    rig =
        new Rig(
            dataDir,
            Map.of(
                "allow-anonymous", "false", "allow-unencrypted", "false", "hostname", "localhost"));
    rig.users.add("viewer", Role.VIEWER, Hmi.PASSWORD);
    trustList = new TrustList(dataDir);
    trusted = Hmi.Credentials.selfSigned(Instant.now().plus(Duration.ofDays(30)));
    place("trusted/certs/hmi.der", trusted.certificate().getEncoded());
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss"})
  void aTrustedClientLogsInEncrypted(SecurityPolicy policy) throws UaException {
    assertThat(rig.connect(policy, trusted, VIEWER).value("unit1/Phase")).isEqualTo("baseline");
  }

  @Test
  void discoveryAdvertisesTheHostNameAndOnlyEncryptedEndpointsWithALogIn() throws Exception {
    String dialled = rig.gateway.endpointUrl().replace("localhost", "LOCALHOST") + "/";
    assertThat(DiscoveryClient.getEndpoints(dialled).get())
        .hasSize(3)
        .allSatisfy(
            endpoint -> {
              assertThat(endpoint.getEndpointUrl())
                  .isEqualTo(rig.gateway.endpointUrl())
                  .matches("opc.tcp://localhost:\\d+");
              assertThat(endpoint.getSecurityMode()).isEqualTo(MessageSecurityMode.SignAndEncrypt);
              assertThat(endpoint.getUserIdentityTokens())
                  .extracting(UserTokenPolicy::getTokenType)
                  .containsExactly(UserTokenType.UserName, UserTokenType.Certificate);
              X509Certificate own =
                  CertificateUtil.decodeCertificate(endpoint.getServerCertificate().bytes());
              assertThat(CertificateUtil.getSanUri(own))
                  .contains(endpoint.getServer().getApplicationUri());
            });
  }

  @Test
  void anUnencryptedSessionIsRefusedThoughDiscoveryIsUnencrypted() throws Exception {
    EndpointDescription offered =
        DiscoveryClient.getEndpoints(rig.gateway.endpointUrl()).get().get(0);
    EndpointDescription plain =
        new EndpointDescription(
            offered.getEndpointUrl(),
            offered.getServer(),
            offered.getServerCertificate(),
            MessageSecurityMode.None,
            SecurityPolicy.None.getUri(),
            offered.getUserIdentityTokens(),
            offered.getTransportProfileUri(),
            ubyte(0));
    OpcUaClient client =
        OpcUaClient.create(
            OpcUaClientConfig.builder().setEndpoint(plain).setIdentityProvider(VIEWER).build());
    assertThatThrownBy(client::connect).isInstanceOf(UaException.class);
    client.disconnect();
    assertThat(rig.audit())
        .anyMatch(line -> line.contains("connect refused Bad_SecurityPolicyRejected"));
  }

  @Test
  void noLogInAndAWrongPasswordAreRefusedAndThePasswordIsNotRecorded() throws Exception {
    IdentityProvider nobody =
        (endpoint, nonce) ->
            new SignedIdentityToken(
                new AnonymousIdentityToken("anonymous"), new SignatureData(null, null));
    assertThat(connect(trusted, nobody)).isEqualTo("Bad_IdentityTokenInvalid");
    assertThat(connect(trusted, new UsernameProvider("viewer", "hunter2hunter2")))
        .isEqualTo("Bad_UserAccessDenied");
    assertThat(rig.audit())
        .anyMatch(line -> line.startsWith("anonymous activate-session refused"))
        .anyMatch(line -> line.startsWith("viewer log-in refused"))
        .noneMatch(line -> line.contains("hunter2"));
  }

  @Test
  void anUnknownCertificateIsRefusedUntilItIsTrustedAndOnceItIsRemoved() throws Exception {
    Hmi.Credentials stranger = Hmi.Credentials.selfSigned(Instant.now().plus(Duration.ofDays(30)));
    String thumbprint = CertificateFiles.thumbprint(stranger.certificate());
    assertThat(connect(stranger, VIEWER)).isEqualTo("Bad_SecurityChecksFailed");
    assertThat(rig.audit())
        .anyMatch(line -> line.contains("connect refused") && line.contains(thumbprint));
    assertThat(statusOf(thumbprint)).containsExactly(TrustList.Status.REJECTED);

    trustList.trust(trustList.find(thumbprint.substring(0, 8).toUpperCase(Locale.ROOT)));
    assertThat(statusOf(thumbprint)).containsExactly(TrustList.Status.TRUSTED);
    assertThat(connect(stranger, VIEWER)).isEqualTo("Good");

    trustList.remove(thumbprint);
    assertThat(connect(stranger, VIEWER)).isEqualTo("Bad_SecurityChecksFailed");
  }

  @Test
  void aUsersCertificateLogsInUntilItOrItsUserIsRemoved() throws Exception {
    Hmi.Credentials card = Hmi.Credentials.selfSigned(Instant.now().plus(Duration.ofDays(30)));
    String thumbprint = CertificateFiles.thumbprint(card.certificate());
    IdentityProvider holder =
        new X509IdentityProvider(card.certificate(), card.keys().getPrivate());
    assertThat(connect(trusted, holder)).isEqualTo("Bad_IdentityTokenRejected");

    trustList.trustAsUser(trustList.find(thumbprint), "viewer");
    assertThat(statusOf(thumbprint)).containsExactly(TrustList.Status.USER);
    assertThat(connect(card, VIEWER)).as("as a client's").isEqualTo("Bad_SecurityChecksFailed");
    assertThat(
            connect(
                trusted, new X509IdentityProvider(card.certificate(), trusted.keys().getPrivate())))
        .isEqualTo("Bad_IdentityTokenInvalid");
    Hmi hmi = rig.connect(SecurityPolicy.Basic256Sha256, trusted, holder);
    assertThat(hmi.call("unit1", "Mark", "as a viewer")).isEqualTo("Bad_UserAccessDenied");
    assertThat(rig.audit())
        .anyMatch(line -> line.startsWith("viewer log-in done certificate " + thumbprint));

    trustList.remove(thumbprint);
    assertThat(Hmi.outcome(() -> hmi.status("unit1/Phase"))).isEqualTo("Bad_UserAccessDenied");
    hmi.close();
    trustList.trustAsUser(card.certificate(), "viewer");
    new UserCertificates(dataDir).removeAllOf("viewer");
    assertThat(connect(trusted, holder)).isEqualTo("Bad_IdentityTokenRejected");
  }

  @Test
  void anExpiredCertificateIsRefusedThoughItIsTrusted() throws Exception {
    Hmi.Credentials expired = Hmi.Credentials.selfSigned(Instant.now().minusSeconds(60));
    Path file = place("trusted/certs/old.der", expired.certificate().getEncoded());
    assertThat(connect(expired, VIEWER)).isEqualTo("Bad_CertificateTimeInvalid");
    assertThat(statusOf(CertificateFiles.thumbprint(expired.certificate())))
        .containsExactly(TrustList.Status.UNUSABLE);
    assertThat(rig.audit())
        .anyMatch(
            line ->
                line.contains("connect refused") && line.contains("Bad_CertificateTimeInvalid"));
    assertThatThrownBy(() -> trustList.trust(TrustList.read(file)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ran out");
  }

  @Test
  void aTrustedAuthorityVouchesForItsClientsUntilItRevokesThem() throws Exception {
    Authority authority = new Authority();
    Hmi.Credentials client =
        new Hmi.Credentials(trusted.keys(), authority.issue(trusted.certificate()));
    place("trusted/certs/plant.der", authority.certificate.getEncoded());
    assertThat(connect(client, VIEWER)).isEqualTo("Bad_CertificateRevocationUnknown");
    assertThat(statusOf(CertificateFiles.thumbprint(authority.certificate)))
        .containsExactly(TrustList.Status.UNUSABLE);
    assertThat(trustList.trust(client.certificate()).remark())
        .contains("no current revocation list");
    place(
        "trusted/crl/plant.crl",
        authority.revoke(authority.certificate.getSerialNumber().add(BigInteger.TEN)));
    assertThat(connect(client, VIEWER)).isEqualTo("Good");
    for (X509Certificate each : List.of(authority.certificate, client.certificate())) {
      assertThat(statusOf(CertificateFiles.thumbprint(each)))
          .containsExactly(TrustList.Status.TRUSTED);
    }
    place("trusted/crl/plant.crl", authority.revoke(client.certificate().getSerialNumber()));
    assertThat(connect(client, VIEWER)).isEqualTo("Bad_SecurityChecksFailed");
    assertThat(statusOf(CertificateFiles.thumbprint(client.certificate())))
        .containsExactly(TrustList.Status.UNUSABLE);
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, , , opc.tcp://127.0.0.1:4840, true, true",
    "::1, , , opc.tcp://[::1]:4840, true, true",
    "192.0.2.1, , , opc.tcp://192.0.2.1:4840, false, false",
    "192.0.2.1, true, , opc.tcp://192.0.2.1:4840, true, false",
    "192.0.2.1, , true, opc.tcp://192.0.2.1:4840, false, true"
  })
  void onlyLoopbackIsOpenByDefault(
      String bind,
      Boolean allowAnonymous,
      Boolean allowUnencrypted,
      String url,
      boolean anonymous,
      boolean plain) {
    OpcUaSettings settings =
        new OpcUaSettings(
            true,
            bind,
            4840,
            null,
            List.of(),
            allowAnonymous,
            allowUnencrypted,
            null,
            Settings.defaults(OpcUaSettings.Limits.class));
    Set<EndpointConfig> configs =
        Endpoints.of(settings, Endpoints.resolve(bind), 4840).configs(trusted.certificate());
    assertThat(configs).map(EndpointConfig::getEndpointUrl).containsOnly(url);
    assertThat(
            configs.stream().anyMatch(config -> config.getSecurityPolicy() == SecurityPolicy.None))
        .isEqualTo(plain);
    assertThat(
            configs.stream()
                .anyMatch(config -> config.getSecurityMode() == MessageSecurityMode.Sign))
        .isEqualTo(plain);
    assertThat(
            configs.stream()
                .flatMap(config -> config.getTokenPolicies().stream())
                .anyMatch(token -> token.getTokenType() == UserTokenType.Anonymous))
        .isEqualTo(anonymous);
  }

  @ParameterizedTest
  @CsvSource({"bind, 0.0.0.0:4840", "hostname, opc.tcp://plant", "port, 70000"})
  void aBadSettingIsNamed(String key, String value) {
    assertThatThrownBy(() -> Settings.bind(OpcUaSettings.class, Map.of(key, value)))
        .isInstanceOf(SettingsException.class)
        .hasMessageStartingWith(key + ": ");
  }

  private static Stream<TrustList.Status> statusOf(String thumbprint) {
    return trustList.list().stream()
        .filter(entry -> entry.thumbprint().equals(thumbprint))
        .map(TrustList.Entry::status);
  }

  private static String connect(Hmi.Credentials credentials, IdentityProvider identity)
      throws Exception {
    return Hmi.outcome(
        () ->
            rig.connect(SecurityPolicy.Basic256Sha256, credentials, identity)
                .status("unit1/Phase"));
  }

  private static Path place(String name, byte[] bytes) {
    Path file = dataDir.resolve("pki").resolve(name);
    CertificateFiles.write(file, bytes, false);
    return file;
  }
}
