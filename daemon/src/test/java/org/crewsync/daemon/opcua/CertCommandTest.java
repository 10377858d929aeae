package org.crewsync.daemon.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.series.CrewEvent;
import org.crewsync.daemon.cli.CertCommand;
import org.crewsync.daemon.cli.UserCommand;
import org.crewsync.historian.History;
import org.crewsync.historian.Query;
import org.crewsync.supervision.access.Role;
import org.crewsync.supervision.access.UserStore;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CertCommandTest {
  @TempDir Path folder;

  /** What the command prints, or the message of the bad input that it meets. */
  static String cert(Path config, String... arguments) {
    StringWriter out = new StringWriter();
    new CommandLine(new CertCommand())
        .setOut(new PrintWriter(out, true))
        .setExecutionExceptionHandler(
            (fault, command, parsed) -> {
              out.append(
                  fault instanceof InputException
                      ? fault.getMessage()
                      : "unexpected " + fault.getClass());
              return 2;
            })
        .execute(
            Stream.concat(Stream.of(arguments), Stream.of("--config", config.toString()))
                .toArray(String[]::new));
    return out.toString();
  }

  @Test
  void trustsAFileListsItAndRemovesIt() throws Exception {
    Path config = Files.writeString(folder.resolve("crewsync.yaml"), "data-dir: data");
    byte[] der =
        new SelfSignedCertificateBuilder(SelfSignedCertificateGenerator.generateRsaKeyPair(2_048))
            .setCommonName("HMI\u001b[2J")
            .setApplicationUri("urn:example:hmi")
            .build()
            .getEncoded();
    String thumbprint =
        HexFormat.of().formatHex(java.security.MessageDigest.getInstance("SHA-1").digest(der));
    assertThat(cert(config, "list")).isEmpty();

    assertThat(cert(config, "trust", Files.write(folder.resolve("hmi.der"), der).toString()))
        .startsWith("Trusted " + thumbprint);
    assertThat(cert(config, "list"))
        .startsWith("trusted\t" + thumbprint + "\tuntil ")
        .doesNotContain("\u001b")
        .hasLineCount(1);
    assertThat(cert(config, "remove", thumbprint.substring(0, 8)))
        .startsWith("Removed " + thumbprint);
    assertThat(cert(config, "list")).isEmpty();

    String file = folder.resolve("hmi.der").toString();
    assertThat(cert(config, "trust", file, "--user", "ss")).startsWith("there is no user 'ss'");
    new UserStore(folder.resolve("data"), 1_000).add("ss", Role.VIEWER, "correct horse");
    assertThat(cert(config, "trust", file, "--user", "ss")).contains("as the user ss");
    assertThat(cert(config, "list")).startsWith("user\t" + thumbprint).contains("\tlogs in as ss");
    new CommandLine(new UserCommand()).execute("remove", "ss", "--config", config.toString());
    assertThat(cert(config, "list")).isEmpty();

    List<CrewEvent> audit = new ArrayList<>();
    History.open(folder.resolve("data")).events(Query.ALL, audit::add);
    assertThat(audit)
        .filteredOn(event -> event.comment().startsWith(thumbprint))
        .map(CrewEvent::name)
        .containsExactly("trust-certificate", "remove-certificate", "trust-certificate");
  }

  @Test
  void saysWhatIsWrongWithTheArgument() throws IOException {
    Path config = Files.writeString(folder.resolve("crewsync.yaml"), "data-dir: data");
    assertThat(cert(config, "trust", "ab12")).contains("too short");
    assertThat(cert(config, "trust", "AB:12:CD:34")).startsWith("no rejected certificate");
    assertThat(cert(config, "remove", "ab12cd34")).startsWith("no trusted certificate");
    assertThat(cert(config, "trust", "missing.der"))
        .isEqualTo("missing.der: no such file or folder");
    assertThat(cert(config, "trust", config.toString()))
        .endsWith("not a certificate in DER or PEM");
  }
}
