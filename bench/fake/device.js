// One fake ANAFI on free loopback ports. It takes one controller, and answers at once.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import { Link } from "./link.js";
import * as messages from "./messages.js";

export const LOOPBACK = "127.0.0.1";
const { COMMAND, FLYING_STATE } = messages;

export class Device {
  /** By command id: `(command, arrivedMs) => void`. Other commands are only acknowledged. */
  handlers = new Map([
    [COMMAND.allStates, () => this.#sendStates()],
    [COMMAND.allSettings, () => this.#sendSettings()],
  ]);
  #socket = createSocket("udp4");
  link = new Link(this.#socket);
  ports;
  #servers = [];
  #connections = new Set();

  async open(serial, httpPort) {
    this.link.onCommand = (id, command, arrivedMs) => this.handlers.get(id)?.(command, arrivedMs);
    // A controller that has left shows as a refused datagram.
    this.#socket.on("error", () => {});
    await once(this.#socket.bind(0, LOOPBACK), "listening");
    const port = await this.#listen((connection) => this.#shakeHands(connection));
    const announcement = JSON.stringify({ "model.id": "0x0914", serial, name: serial, port });
    const discoveryPort = await this.#listen((connection) => connection.write(`${announcement}\0`));
    this.ports = { port, discoveryPort, httpPort };
    return this;
  }

  close() {
    this.#socket.close();
    for (const server of this.#servers) server.close();
    for (const connection of this.#connections) connection.destroy();
  }

  async #listen(onConnection) {
    const server = createServer({ noDelay: true }, (connection) => {
      this.#connections.add(connection.on("error", () => {}));
      onConnection(connection);
    });
    this.#servers.push(server);
    await once(server.listen(0, LOOPBACK), "listening");
    return server.address().port;
  }

  #shakeHands(connection) {
    connection.once("data", (bytes) => {
      const request = JSON.parse(bytes.toString().replace(/\0$/, ""));
      const reply = {
        status: 0,
        c2d_port: this.#socket.address().port,
        proto_v: 3,
        qos_mode: 0,
        discovery_port: this.ports.discoveryPort,
        http_port: this.ports.httpPort,
      };
      this.#socket.connect(Number(request.d2c_port), LOOPBACK, () => connection.write(JSON.stringify(reply)));
    });
  }

  #sendStates() {
    this.link.sendWithAck(
      messages.battery(100),
      messages.flyingState(FLYING_STATE.landed),
      messages.allStatesChanged(),
    );
  }

  #sendSettings() {
    const version = messages.productVersion("1.8.2", "HW_01");
    this.link.sendWithAck(version, messages.maxTiltChanged(20), messages.allSettingsChanged());
  }
}
