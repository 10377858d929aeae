package org.crewsync.opcua.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.util.IPAddress;
import org.crewsync.core.InputException;
import org.crewsync.opcua.node.CrewNamespace;
import org.crewsync.supervision.access.SelfSignedCertificate;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's key and certificate. One that crewsync made is made anew, with the same key and
 * ApplicationUri, when it has run out or lacks a name that the settings give. The plant's own is
 * never touched.
 */
public record ServerCertificate(KeyPair keys, List<X509Certificate> chain) {
  private static final Logger LOG = LoggerFactory.getLogger(ServerCertificate.class);
  private static final String SUBJECT = "O=crewsync,CN=crewsync";
  private static final Duration LIFETIME = Duration.ofDays(5 * 365);
  private static final Duration NOTICE = Duration.ofDays(90);
  private static final String KEY_START = "-----BEGIN PRIVATE KEY-----";
  private static final String KEY_END = "-----END PRIVATE KEY-----";

  public static Path file(Path dataDir) {
    return dataDir.resolve("pki/own/server.der");
  }

  /**
   * Loads the certificate, or makes one.
   *
   * @param names the hosts that it must hold
   * @param others those that a new one holds besides
   * @param onMade is told why, if one is made
   */
  public static ServerCertificate open(
      Path dataDir, List<String> names, List<String> others, Instant now, Consumer<String> onMade) {
    Path file = file(dataDir);
    Path keyFile = file.resolveSibling("server.key");
    boolean exists = Files.exists(file);
    KeyPair keys = exists || Files.exists(keyFile) ? readKeys(keyFile) : makeKeys(keyFile);
    String uri = "urn:crewsync:server:" + UUID.randomUUID();
    String why = "there was none";
    if (exists) {
      ServerCertificate present = new ServerCertificate(keys, CertificateFiles.certificates(file));
      why = present.fault(file, names, now);
      if (why.isEmpty()) {
        return present;
      }
      uri = present.applicationUri();
      LOG.warn("Making a new OPC UA certificate, which clients must trust again: {}", why);
    }
    List<String> hosts =
        Stream.of(names, others, List.of("localhost", "127.0.0.1"))
            .flatMap(List::stream)
            .distinct()
            .toList();
    X509Certificate made = SelfSignedCertificate.sign(keys, SUBJECT, uri, hosts, now, LIFETIME);
    CertificateFiles.write(file, CertificateFiles.encoded(made), false);
    onMade.accept(CertificateFiles.thumbprint(made) + ", because " + why);
    return new ServerCertificate(keys, List.of(made));
  }

  public X509Certificate certificate() {
    return chain.get(0);
  }

  /** Clients refuse a server whose ApplicationUri differs from its certificate's. */
  public String applicationUri() {
    return CertificateUtil.getSanUri(certificate()).orElseThrow();
  }

  /** Why a new one must be made; empty if this one is to be used. */
  private String fault(Path file, List<String> names, Instant now) {
    X509Certificate certificate = certificate();
    if (!Arrays.equals(certificate.getPublicKey().getEncoded(), keys.getPublic().getEncoded())) {
      throw new InputException(
          file + ": it does not belong to server.key; delete it to have one made");
    }
    if (CertificateUtil.getSanUri(certificate)
        .filter(uri -> !uri.equals(CrewNamespace.URI))
        .isEmpty()) {
      throw new InputException(file + ": it needs a URI of its own among its alternative names");
    }
    Instant until = certificate.getNotAfter().toInstant();
    String fault = "";
    List<String> lacking = names.stream().filter(name -> !holds(name)).toList();
    if (now.isAfter(until) || now.isBefore(certificate.getNotBefore().toInstant())) {
      fault = "it is valid only from " + certificate.getNotBefore().toInstant() + " to " + until;
    } else if (!lacking.isEmpty()) {
      fault = "it is not for the host " + String.join(" or ", lacking);
    } else if (now.plus(NOTICE).isAfter(until)) {
      LOG.warn("The OPC UA certificate {} runs out at {}", file, until);
    }
    if (fault.isEmpty()
        || new X500Name(SUBJECT)
            .equals(X500Name.getInstance(certificate.getIssuerX500Principal().getEncoded()))) {
      return fault;
    }
    LOG.warn("Clients may refuse the OPC UA certificate {}: {}", file, fault);
    return "";
  }

  public boolean holds(String hostname) {
    return IPAddress.isValid(hostname)
        ? CertificateUtil.getSanIpAddresses(certificate()).stream()
            .map(ServerCertificate::address)
            .anyMatch(address(hostname)::equals)
        : CertificateUtil.getSanDnsNames(certificate()).stream()
            .anyMatch(hostname::equalsIgnoreCase);
  }

  /** One address can be spelled in several ways. */
  private static GeneralName address(String text) {
    return new GeneralName(GeneralName.iPAddress, text);
  }

  private static KeyPair makeKeys(Path file) {
    KeyPair keys = SelfSignedCertificate.newKeys();
    String pem = SelfSignedCertificate.pem("PRIVATE KEY", keys.getPrivate().getEncoded());
    CertificateFiles.write(file, pem.getBytes(UTF_8), true);
    return keys;
  }

  private static KeyPair readKeys(Path file) {
    Matcher pem =
        Pattern.compile(KEY_START + "([^-]*)" + KEY_END)
            .matcher(new String(CertificateFiles.read(file), UTF_8));
    try {
      KeyFactory rsa = KeyFactory.getInstance("RSA");
      if (pem.find()
          && rsa.generatePrivate(
                  new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))))
              instanceof RSAPrivateCrtKey key) {
        return new KeyPair(
            rsa.generatePublic(new RSAPublicKeySpec(key.getModulus(), key.getPublicExponent())),
            key);
      }
    } catch (GeneralSecurityException | IllegalArgumentException unreadable) {
      LOG.debug("{} cannot be decoded", file, unreadable);
    }
    throw new InputException(file + ": not an RSA key in PEM that starts with " + KEY_START);
  }
}
