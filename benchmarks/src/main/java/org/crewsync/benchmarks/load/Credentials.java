package org.crewsync.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.crewsync.supervision.access.SelfSignedCertificate;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;

/** A certificate and a log-in, as an HMI beyond loopback needs them. */
final class Credentials {
  private static final String USER = "hmi";
  private static final String URI = "urn:crewsync:benchmark";

  private final String password = UUID.randomUUID().toString();
  private final KeyPair keys = SelfSignedCertificate.newKeys();
  private final X509Certificate certificate =
      SelfSignedCertificate.sign(
          keys, "CN=benchmark", URI, List.of("localhost"), Instant.now(), Duration.ofDays(2));

  /** Adds the user and trusts the certificate, with the commands that an administrator uses. */
  void admit(Path launcher, Path config) throws IOException, CertificateEncodingException {
    Path file = Files.write(config.resolveSibling("client.der"), certificate.getEncoded());
    String command = launcher.toString();
    String where = "--config=" + config;
    run(password, command, "user", "add", USER, "--role=viewer", "--password-stdin", where);
    run("", command, "cert", "trust", file.toString(), where);
  }

  OpcUaClient client(String url) throws UaException {
    return OpcUaClient.create(
        url,
        endpoints ->
            endpoints.stream()
                .filter(one -> one.getSecurityMode() == MessageSecurityMode.SignAndEncrypt)
                .filter(
                    one ->
                        SecurityPolicy.Basic256Sha256.getUri().equals(one.getSecurityPolicyUri()))
                .findFirst(),
        transport -> {},
        client ->
            client
                .setApplicationUri(URI)
                .setKeyPair(keys)
                .setCertificate(certificate)
                .setCertificateChain(new X509Certificate[] {certificate})
                .setIdentityProvider(new UsernameProvider(USER, password)));
  }

  private static void run(String input, String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + said);
    }
  }
}
