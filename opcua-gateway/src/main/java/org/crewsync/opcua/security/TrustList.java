package org.crewsync.opcua.security;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.DefaultServerCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.FileBasedCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The client certificates in a data directory. Its folders are read at each connection, so a
 * running daemon follows a change at once.
 */
public final class TrustList {
  private static final Logger LOG = LoggerFactory.getLogger(TrustList.class);
  private static final int SHORTEST_PREFIX = 8;
  private static final Set<ValidationCheck> CHECKS =
      Set.of(ValidationCheck.VALIDITY, ValidationCheck.APPLICATION_URI, ValidationCheck.REVOCATION);

  /** Where a certificate is kept. {@code toString()} is the name in outputs. */
  public enum Status {
    SERVER,
    TRUSTED,
    REJECTED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One certificate. Its subject is whatever the client wrote there. */
  public record Entry(Status status, String thumbprint, String subject, Instant expires) {}

  private record Kept(Status status, Path file, X509Certificate certificate) {
    Entry entry() {
      return new Entry(
          status,
          CertificateFiles.thumbprint(certificate),
          certificate.getSubjectX500Principal().getName(),
          certificate.getNotAfter().toInstant());
    }
  }

  private final Path dataDir;
  private final Path trusted;
  private final Path rejected;

  public TrustList(Path dataDir) {
    this.dataDir = dataDir;
    trusted = dataDir.resolve("pki/trusted/certs");
    rejected = dataDir.resolve("pki/rejected");
  }

  /** The server's own certificate, those that are trusted, then those that were turned away. */
  public List<Entry> list() {
    List<Kept> all = new ArrayList<>();
    Path own = ServerCertificate.file(dataDir);
    if (Files.exists(own)) {
      all.add(new Kept(Status.SERVER, own, CertificateFiles.certificates(own).get(0)));
    }
    all.addAll(kept(Status.TRUSTED));
    all.addAll(kept(Status.REJECTED));
    Set<X509Certificate> seen = new HashSet<>();
    return all.stream().filter(each -> seen.add(each.certificate())).map(Kept::entry).toList();
  }

  /** Trusts the first certificate in a file of DER or PEM. */
  public Entry trust(Path file) {
    return trust(CertificateFiles.certificates(file).get(0));
  }

  /** Trusts a rejected certificate, named by eight or more of its thumbprint's first digits. */
  public Entry trust(String thumbprint) {
    return trust(
        find(
                thumbprint,
                Stream.concat(kept(Status.REJECTED).stream(), kept(Status.TRUSTED).stream())
                    .toList(),
                "rejected")
            .get(0)
            .certificate());
  }

  /** Stops trusting a certificate, and deletes the file that holds it. */
  public Entry remove(String thumbprint) {
    List<Kept> copies = find(thumbprint, kept(Status.TRUSTED), "trusted");
    copies.forEach(TrustList::delete);
    return copies.get(0).entry();
  }

  /** Throws unless the chain leads to a trusted certificate, and is in date and not revoked. */
  public void validate(List<X509Certificate> chain, @Nullable String applicationUri)
      throws UaException {
    try {
      MemoryTrustListManager lists = new MemoryTrustListManager();
      lists.setTrustedCertificates(kept(Status.TRUSTED).stream().map(Kept::certificate).toList());
      lists.setIssuerCertificates(
          CertificateFiles.folder(dataDir.resolve("pki/issuers/certs")).values().stream()
              .flatMap(List::stream)
              .toList());
      lists.setTrustedCrls(CertificateFiles.revocationLists(dataDir.resolve("pki/trusted/crl")));
      new DefaultServerCertificateValidator(
              lists, CHECKS, FileBasedCertificateQuarantine.create(rejected))
          .validateCertificateChain(chain, applicationUri, null);
    } catch (IOException | InputException unreadable) {
      LOG.error("No OPC UA client certificate can be checked: {}", unreadable.getMessage());
      throw new UaException(StatusCodes.Bad_SecurityChecksFailed, unreadable);
    }
  }

  private Entry trust(X509Certificate certificate) {
    Path file = trusted.resolve(CertificateFiles.thumbprint(certificate) + ".der");
    Entry entry = new Kept(Status.TRUSTED, file, certificate).entry();
    if (entry.expires().isBefore(Instant.now())) {
      throw new InputException(
          "the certificate of "
              + Text.quote(entry.subject())
              + " ran out at "
              + entry.expires()
              + ": give the client a new one");
    }
    CertificateFiles.write(file, CertificateFiles.encoded(certificate), false);
    kept(Status.REJECTED).stream()
        .filter(each -> each.certificate().equals(certificate))
        .forEach(TrustList::delete);
    return entry;
  }

  private List<Kept> kept(Status status) {
    List<Kept> kept = new ArrayList<>();
    CertificateFiles.folder(status == Status.TRUSTED ? trusted : rejected)
        .forEach(
            (file, chain) ->
                chain.forEach(certificate -> kept.add(new Kept(status, file, certificate))));
    return kept;
  }

  /** The copies of the one certificate that is meant. */
  private static List<Kept> find(String typed, List<Kept> among, String kind) {
    String prefix = typed.replaceAll("[\\s:]", "").toLowerCase(Locale.ROOT);
    if (prefix.length() < SHORTEST_PREFIX) {
      throw new InputException(
          Text.quote(typed)
              + " is too short: give "
              + SHORTEST_PREFIX
              + " or more digits of the thumbprint");
    }
    List<Kept> found =
        among.stream().filter(each -> each.entry().thumbprint().startsWith(prefix)).toList();
    long count = found.stream().map(Kept::certificate).distinct().count();
    if (count != 1) {
      throw new InputException(
          (count == 0 ? "no " : "more than one ")
              + kind
              + " certificate has the thumbprint "
              + Text.quote(typed)
              + ": see 'cert list'");
    }
    return found;
  }

  private static void delete(Kept kept) {
    try {
      Files.deleteIfExists(kept.file());
    } catch (IOException e) {
      throw InputException.of(kept.file(), e);
    }
  }
}
