// A network link to a server on loopback, which can be cut.
import { once } from "node:events";
import net from "node:net";

export class Link {
  connections = 0;

  /** When positive, the link breaks as the server sends this many more packets. */
  packetsLeft = 0;

  #up = true;

  /** @type {{client: net.Socket, server: net.Socket, dead: boolean}[]} */
  #pairs = [];

  #listener = net.createServer({ noDelay: true });

  /**
   * Returns the URL to dial.
   * @param {string} url the server's
   */
  async open(url) {
    this.#listener.on("connection", (client) => this.#carry(client, Number(new URL(url).port)));
    await once(this.#listener.listen(0, "127.0.0.1"), "listening");
    return `opc.tcp://127.0.0.1:${/** @type {net.AddressInfo} */ (this.#listener.address()).port}`;
  }

  /**
   * From now on all that is sent is lost.
   * @param {"close" | "reset" | "silence"} how the ends are told at once, or the server never is
   */
  cut(how) {
    this.#up = false;
    for (const pair of this.#pairs.filter((each) => !each.dead)) {
      pair.dead = true;
      if (how !== "silence") {
        [pair.client, pair.server].forEach((socket) => (how === "reset" ? socket.resetAndDestroy() : socket.end()));
      }
    }
  }

  mend() {
    this.#up = true;
    this.#pairs.filter((pair) => pair.dead).forEach((pair) => pair.client.end());
  }

  close() {
    this.#listener.close();
    this.#pairs.forEach((pair) => [pair.client, pair.server].forEach((socket) => socket.destroy()));
  }

  /**
   * @param {net.Socket} client
   * @param {number} port
   */
  #carry(client, port) {
    client.on("error", () => {});
    if (!this.#up) {
      client.destroy();
      return;
    }
    this.connections++;
    const server = net.connect({ port, host: "127.0.0.1", noDelay: true }).on("error", () => {});
    const pair = { client, server, dead: false };
    this.#pairs.push(pair);
    client.on("data", (bytes) => pair.dead || server.write(bytes));
    client.on("close", () => pair.dead || server.end());
    server.on("close", () => pair.dead || client.end());
    server.on("data", (bytes) => {
      if (!pair.dead && this.packetsLeft > 0 && --this.packetsLeft === 0) {
        this.cut("silence");
        this.mend();
      } else if (!pair.dead) {
        client.write(bytes);
      }
    });
  }
}
