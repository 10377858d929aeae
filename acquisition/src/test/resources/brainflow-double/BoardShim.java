package brainflow;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A stand-in for BrainFlow. Channel c of sample n holds 1000 c + n mod 1000. {@code other_info}
 * names a fault that strikes after half a second, and calls are noted in the file {@code file_aux}.
 */
public class BoardShim {
  private static final int PLAYBACK = -3;
  private static final int CYTON = 0;
  private static final int MUSE = 38;
  private static int logLevel;

  private final int board;
  private final boolean muse;
  private final BrainFlowInputParams params;
  private List<String> lines;
  private long startNanos;
  private int sent;

  // BrainFlow loads its native code with this class. The double does if its jar has been given any.
  static {
    try (InputStream library = BoardShim.class.getResourceAsStream("libBoardController.so")) {
      if (library != null) {
        Path file = Path.of(System.getProperty("jna.tmpdir"), "libBoardController.so");
        Files.copy(library, file);
        System.load(file.toString());
      }
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  public static class Failure extends Exception {
    public int exit_code;

    Failure(int code) {
      exit_code = code;
    }
  }

  public BoardShim(int board, BrainFlowInputParams params) {
    this.board = board;
    this.params = params;
    muse = (board == PLAYBACK ? params.master_board : board) == MUSE;
  }

  public static void set_log_level(int level) {
    logLevel = level;
  }

  public static <T> T get_board_descr(Class<T> type, int board, BrainFlowPresets preset) {
    boolean muse = board == MUSE;
    double rows = muse ? 8 : 32;
    Map<String, Object> map = new HashMap<>();
    map.put("sampling_rate", muse ? 256.0 : 250.0);
    map.put("num_rows", rows);
    map.put("package_num_channel", 0.0);
    map.put("timestamp_channel", rows - 2);
    map.put("marker_channel", rows - 1);
    map.put(
        "eeg_channels",
        IntStream.rangeClosed(1, muse ? 4 : 16).asDoubleStream().boxed().toList());
    if (muse) {
      map.put("eeg_names", "TP9,AF7,AF8,TP10");
      map.put("other_channels", List.of(5.0));
    } else {
      map.put("eeg_names", "Fz,C3,Cz,C4,Pz,PO7,Oz,PO8,F5,F7,F3,F1,F2,F4,F6,F8");
      map.put("battery_channel", 29.0);
    }
    return type.cast(map);
  }

  public void prepare_session() throws Exception {
    System.out.println("Found 00:55:DA:B0:00:01");
    System.err.println("Found 00:55:DA:B0:00:01");
    note("pid " + ProcessHandle.current().pid());
    note("folder " + System.getProperty("jna.tmpdir"));
    note("log " + logLevel + ", serial " + params.serial_number + ", timeout " + params.timeout);
    if (board == CYTON) {
      throw new Failure(2);
    }
    if (params.other_info.equals("17")) {
      throw new Failure(17);
    }
    if (board == PLAYBACK) {
      lines = Files.readAllLines(Path.of(params.file));
    }
  }

  public String config_board(String command) throws Exception {
    note("command " + command);
    return "";
  }

  public void start_stream(int size, String streamer) {
    startNanos = System.nanoTime();
  }

  public double[][] get_board_data(BrainFlowPresets preset) throws Exception {
    double rate = muse ? 256 : 250;
    double elapsed = (System.nanoTime() - startNanos) / 1e9;
    double wall = Instant.now().toEpochMilli() / 1e3;
    int due = (int) (elapsed * rate) / (muse ? 12 : 1) * (muse ? 12 : 1);
    if (params.other_info.equals("crash") && sent >= 120) {
      Runtime.getRuntime().halt(134);
    } else if (params.other_info.equals("hang") && sent >= 120) {
      Thread.sleep(600_000);
    } else if (params.other_info.equals("skip")) {
      sent = sent == 120 && due > 132 ? 132 : sent;
      due = sent <= 120 ? Math.min(due, 120) : due;
    }
    due = lines == null ? due : Math.min(due, lines.size());
    double[][] rows = new double[muse ? 8 : 32][due - sent];
    for (int i = 0; sent < due; i++, sent++) {
      double[] sample = lines == null ? generate(rows.length) : parse(lines.get(sent));
      sample[rows.length - 2] = wall - elapsed + sent / rate;
      for (int row = 0; row < rows.length; row++) {
        rows[row][i] = sample[row];
      }
    }
    return rows;
  }

  private double[] generate(int rows) {
    double[] sample = new double[rows];
    Arrays.setAll(sample, row -> row == 29 ? 80 : 1000 * (row - 1) + sent % 1000);
    sample[0] = muse ? (65_530 + sent / 12) % 65_536 : sent % 256;
    sample[rows - 1] = sent % 100 == 50 ? 7 : 0;
    return sample;
  }

  private static double[] parse(String line) {
    return Arrays.stream(line.split("\t")).mapToDouble(Double::parseDouble).toArray();
  }

  public void release_session() throws Exception {
    note("released");
  }

  private void note(String call) throws Exception {
    if (!params.file_aux.isEmpty()) {
      Files.writeString(Path.of(params.file_aux), call + "\n", CREATE, APPEND);
    }
  }
}
