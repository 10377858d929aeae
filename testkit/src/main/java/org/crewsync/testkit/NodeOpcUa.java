package org.crewsync.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The scripts that drive node-opcua, the independent OPC UA client. */
public final class NodeOpcUa {
  private NodeOpcUa() {}

  /**
   * A script of the gateway's tests, to run in a folder. Skips the test if Node is missing.
   *
   * @param wrapper a command that runs the rest of its arguments, or nothing
   */
  public static ProcessBuilder script(
      Path folder, List<String> wrapper, String name, String password, String... arguments) {
    Path checkout = Prerequisites.checkout();
    List<String> command = new ArrayList<>(wrapper);
    command.add(Prerequisites.program("node").toString());
    Prerequisites.require(
        Files.exists(checkout.resolve("node_modules/node-opcua-client")), "needs npm ci");
    command.add(checkout.resolve("opcua-gateway/src/test/node").resolve(name).toString());
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    // The library keeps its certificate in the user's configuration folder.
    Stream.of("HOME", "XDG_CONFIG_HOME", "APPDATA")
        .forEach(variable -> builder.environment().put(variable, folder.toString()));
    builder.environment().put("HMI_PASSWORD", password);
    return builder;
  }
}
