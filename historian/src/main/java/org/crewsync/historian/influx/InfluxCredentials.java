package org.crewsync.historian.influx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.Credentials;
import okhttp3.OkHttpClient;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.historian.InfluxSettings;
import org.jspecify.annotations.Nullable;

/** Turns the settings for log-in and TLS into what the HTTP client needs. */
final class InfluxCredentials {
  private static final String KEY = "historian.influxdb.";
  private static final int LONGEST_FILE = 1 << 20;
  private static final Pattern TOKEN = Pattern.compile("[!-~]+");

  private InfluxCredentials() {}

  /** The value of the Authorization header, if there is to be one. */
  static Optional<String> authorization(
      InfluxSettings settings, Function<String, @Nullable String> environment) {
    String username = settings.username();
    if (username != null) {
      return secret("password", settings.passwordEnv(), settings.passwordFile(), environment)
          .map(password -> Credentials.basic(username, password, UTF_8));
    }
    Optional<String> token =
        secret("token", settings.tokenEnv(), settings.tokenFile(), environment).map(String::strip);
    if (token.isPresent() && !TOKEN.matcher(token.get()).matches()) {
      throw new InputException(
          KEY
              + (settings.tokenEnv() != null ? "token-env" : "token-file")
              + ": a token is one word of ASCII");
    }
    return token.map(word -> "Token " + word);
  }

  /** Makes the client trust the certificates in a file, and no others. */
  static void trust(Path caFile, OkHttpClient.Builder client) {
    String problem = KEY + "ca-file: " + caFile + " holds no certificate in PEM or DER form";
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(read("ca-file", caFile)))) {
        store.setCertificateEntry("ca" + store.size(), certificate);
      }
      if (store.size() == 0) {
        throw new InputException(problem);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      client.sslSocketFactory(
          tls.getSocketFactory(), (X509TrustManager) trust.getTrustManagers()[0]);
    } catch (GeneralSecurityException | IOException e) {
      throw new InputException(problem, e);
    }
  }

  private static Optional<String> secret(
      String name,
      @Nullable String variable,
      @Nullable Path file,
      Function<String, @Nullable String> environment) {
    if (variable != null) {
      String value = environment.apply(variable);
      if (value == null || value.isEmpty()) {
        throw new InputException(
            KEY + name + "-env: the environment variable " + Text.quote(variable) + " is not set");
      }
      return Optional.of(value);
    }
    if (file == null) {
      return Optional.empty();
    }
    String line = new String(read(name + "-file", file), UTF_8).lines().findFirst().orElse("");
    if (line.isEmpty()) {
      throw new InputException(KEY + name + "-file: the first line of " + file + " is empty");
    }
    return Optional.of(line);
  }

  /** Without the byte order mark that some editors add. */
  private static byte[] read(String key, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LONGEST_FILE);
      byte[] mark = "\ufeff".getBytes(UTF_8);
      boolean marked = Arrays.equals(Arrays.copyOf(bytes, mark.length), mark);
      return marked ? Arrays.copyOfRange(bytes, mark.length, bytes.length) : bytes;
    } catch (IOException e) {
      throw new InputException(KEY + key + ": " + InputException.of(file, e).getMessage(), e);
    }
  }
}
