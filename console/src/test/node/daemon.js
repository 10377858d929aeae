// Runs the real daemon. Each script's arguments are the command that stands for `crewsync`.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

export const PASSWORD = "correct horse";

const [program, ...fixed] = process.argv.slice(2);

export class Daemon {
  #folder = mkdtempSync(join(tmpdir(), "crewsync-console-"));
  #file = join(this.#folder, "crewsync.json");
  #process;

  /** On free loopback ports. It is killed, and its data removed, when the script ends. */
  static async configure(config) {
    const daemon = new Daemon();
    const [web, opcua] = [await freePort(), await freePort()];
    daemon.url = `http://127.0.0.1:${web}/`;
    daemon.endpoint = `opc.tcp://127.0.0.1:${opcua}`;
    writeFileSync(daemon.#file, JSON.stringify({ "data-dir": ".", ...config, web: { port: web, ...config.web }, opcua: { port: opcua, ...config.opcua } }));
    process.on("SIGTERM", () => process.exit(1));
    process.on("exit", () => {
      daemon.signal("SIGKILL");
      rmSync(daemon.#folder, { recursive: true, force: true, maxRetries: 5 });
    });
    return daemon;
  }

  addUser(name, role) {
    execFileSync(program, [...fixed, "user", "add", name, "--role", role, "--password-stdin", "--config", this.#file], { input: PASSWORD, stdio: "pipe" });
  }

  async start() {
    const env = { CREWSYNC_LOG: "WARN", ...process.env };
    this.#process = spawn(program, [...fixed, "run", this.#file], { env, stdio: ["ignore", "pipe", "inherit"] });
    for await (const line of createInterface(this.#process.stdout)) {
      if (line.startsWith("ready")) return;
    }
    throw new Error("the daemon ended before it was ready");
  }

  signal(name) {
    this.#process?.kill(name);
  }

  async stop() {
    this.signal("SIGTERM");
    await once(this.#process, "exit");
  }

  async crew(id) {
    return (await fetch(`${this.url}api/v1/crews/${id}`)).json();
  }
}

/** As testkit's `Ports` does: an even port below those that connections get, claimed by listening on the one above. */
async function freePort() {
  for (let port = 20_000; port < 32_000; port += 2) {
    try {
      await listen(port + 1);
      await once((await listen(port)).close(), "close");
      return port;
    } catch (fault) {
      if (fault.code !== "EADDRINUSE") throw fault;
    }
  }
  throw new Error("no port is free");
}

async function listen(port) {
  const server = createServer().listen(port, "127.0.0.1").unref();
  await once(server, "listening");
  return server;
}
