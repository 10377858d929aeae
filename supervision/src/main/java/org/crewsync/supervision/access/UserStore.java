package org.crewsync.supervision.access;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.crewsync.core.InputException;
import org.crewsync.core.OwnerOnly;
import org.crewsync.core.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The file {@code users} in the data directory: a version line, then a user a line as name, role
 * and password hash. A running daemon sees changes at once.
 */
public final class UserStore {
  static final int LONGEST_PASSWORD = 1_024;

  private static final Logger LOG = LoggerFactory.getLogger(UserStore.class);
  private static final String HEADER = "crewsync-users 1";
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");
  private static final int SHORTEST_PASSWORD = 8;
  private static final long LARGEST_FILE_BYTES = 4 << 20;

  record User(Role role, PasswordHash password) {}

  private final Path file;
  private final int iterations;
  private Map<String, User> cached = Map.of();
  private List<?> cachedStamp = List.of();

  public UserStore(Path dataDir) {
    this(dataDir, PasswordHash.ITERATIONS);
  }

  /**
   * Hashes new passwords with so many iterations. Tests take few, since each log-in repeats them.
   */
  public UserStore(Path dataDir, int iterations) {
    this.file = dataDir.resolve("users");
    this.iterations = iterations;
  }

  /** Adds a user, or gives an existing one a new role and password. Returns whether it is new. */
  public boolean add(String name, Role role, String password) {
    if (!NAME.matcher(name).matches() || name.equalsIgnoreCase(Access.ANONYMOUS)) {
      throw new InputException(
          Text.quote(name)
              + " cannot be a user's name: use up to 64 letters, digits, '.', '_', '@' and '-'");
    }
    if (password.length() < SHORTEST_PASSWORD || password.length() > LONGEST_PASSWORD) {
      throw new InputException(
          "a password has " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD + " characters");
    }
    User user = new User(role, PasswordHash.of(password, iterations));
    return change(users -> users.put(name, user) == null);
  }

  public void remove(String name) {
    if (!change(users -> users.remove(name) != null)) {
      throw new InputException("there is no user " + Text.quote(name));
    }
  }

  /** Each user's role, by name. */
  public Map<String, Role> list() {
    Map<String, Role> roles = new TreeMap<>();
    read().forEach((name, user) -> roles.put(name, user.role()));
    return roles;
  }

  /** While the file cannot be read, there are no users. */
  synchronized Optional<User> find(String name) {
    List<?> stamp = stamp();
    if (!stamp.equals(cachedStamp)) {
      cachedStamp = stamp;
      try {
        cached = read();
      } catch (InputException unreadable) {
        LOG.error("Nobody can log in: {}", unreadable.getMessage());
        cached = Map.of();
      }
    }
    return Optional.ofNullable(cached.get(name));
  }

  /** Takes as long as checking a real user's password, so that time does not give names away. */
  void checkNobody(String password) {
    PasswordHash.of(password, iterations);
  }

  private List<?> stamp() {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return List.of(
          now.lastModifiedTime(),
          now.size(),
          String.valueOf(now.fileKey()),
          Files.isReadable(file));
    } catch (IOException absent) {
      return List.of();
    }
  }

  private Map<String, User> read() {
    List<String> lines;
    try {
      if (Files.size(file) > LARGEST_FILE_BYTES) {
        throw new InputException(file + ": larger than 4 MB, so not a list of users");
      }
      lines = Files.readString(file).replace("\uFEFF", "").lines().toList();
    } catch (NoSuchFileException none) {
      return new TreeMap<>();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    if (lines.isEmpty() || !lines.get(0).strip().equals(HEADER)) {
      throw new InputException(
          file + ":1: expected '" + HEADER + "'; it is damaged, or from a newer crewsync");
    }
    Map<String, User> users = new TreeMap<>();
    for (int i = 1; i < lines.size(); i++) {
      String[] parts = lines.get(i).strip().split("\\s+", -1);
      Optional<User> user = parts.length == 3 ? parse(parts[1], parts[2]) : Optional.empty();
      if (user.isPresent()) {
        users.put(parts[0], user.get());
      } else if (!lines.get(i).isBlank()) {
        throw new InputException(
            file + ":" + (i + 1) + ": expected a name, a role and a password hash");
      }
    }
    return users;
  }

  private static Optional<User> parse(String role, String hash) {
    return Arrays.stream(Role.values())
        .filter(known -> known.toString().equals(role))
        .findFirst()
        .flatMap(known -> PasswordHash.parse(hash).map(password -> new User(known, password)));
  }

  private synchronized boolean change(Predicate<Map<String, User>> edit) {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder, OwnerOnly.folder(folder));
      }
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve("users.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        Map<String, User> users = read();
        boolean result = edit.test(users);
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        users.forEach(
            (name, user) ->
                text.append(name + " " + user.role() + " " + user.password().stored() + "\n"));
        // A temporary file is readable by its owner alone, and the move leaves no half-written
        // state.
        Path fresh = Files.createTempFile(folder, "users", ".new");
        Files.writeString(fresh, text, StandardOpenOption.SYNC);
        // Under sudo, the daemon's own account must still be able to read it.
        if (!Files.getOwner(fresh).equals(Files.getOwner(folder))
            && "root".equals(System.getProperty("user.name"))) {
          Files.setOwner(fresh, Files.getOwner(folder));
          Files.setOwner(folder.resolve("users.lock"), Files.getOwner(folder));
        }
        Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        return result;
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
