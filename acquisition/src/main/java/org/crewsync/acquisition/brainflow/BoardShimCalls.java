package org.crewsync.acquisition.brainflow;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The few calls of BrainFlow's {@code BoardShim} that we use. Only a child process makes them. */
final class BoardShimCalls {
  private static final int LOG_OFF = 6;
  private static final int BUFFER_SAMPLES = 30_000;

  private final Class<?> shim;
  private final Class<?> presets;
  private final Object preset;
  private final Object session;
  private final Method read;
  private final BoardRequest request;

  static URLClassLoader loader(Path jar) throws IOException {
    return new URLClassLoader(
        new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }

  BoardShimCalls(BoardRequest request) throws IOException, ReflectiveOperationException {
    this.request = request;
    ClassLoader loader = loader(Path.of(request.jar()));
    shim = loader.loadClass("brainflow.BoardShim");
    presets = loader.loadClass("brainflow.BrainFlowPresets");
    preset = presets.getField("DEFAULT_PRESET").get(null);
    read = shim.getMethod("get_board_data", presets);
    shim.getMethod("set_log_level", int.class).invoke(null, LOG_OFF);
    Class<?> type = loader.loadClass("brainflow.BrainFlowInputParams");
    Object parameters = type.getConstructor().newInstance();
    for (Map.Entry<String, String> given : request.fields().entrySet()) {
      Field field = type.getField(given.getKey());
      field.set(
          parameters,
          field.getType() == int.class ? Integer.valueOf(given.getValue()) : given.getValue());
    }
    session = shim.getConstructor(int.class, type).newInstance(request.board().id(), parameters);
  }

  Map<String, String> describe() throws ReflectiveOperationException {
    Object description =
        shim.getMethod("get_board_descr", Class.class, int.class, presets)
            .invoke(null, Map.class, request.master(), preset);
    Map<String, String> texts = new HashMap<>();
    ((Map<?, ?>) description)
        .forEach(
            (key, value) -> texts.put(key.toString(), value.toString().replaceAll("[\\[\\]]", "")));
    return texts;
  }

  void start() throws ReflectiveOperationException {
    shim.getMethod("prepare_session").invoke(session);
    for (String command : request.commands()) {
      shim.getMethod("config_board", String.class).invoke(session, command);
    }
    shim.getMethod("start_stream", int.class, String.class).invoke(session, BUFFER_SAMPLES, "");
  }

  /** Takes all that is buffered, by row, then sample. */
  double[][] read() throws ReflectiveOperationException {
    return (double[][]) read.invoke(session, preset);
  }

  /** Also stops the stream, and works where stopping alone fails. */
  void release() throws ReflectiveOperationException {
    shim.getMethod("release_session").invoke(session);
  }
}
