package org.crewsync.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.crewsync.console.security.Exposure;
import org.crewsync.console.security.Tls;
import org.crewsync.core.InputException;
import org.crewsync.core.settings.Settings;
import org.crewsync.supervision.access.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Everything here listens on loopback; other addresses are only reasoned about. */
class ExposureTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, false, , false, true",
    "::1, false, , false, true",
    "127.0.0.1, false, false, false, false",
    "0.0.0.0, false, , true, false",
    "0.0.0.0, true, , false, false",
    "0.0.0.0, false, true, true, true"
  })
  void theNetworkNeedsEncryptionAndLogInUnlessOptedOutByName(
      String bind, boolean unencrypted, Boolean anonymous, boolean encrypted, boolean reads) {
    Map<String, Object> keys =
        new HashMap<>(Map.of("bind", bind, "allow-unencrypted", unencrypted));
    if (anonymous != null) {
      keys.put("allow-anonymous", anonymous);
    }

    Exposure exposure = Exposure.of(Settings.bind(WebSettings.class, keys));

    assertThat(List.of(exposure.encrypted(), exposure.anonymousReads()))
        .containsExactly(encrypted, reads);
  }

  @Test
  void aPortInUseIsSaidInOneLine() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> new Plant(dir, Map.of("port", taken.getLocalPort())))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("port " + taken.getLocalPort(), "web.port");
    }
  }

  @Test
  void servesTlsWithASecureCookie() throws Exception {
    Path pem = Tls.selfSigned(dir, List.of("localhost"));
    String first = Files.readString(pem);
    assertThat(Tls.selfSigned(dir, List.of("localhost"))).hasContent(first);

    try (Plant plant =
        new Plant(dir, Map.of("certificate", pem.toString(), "private-key", pem.toString()))) {
      plant.users.add("lead", Role.SUPERVISOR, Plant.PASSWORD);
      Client client = new Client(plant.console.url(), trusting(pem), Map.of());

      assertThat(plant.console.url()).startsWith("https://127.0.0.1:");
      assertThat(client.json("healthz").get("status").asText()).isEqualTo("ok");
      assertThat(
              client
                  .tryLogIn("lead", Plant.PASSWORD)
                  .headers()
                  .firstValue("Set-Cookie")
                  .orElseThrow())
          .startsWith("__Host-")
          .endsWith("; Path=/; HttpOnly; SameSite=Strict; Secure");
    }
  }

  @Test
  void aWrongOrUnreadableKeyIsRefusedAtTheStart() throws IOException {
    Path pem = Tls.selfSigned(dir.resolve("a"), List.of("localhost"));
    Map<Path, String> keys =
        Map.of(
            Tls.selfSigned(dir.resolve("b"), List.of("localhost")), "is not the key of",
            Files.writeString(dir.resolve("text"), "hello"), "holds no unencrypted PEM private key",
            Files.writeString(dir.resolve("cut"), Files.readString(pem).substring(0, 200)),
                "not a valid PEM file",
            dir.resolve("absent"), "no such file");

    keys.forEach(
        (key, words) ->
            assertThatThrownBy(
                    () ->
                        new Plant(
                            dir,
                            Map.of("certificate", pem.toString(), "private-key", key.toString())))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(key.toString(), words));
  }

  private static HttpClient trusting(Path pem) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    try (InputStream in = Files.newInputStream(pem)) {
      store.setCertificateEntry(
          "console", CertificateFactory.getInstance("X.509").generateCertificate(in));
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return HttpClient.newBuilder().sslContext(context).build();
  }
}
