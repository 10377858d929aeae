package org.crewsync.supervision.access;

import static org.bouncycastle.asn1.x509.KeyPurposeId.id_kp_clientAuth;
import static org.bouncycastle.asn1.x509.KeyPurposeId.id_kp_serverAuth;

import java.io.IOException;
import java.math.BigInteger;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** Makes the certificates of the OPC UA server and the console, as OPC UA Part 6 wants them. */
public final class SelfSignedCertificate {
  private static final int USES =
      KeyUsage.digitalSignature
          | KeyUsage.nonRepudiation
          | KeyUsage.keyEncipherment
          | KeyUsage.dataEncipherment
          | KeyUsage.keyCertSign;

  private SelfSignedCertificate() {}

  public static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2_048);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /**
   * A certificate that is valid from the day before {@code now}, for clocks that are behind.
   *
   * @param uri an OPC UA ApplicationUri, or empty
   * @param hosts names and addresses
   */
  public static X509Certificate sign(
      KeyPair keys, String subject, String uri, List<String> hosts, Instant now, Duration life) {
    List<GeneralName> names = new ArrayList<>();
    if (!uri.isEmpty()) {
      names.add(new GeneralName(GeneralName.uniformResourceIdentifier, uri));
    }
    for (String host : hosts) {
      // Some OPC UA clients look for even an address among the DNS names.
      if (!host.contains(":")) {
        names.add(new GeneralName(GeneralName.dNSName, host));
      }
      if (IPAddress.isValid(host)) {
        names.add(new GeneralName(GeneralName.iPAddress, host));
      }
    }
    try {
      JcaX509ExtensionUtils ids = new JcaX509ExtensionUtils();
      return new JcaX509CertificateConverter()
          .getCertificate(
              new JcaX509v3CertificateBuilder(
                      new X500Name(subject),
                      new BigInteger(127, new SecureRandom()),
                      Date.from(now.minus(Duration.ofDays(1))),
                      Date.from(now.plus(life)),
                      new X500Name(subject),
                      keys.getPublic())
                  .addExtension(Extension.basicConstraints, false, new BasicConstraints(false))
                  .addExtension(Extension.keyUsage, false, new KeyUsage(USES))
                  .addExtension(
                      Extension.extendedKeyUsage,
                      false,
                      new ExtendedKeyUsage(new KeyPurposeId[] {id_kp_clientAuth, id_kp_serverAuth}))
                  .addExtension(
                      Extension.subjectAlternativeName,
                      false,
                      new GeneralNames(names.toArray(GeneralName[]::new)))
                  .addExtension(
                      Extension.authorityKeyIdentifier,
                      false,
                      ids.createAuthorityKeyIdentifier(keys.getPublic()))
                  .addExtension(
                      Extension.subjectKeyIdentifier,
                      false,
                      ids.createSubjectKeyIdentifier(keys.getPublic()))
                  .build(new JcaContentSignerBuilder("SHA256withRSA").build(keys.getPrivate())));
    } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
      throw new IllegalStateException("cannot make a certificate", e);
    }
  }

  /** This machine's IPv4 addresses now. Those of IPv6 are left out, since they come and go. */
  public static List<String> machineAddresses() {
    try {
      return NetworkInterface.networkInterfaces()
          .flatMap(NetworkInterface::inetAddresses)
          .filter(Inet4Address.class::isInstance)
          .map(InetAddress::getHostAddress)
          .toList();
    } catch (SocketException none) {
      return List.of();
    }
  }

  /** One block of PEM, of a kind such as {@code CERTIFICATE} or {@code PRIVATE KEY}. */
  public static String pem(String kind, byte[] der) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(kind, body, kind);
  }
}
