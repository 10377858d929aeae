package org.crewsync.daemon.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import org.crewsync.core.Text;
import org.crewsync.opcua.security.TrustList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cert list|trust|remove}. A running daemon follows the change at the next connection. */
@Command(name = "cert", description = "Lists and trusts the certificates of OPC UA clients.")
public final class CertCommand {
  @Spec private @Nullable CommandSpec spec;

  @Command(
      name = "list",
      description =
          "Lists the server's, the trusted and the rejected certificates: status, SHA-1 thumbprint, expiry and subject.")
  void list(@Mixin ConfigOptions config) {
    for (TrustList.Entry entry : trustList(config).list()) {
      String expiry =
          (entry.expires().isBefore(Instant.now()) ? "expired " : "until ") + entry.expires();
      out()
          .println(
              String.join(
                  "\t",
                  entry.status().toString(),
                  entry.thumbprint(),
                  expiry,
                  Text.oneLine(entry.subject())));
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
      @Mixin ConfigOptions config) {
    TrustList certificates = trustList(config);
    boolean isThumbprint = which.matches("[\\p{XDigit}: ]*");
    report(
        "Trusted", isThumbprint ? certificates.trust(which) : certificates.trust(Path.of(which)));
  }

  @Command(name = "remove", description = "Stops trusting a certificate, from its next connection.")
  void remove(
      @Parameters(paramLabel = "THUMBPRINT") String thumbprint, @Mixin ConfigOptions config) {
    report("Removed", trustList(config).remove(thumbprint));
  }

  private void report(String done, TrustList.Entry entry) {
    out().println(done + " " + entry.thumbprint() + ", " + Text.oneLine(entry.subject()) + ".");
  }

  private static TrustList trustList(ConfigOptions config) {
    return new TrustList(config.load().dataDir());
  }

  private PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }
}
