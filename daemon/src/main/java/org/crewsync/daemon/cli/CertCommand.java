package org.crewsync.daemon.cli;

import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.daemon.config.Configuration;
import org.crewsync.opcua.security.TrustList;
import org.crewsync.supervision.access.UserStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cert list|trust|remove}. A running daemon follows the change at the next connection. */
@Command(
    name = "cert",
    description = "Lists and trusts the certificates of OPC UA clients and users.")
public final class CertCommand extends CliCommand {
  @Command(
      name = "list",
      description =
          "Lists the server's, the trusted, the users' and the rejected certificates: status, SHA-1 thumbprint, expiry, subject, and whose it is or why it is unusable.")
  void list(@Mixin ConfigOptions config) {
    for (TrustList.Entry entry : new TrustList(config.load().dataDir()).list()) {
      String expiry =
          (entry.expires().isBefore(Instant.now()) ? "expired " : "until ") + entry.expires();
      out()
          .println(
              String.join(
                      "\t",
                      entry.status().toString(),
                      entry.thumbprint(),
                      expiry,
                      Text.oneLine(entry.subject()))
                  + (entry.remark().isEmpty() ? "" : "\t" + Text.oneLine(entry.remark())));
    }
  }

  @Command(
      name = "trust",
      description = "Trusts a client that was rejected, or a certificate in a file.")
  void trust(
      @Parameters(
              paramLabel = "THUMBPRINT|FILE",
              description =
                  "Eight or more digits of a thumbprint from 'cert list', or a DER or PEM file.")
          String which,
      @Option(
              names = "--user",
              paramLabel = "NAME",
              description = "Lets this user log in with the certificate, in place of a password.")
          @Nullable String user,
      @Mixin ConfigOptions options) {
    Configuration config = options.load();
    TrustList certificates = new TrustList(config.dataDir());
    X509Certificate certificate =
        which.matches("[\\p{XDigit}: ]*")
            ? certificates.find(which)
            : TrustList.read(Path.of(which));
    if (user != null && !new UserStore(config.dataDir()).list().containsKey(user)) {
      throw new InputException("there is no user " + Text.quote(user) + ": see 'user list'");
    }
    TrustList.Entry entry =
        user == null
            ? certificates.trust(certificate)
            : certificates.trustAsUser(certificate, user);
    String what = describe(entry) + (user == null ? "" : ", as the user " + user);
    out().println("Trusted " + what + ".");
    CommandAudit.record(config, "trust-certificate", what);
    if (entry.status() == TrustList.Status.UNUSABLE) {
      warn("it will still be refused: " + entry.remark());
    }
  }

  @Command(name = "remove", description = "Stops trusting a certificate, from its next connection.")
  void remove(
      @Parameters(
              paramLabel = "THUMBPRINT",
              description = "Eight or more of its digits, from 'cert list'.")
          String thumbprint,
      @Mixin ConfigOptions options) {
    Configuration config = options.load();
    String what = describe(new TrustList(config.dataDir()).remove(thumbprint));
    out().println("Removed " + what + ".");
    CommandAudit.record(config, "remove-certificate", what);
  }

  private static String describe(TrustList.Entry entry) {
    return entry.thumbprint() + ", " + Text.oneLine(entry.subject());
  }
}
