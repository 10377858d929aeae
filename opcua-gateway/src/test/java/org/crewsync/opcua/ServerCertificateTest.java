package org.crewsync.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.crewsync.core.InputException;
import org.crewsync.opcua.security.ServerCertificate;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerCertificateTest {
  private final Instant now = Instant.now();

  @TempDir Path dataDir;
  private final List<String> made = new ArrayList<>();

  @Test
  void isMadeOnceWithAKeyThatOnlyItsOwnerCanRead() throws IOException {
    ServerCertificate first = open("::1", now);
    assertThat(open("0:0:0:0:0:0:0:1", now.plus(Duration.ofDays(1_000))).certificate())
        .isEqualTo(first.certificate());
    assertThat(made).hasSize(1);
    if (dataDir.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(dataDir.resolve("pki/own/server.key"))))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void isMadeAnewForAnotherHostAndOnceItHasRunOut() {
    ServerCertificate first = open("plant-a", now);
    ServerCertificate moved = open("plant-b", now);
    Instant later = now.plus(Duration.ofDays(6 * 365));
    ServerCertificate renewed = open("PLANT-B", later);

    assertThat(CertificateUtil.getSanDnsNames(moved.certificate()))
        .containsExactly("plant-b", "localhost", "127.0.0.1");
    assertThat(renewed.certificate().getNotAfter()).isAfter(later);
    assertThat(renewed.applicationUri()).isEqualTo(first.applicationUri());
    assertThat(made).hasSize(3);
    assertThat(made.get(1)).endsWith("it is not for the host plant-b");
  }

  @Test
  void thePlantsOwnIsNeverReplaced() throws Exception {
    X509Certificate issued = new Authority().issue(open("plant-a", now).certificate());
    String pem =
        "-----BEGIN CERTIFICATE-----\r\n"
            + Base64.getMimeEncoder().encodeToString(issued.getEncoded())
            + "\r\n-----END CERTIFICATE-----\r\n";
    Files.writeString(ServerCertificate.file(dataDir), "\uFEFF" + pem);

    assertThat(open("plant-b", now.plus(Duration.ofDays(9))).certificate()).isEqualTo(issued);
  }

  @Test
  void damagedAndMismatchedFilesAreNamedAndLeftAlone() throws Exception {
    open("plant-a", now);
    Path certificate = ServerCertificate.file(dataDir);
    Files.write(certificate, Hmi.Credentials.selfSigned(now).certificate().getEncoded());
    assertRefused("server.der: it does not belong to server.key");
    Files.writeString(certificate, "junk");
    assertRefused("server.der: not a certificate");
    Files.writeString(certificate.resolveSibling("server.key"), "");
    assertRefused("server.key: not an RSA key");
    assertThat(certificate).hasContent("junk");
  }

  private void assertRefused(String message) {
    assertThatThrownBy(() -> open("plant-a", now))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private ServerCertificate open(String host, Instant when) {
    return ServerCertificate.open(dataDir, List.of(host), List.of(), when, made::add);
  }
}
