package org.crewsync.console.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.crewsync.console.WebSettings;
import org.crewsync.core.InputException;
import org.crewsync.supervision.access.SelfSignedCertificate;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the server's certificate and key from PEM files, which it makes if none are given. */
public final class Tls {
  private static final Logger LOG = LoggerFactory.getLogger(Tls.class);
  private static final int LARGEST_FILE_BYTES = 1 << 20;

  private Tls() {}

  public static SslContextFactory.Server of(
      WebSettings settings, List<String> names, Path dataDir) {
    Path certificate =
        settings.certificate() != null ? settings.certificate() : selfSigned(dataDir, names);
    Path keyFile = Objects.requireNonNullElse(settings.privateKey(), certificate);
    try {
      List<X509Certificate> chain = chain(certificate);
      PrivateKey key = key(keyFile);
      if (!belongTogether(key, chain.get(0))) {
        throw new InputException(
            keyFile + " is not the key of the first certificate in " + certificate);
      }
      if (chain.get(0).getNotAfter().toInstant().isBefore(Instant.now())) {
        LOG.warn("{} has expired, and browsers will say so", certificate);
      }
      LOG.info(
          "The console's certificate has the SHA-256 fingerprint {}",
          HexFormat.ofDelimiter(":")
              .withUpperCase()
              .formatHex(MessageDigest.getInstance("SHA-256").digest(chain.get(0).getEncoded())));
      String password = Logins.newSecret(); // The store never leaves memory, but must have one.
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry("web", key, password.toCharArray(), chain.toArray(Certificate[]::new));
      SslContextFactory.Server tls = new SslContextFactory.Server();
      tls.setKeyStore(store);
      tls.setKeyStorePassword(password);
      return tls;
    } catch (GeneralSecurityException | IOException e) {
      throw new InputException(certificate + " and its key cannot be used: " + e.getMessage(), e);
    }
  }

  /** The PEM file with a certificate and its key, which is made once. */
  public static Path selfSigned(Path dataDir, List<String> names) {
    Path file = dataDir.resolve("web-certificate.pem");
    if (Files.exists(file)) {
      return file;
    }
    KeyPair keys = SelfSignedCertificate.newKeys();
    List<String> hosts =
        Stream.concat(names.stream(), SelfSignedCertificate.machineAddresses().stream())
            .distinct()
            .toList();
    X509Certificate made =
        SelfSignedCertificate.sign(
            keys, "CN=crewsync console", "", hosts, Instant.now(), Duration.ofDays(3_650));
    try {
      // A temporary file can be read by its owner alone.
      Path draft = Files.createTempFile(Files.createDirectories(dataDir), "web", ".tmp");
      Files.writeString(
          draft,
          SelfSignedCertificate.pem("CERTIFICATE", made.getEncoded())
              + SelfSignedCertificate.pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
      return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw InputException.of(file, e);
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static List<X509Certificate> chain(Path file) throws GeneralSecurityException {
    List<X509Certificate> chain = new ArrayList<>();
    for (Object part : parts(file)) {
      if (part instanceof X509CertificateHolder holder) {
        chain.add(new JcaX509CertificateConverter().getCertificate(holder));
      }
    }
    if (chain.isEmpty()) {
      throw new InputException(file + " holds no PEM certificate");
    }
    return chain;
  }

  private static PrivateKey key(Path file) throws IOException {
    for (Object part : parts(file)) {
      if ((part instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : part)
          instanceof PrivateKeyInfo info) {
        return new JcaPEMKeyConverter().getPrivateKey(info);
      }
    }
    throw new InputException(file + " holds no unencrypted PEM private key");
  }

  private static List<Object> parts(Path file) {
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      text = new String(in.readNBytes(LARGEST_FILE_BYTES), UTF_8).replace("\uFEFF", "");
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    List<Object> parts = new ArrayList<>();
    try (PEMParser parser = new PEMParser(new StringReader(text))) {
      for (Object part = parser.readObject(); part != null; part = parser.readObject()) {
        parts.add(part);
      }
    } catch (IOException | IllegalStateException | IllegalArgumentException e) {
      throw new InputException(file + " is not a valid PEM file", e);
    }
    return parts;
  }

  /** Else the daemon would start, and every handshake fail. */
  private static boolean belongTogether(PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC", "ECDSA" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    try {
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(signed);
    } catch (GeneralSecurityException otherKind) {
      return false;
    }
  }
}
