package org.crewsync.opcua.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.Optional;
import org.crewsync.core.InputException;
import org.crewsync.supervision.access.SelfSignedCertificate;

/**
 * The certificates with which users log in. Each is a file in {@code pki/users}, named by its
 * thumbprint: a line with the format's version and the user's name, and then the certificate.
 */
public final class UserCertificates {
  private static final String HEADER = "crewsync-user-certificate 1 ";

  private final Path folder;

  public UserCertificates(Path dataDir) {
    folder = dataDir.resolve("pki/users");
  }

  /** So that someone who is later given the same name does not inherit them. */
  public void removeAllOf(String user) {
    CertificateFiles.folder(folder).keySet().stream()
        .filter(file -> userIn(file).equals(Optional.of(user)))
        .forEach(CertificateFiles::delete);
  }

  Path folder() {
    return folder;
  }

  Path add(X509Certificate certificate, String user) {
    String pem = SelfSignedCertificate.pem("CERTIFICATE", CertificateFiles.encoded(certificate));
    CertificateFiles.write(file(certificate), (HEADER + user + "\n" + pem).getBytes(UTF_8), false);
    return file(certificate);
  }

  /** Whom a certificate stands for, whether or not it is in date. */
  Optional<String> userOf(X509Certificate certificate) {
    Path file = file(certificate);
    try {
      return Files.exists(file) && CertificateFiles.certificates(file).contains(certificate)
          ? userIn(file)
          : Optional.empty();
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<String> userIn(Path file) {
    return new String(CertificateFiles.read(file), UTF_8)
        .lines()
        .findFirst()
        .filter(line -> line.startsWith(HEADER))
        .map(line -> line.substring(HEADER.length()).strip());
  }

  private Path file(X509Certificate certificate) {
    return folder.resolve(CertificateFiles.thumbprint(certificate) + ".pem");
  }
}
