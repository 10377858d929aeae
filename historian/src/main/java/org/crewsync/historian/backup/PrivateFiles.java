package org.crewsync.historian.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.crewsync.core.InputException;
import org.crewsync.core.OwnerOnly;
import org.crewsync.historian.journal.DataDirectory;

/** Copies and removes files that hold personal data and private keys. */
final class PrivateFiles {
  private PrivateFiles() {}

  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** Follows no link. */
  static void deleteAll(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : entries(path)) {
        deleteAll(entry);
      }
    }
    Files.deleteIfExists(path);
  }

  /** Names the very file that failed, where the failure knows it. */
  static InputException explain(Path otherwise, IOException failure) {
    return InputException.of(
        failure instanceof FileSystemException known && known.getFile() != null
            ? Path.of(known.getFile())
            : otherwise,
        failure);
  }

  /**
   * Copies to a new file for its owner alone, on disk by the return. Gives the checksum of what was
   * read.
   */
  static String copy(Path from, Path to) throws IOException {
    try (InputStream in = Files.newInputStream(from, LinkOption.NOFOLLOW_LINKS)) {
      createFolders(requireNonNull(to.getParent()));
      try (FileChannel out =
          FileChannel.open(
              to,
              Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
              OwnerOnly.file(to))) {
        String checksum = transfer(in, Channels.newOutputStream(out));
        out.force(true);
        DataDirectory.adopt(to);
        return checksum;
      }
    }
  }

  static void createFolders(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      createFolders(requireNonNull(folder.getParent()));
      DataDirectory.adopt(Files.createDirectory(folder, OwnerOnly.folder(folder)));
    }
  }

  static String transfer(InputStream in, OutputStream out) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(out);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
