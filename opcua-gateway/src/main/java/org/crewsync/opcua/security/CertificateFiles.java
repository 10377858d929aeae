package org.crewsync.opcua.security;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and writes the files beneath the data directory's {@code pki}. */
public final class CertificateFiles {
  private static final Logger LOG = LoggerFactory.getLogger(CertificateFiles.class);
  private static final int LARGEST_BYTES = 4 << 20;

  private CertificateFiles() {}

  /** The SHA-1 of the whole certificate, which is what OPC UA clients show. */
  public static String thumbprint(X509Certificate certificate) {
    return HexFormat.of().formatHex(DigestUtil.sha1(encoded(certificate)));
  }

  static byte[] encoded(X509Certificate certificate) {
    try {
      return certificate.getEncoded();
    } catch (CertificateException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** One certificate or a chain, as DER or PEM. */
  static List<X509Certificate> certificates(Path file) {
    byte[] bytes = read(file);
    // The JDK skips a line of text before the first marker, but not a byte-order mark.
    int skip = bytes.length > 3 && bytes[0] == (byte) 0xef ? 3 : 0;
    try {
      List<X509Certificate> chain =
          CertificateUtil.decodeCertificates(Arrays.copyOfRange(bytes, skip, bytes.length));
      if (!chain.isEmpty()) {
        return chain;
      }
    } catch (UaException unreadable) {
      LOG.debug("{} cannot be decoded", file, unreadable);
    }
    throw new InputException(file + ": not a certificate in DER or PEM");
  }

  /** A list that cannot be read is an error, since skipping it would let revoked clients in. */
  static List<X509CRL> revocationLists(Path folder) {
    List<X509CRL> lists = new ArrayList<>();
    for (Path file : files(folder)) {
      try {
        lists.add(
            (X509CRL)
                java.security.cert.CertificateFactory.getInstance("X.509")
                    .generateCRL(new ByteArrayInputStream(read(file))));
      } catch (GeneralSecurityException e) {
        throw new InputException(file + ": not a revocation list in DER or PEM", e);
      }
    }
    return lists;
  }

  /** The certificates of each file in a folder, without the files that hold none. */
  static Map<Path, List<X509Certificate>> folder(Path folder) {
    Map<Path, List<X509Certificate>> found = new LinkedHashMap<>();
    for (Path file : files(folder)) {
      try {
        found.put(file, certificates(file));
      } catch (InputException unusable) {
        LOG.warn("Skipping {}", Text.oneLine(String.valueOf(unusable.getMessage())));
      }
    }
    return found;
  }

  static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
      if (bytes.length > LARGEST_BYTES) {
        throw new InputException(file + ": larger than 4 MB, so not a certificate or a key");
      }
      return bytes;
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** Writes all or nothing. A secret is its owner's alone from the first byte. */
  public static void write(Path file, byte[] bytes, boolean secret) {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    try {
      Files.createDirectories(folder);
      Path fresh =
          secret
              ? Files.createTempFile(folder, ".", ".new")
              : Files.createFile(folder.resolve("." + UUID.randomUUID() + ".new"));
      Files.write(fresh, bytes, StandardOpenOption.SYNC);
      Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private static List<Path> files(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }
}
