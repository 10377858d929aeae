package org.crewsync.opcua.security;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultServerCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.FileBasedCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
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
    /** A user logs in with it. */
    USER,
    /** It is trusted or a user's, but would be refused all the same. */
    UNUSABLE,
    REJECTED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One certificate. Its subject is whatever the client wrote there.
   *
   * @param remark why it is unusable, or whose it is; else empty
   */
  public record Entry(
      Status status, String thumbprint, String subject, Instant expires, String remark) {}

  private record Kept(Status status, Path file, X509Certificate certificate) {}

  private final Path dataDir;
  private final Path trusted;
  private final Path rejected;
  private final UserCertificates users;

  public TrustList(Path dataDir) {
    this.dataDir = dataDir;
    trusted = dataDir.resolve("pki/trusted/certs");
    rejected = dataDir.resolve("pki/rejected");
    users = new UserCertificates(dataDir);
  }

  /** The server's own certificate, those that are trusted, then those that were turned away. */
  public List<Entry> list() {
    List<Kept> all = new ArrayList<>();
    Path own = ServerCertificate.file(dataDir);
    if (Files.exists(own)) {
      all.add(new Kept(Status.SERVER, own, CertificateFiles.certificates(own).get(0)));
    }
    all.addAll(kept(Status.TRUSTED));
    all.addAll(kept(Status.USER));
    all.addAll(kept(Status.REJECTED));
    // One certificate may serve a client and its user alike.
    Set<X509Certificate> seen = new HashSet<>();
    return all.stream()
        .filter(each -> seen.add(each.certificate()) || each.status() == Status.USER)
        .map(this::entry)
        .toList();
  }

  /** The first certificate in a file of DER or PEM. */
  public static X509Certificate read(Path file) {
    return CertificateFiles.certificates(file).get(0);
  }

  /** One that has been seen, named by eight or more of its thumbprint's first digits. */
  public X509Certificate find(String thumbprint) {
    return copies(thumbprint, "rejected", Status.REJECTED, Status.TRUSTED, Status.USER)
        .get(0)
        .certificate();
  }

  /** Trusts a client, or an authority's clients. */
  public Entry trust(X509Certificate certificate) {
    requireUnexpired(certificate);
    Path file = trusted.resolve(CertificateFiles.thumbprint(certificate) + ".der");
    CertificateFiles.write(file, CertificateFiles.encoded(certificate), false);
    return admitted(new Kept(Status.TRUSTED, file, certificate));
  }

  /** Lets whoever holds the certificate's key log in as a user. */
  public Entry trustAsUser(X509Certificate certificate, String user) {
    requireUnexpired(certificate);
    return admitted(new Kept(Status.USER, users.add(certificate, user), certificate));
  }

  /** Stops trusting a client's or a user's certificate, and deletes the file that holds it. */
  public Entry remove(String thumbprint) {
    List<Kept> copies = copies(thumbprint, "trusted", Status.TRUSTED, Status.USER);
    Entry entry = entry(copies.get(0));
    copies.forEach(copy -> CertificateFiles.delete(copy.file()));
    return entry;
  }

  /** The user who may log in with a certificate now. */
  Optional<String> userOf(X509Certificate certificate) {
    return ownFault(certificate).isEmpty() ? users.userOf(certificate) : Optional.empty();
  }

  void keepRejected(X509Certificate certificate) {
    try {
      FileBasedCertificateQuarantine.create(rejected).addRejectedCertificate(certificate);
    } catch (IOException e) {
      LOG.warn("A rejected certificate cannot be kept in {}: {}", rejected, e.toString());
    }
  }

  /** Throws unless the chain leads to a trusted certificate, and is in date and not revoked. */
  public void validate(List<X509Certificate> chain, @Nullable String applicationUri)
      throws UaException {
    try {
      validator(FileBasedCertificateQuarantine.create(rejected))
          .validateCertificateChain(chain, applicationUri, null);
    } catch (IOException | InputException unreadable) {
      LOG.error("No OPC UA client certificate can be checked: {}", unreadable.getMessage());
      throw new UaException(StatusCodes.Bad_SecurityChecksFailed, unreadable);
    }
  }

  private CertificateValidator validator(CertificateQuarantine quarantine) {
    MemoryTrustListManager lists = new MemoryTrustListManager();
    lists.setTrustedCertificates(kept(Status.TRUSTED).stream().map(Kept::certificate).toList());
    lists.setIssuerCertificates(
        CertificateFiles.folder(dataDir.resolve("pki/issuers/certs")).values().stream()
            .flatMap(List::stream)
            .toList());
    lists.setTrustedCrls(revocationLists());
    return new DefaultServerCertificateValidator(lists, CHECKS, quarantine);
  }

  private List<X509CRL> revocationLists() {
    return CertificateFiles.revocationLists(dataDir.resolve("pki/trusted/crl"));
  }

  private Entry entry(Kept kept) {
    X509Certificate certificate = kept.certificate();
    String fault = "";
    String remark = "";
    if (kept.status() == Status.TRUSTED) {
      fault = clientFault(certificate);
    } else if (kept.status() == Status.USER) {
      Optional<String> user = users.userOf(certificate);
      fault =
          user.isEmpty()
              ? kept.file() + " is damaged, or from a newer crewsync"
              : ownFault(certificate);
      remark = user.map(name -> "logs in as " + name).orElse("");
    }
    return new Entry(
        fault.isEmpty() ? kept.status() : Status.UNUSABLE,
        CertificateFiles.thumbprint(certificate),
        certificate.getSubjectX500Principal().getName(),
        certificate.getNotAfter().toInstant(),
        fault.isEmpty() ? remark : fault);
  }

  /** Why a connection with a trusted certificate would be refused; empty if it would not. */
  private String clientFault(X509Certificate certificate) {
    String fault = ownFault(certificate);
    if (!fault.isEmpty()) {
      return fault;
    }
    try {
      if (CertificateUtil.getSanUri(certificate).isPresent()) {
        validator(new MemoryCertificateQuarantine())
            .validateCertificateChain(List.of(certificate), null, null);
        return "";
      } else if (certificate.getBasicConstraints() < 0) {
        return "it names no ApplicationUri; if it is a user's, trust it with --user";
      }
      boolean listed =
          revocationLists().stream()
              .filter(
                  list ->
                      list.getIssuerX500Principal().equals(certificate.getSubjectX500Principal()))
              .anyMatch(
                  list ->
                      list.getNextUpdate() != null
                          && list.getNextUpdate().toInstant().isAfter(Instant.now()));
      return listed ? "" : "this authority has no current revocation list in pki/trusted/crl";
    } catch (InputException unreadable) {
      return String.valueOf(unreadable.getMessage());
    } catch (UaException refusal) {
      long status = refusal.getStatusCode().value();
      if (status == StatusCodes.Bad_CertificateRevocationUnknown
          || status == StatusCodes.Bad_CertificateIssuerRevocationUnknown) {
        return "its authority has no current revocation list in pki/trusted/crl";
      }
      return status == StatusCodes.Bad_SecurityChecksFailed
          ? "it is revoked, or its authority is missing from pki/issuers/certs"
          : SessionUsers.name(status) + ", " + refusal.getMessage();
    }
  }

  private static String ownFault(X509Certificate certificate) {
    Instant from = certificate.getNotBefore().toInstant();
    if (Instant.now().isBefore(from)) {
      return "it is not valid before " + from;
    } else if (Instant.now().isAfter(certificate.getNotAfter().toInstant())) {
      return "it has run out";
    }
    return certificate.getBasicConstraints() >= 0
            || certificate.getPublicKey() instanceof RSAPublicKey
        ? ""
        : "its key is not RSA";
  }

  private static void requireUnexpired(X509Certificate certificate) {
    Instant expires = certificate.getNotAfter().toInstant();
    if (expires.isBefore(Instant.now())) {
      throw new InputException(
          "the certificate of %s ran out at %s: give the client a new one"
              .formatted(Text.quote(certificate.getSubjectX500Principal().getName()), expires));
    }
  }

  private Entry admitted(Kept admitted) {
    kept(Status.REJECTED).stream()
        .filter(each -> each.certificate().equals(admitted.certificate()))
        .forEach(each -> CertificateFiles.delete(each.file()));
    return entry(admitted);
  }

  private List<Kept> kept(Status status) {
    List<Kept> kept = new ArrayList<>();
    CertificateFiles.folder(
            status == Status.TRUSTED ? trusted : status == Status.USER ? users.folder() : rejected)
        .forEach(
            (file, chain) ->
                chain.forEach(certificate -> kept.add(new Kept(status, file, certificate))));
    return kept;
  }

  /** The copies of the one certificate that is meant. */
  private List<Kept> copies(String typed, String kind, Status... among) {
    String prefix = typed.replaceAll("[\\s:]", "").toLowerCase(Locale.ROOT);
    if (prefix.length() < SHORTEST_PREFIX) {
      throw new InputException(
          Text.quote(typed)
              + " is too short: give "
              + SHORTEST_PREFIX
              + " or more digits of the thumbprint");
    }
    List<Kept> found =
        Stream.of(among)
            .flatMap(status -> kept(status).stream())
            .filter(each -> CertificateFiles.thumbprint(each.certificate()).startsWith(prefix))
            .toList();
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
}
