package org.crewsync.acquisition.brainflow;

import java.nio.file.Path;
import java.util.Optional;
import org.crewsync.core.Text;

/** What BrainFlow's failures mean to the user. Only a child process uses it. */
record BoardErrors(BoardRequest request, Path folder) {
  private static final int GENERAL_ERROR = 17;

  /** Why the library that this board needs besides BrainFlow's own does not load. */
  Optional<String> driverProblem() {
    return request.board().driverLibrary().flatMap(this::problem);
  }

  String explain(Throwable thrown) {
    Throwable cause = thrown;
    while (!(cause instanceof UnsatisfiedLinkError) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof UnsatisfiedLinkError) {
      return problem(NativeLibrary.CORE)
          .orElse("BrainFlow's native code did not load: " + Text.quote(cause.toString()));
    }
    try {
      int code = cause.getClass().getField("exit_code").getInt(cause);
      return meaning(code) + " (BrainFlow error " + code + ")";
    } catch (ReflectiveOperationException e) {
      return "BrainFlow failed with " + Text.quote(cause.toString());
    }
  }

  private Optional<String> problem(String library) {
    return NativeLibrary.problem(Path.of(request.jar()), library, folder);
  }

  private String meaning(int code) {
    return switch (code) {
      case 1, 16 -> "the device or its port is already in use";
      case 2, 3 -> "the port or Bluetooth adapter cannot be opened; check its name and permissions";
      case 4, 5, 6, 18 -> "the device does not answer as it should";
      case 7 ->
          request.board().isNeurosity()
              ? "nothing came to its UDP port; is it on this network, with OSC turned on?"
              : "the device was not found; is it on, in range and not connected elsewhere?";
      case 13 -> "a connection parameter or command is missing or wrong";
      case 14 -> "this BrainFlow does not support the board or a command on this computer";
      case GENERAL_ERROR ->
          request.board().isNeurosity()
              ? "its UDP port cannot be opened; does another headset or program have it?"
              : driverProblem().orElse("the driver failed while it set up the connection");
      default -> "the board could not be used";
    };
  }
}
