package org.crewsync.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletionException;
import org.crewsync.testkit.Prerequisites;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void runningOutOfMemoryIsExplainedWithALargerHeap(boolean inAnotherThread) {
    StringWriter starved =
        new StringWriter() {
          @Override
          public void write(String text, int offset, int length) {
            OutOfMemoryError full = new OutOfMemoryError("planted");
            if (inAnotherThread) {
              throw new CompletionException(full);
            }
            throw full;
          }
        };
    StringWriter err = new StringWriter();
    String config = Prerequisites.checkout().resolve("config/cha-lee.yaml").toString();

    int status = Main.run(new PrintWriter(starved), new PrintWriter(err), "check", config);

    assertThat(status).isEqualTo(1);
    assertThat(err.toString())
        .startsWith("crewsync: out of memory; allow more with JAVA_OPTS=-Xmx");
    long gigabytes = Long.parseLong(err.toString().replaceAll("\\D", ""));
    assertThat(gigabytes << 30).isGreaterThan(Runtime.getRuntime().maxMemory());
  }
}
