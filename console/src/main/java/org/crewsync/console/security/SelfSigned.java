package org.crewsync.console.security;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.crewsync.core.InputException;

/** The certificate that is made once, for a console on the network that has been given none. */
public final class SelfSigned {
  private static final Duration LIFE = Duration.ofDays(3_650);

  private SelfSigned() {}

  /** The PEM file with the certificate and its key. */
  public static Path in(Path dataDir, List<String> names) {
    Path file = dataDir.resolve("web-certificate.pem");
    if (Files.notExists(file)) {
      try {
        // A temporary file can be read by its owner alone.
        Path draft = Files.createTempFile(Files.createDirectories(dataDir), "web", ".tmp");
        Files.writeString(draft, pem(names));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw InputException.of(file, e);
      }
    }
    return file;
  }

  private static String pem(List<String> names) throws IOException {
    StringWriter text = new StringWriter();
    try (JcaPEMWriter out = new JcaPEMWriter(text)) {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      KeyPair keys = generator.generateKeyPair();
      X500Name subject = new X500Name("CN=crewsync console");
      Instant now = Instant.now();
      GeneralName[] alternatives =
          Stream.concat(
                  names.stream().map(name -> new GeneralName(GeneralName.dNSName, name)),
                  Stream.of(new GeneralName(GeneralName.iPAddress, "127.0.0.1")))
              .toArray(GeneralName[]::new);
      out.writeObject(
          new JcaX509v3CertificateBuilder(
                  subject,
                  new BigInteger(Logins.newSecret().substring(0, 30), 16),
                  Date.from(now.minus(Duration.ofDays(1))),
                  Date.from(now.plus(LIFE)),
                  subject,
                  keys.getPublic())
              .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(alternatives))
              .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
      out.writeObject(new JcaPKCS8Generator(keys.getPrivate(), null));
    } catch (GeneralSecurityException | OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }
}
