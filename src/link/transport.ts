/** One end of a TCP connection, or of its likeness in memory. */
export interface Connection {
  /** The host at the other end. */
  readonly host: string;
  write(bytes: Uint8Array): void;
  /** Opens a port for datagrams between the two hosts of this open connection, which it outlives. */
  bind(): Promise<DatagramPort>;
  /** Safe to call twice. */
  close(): Promise<void>;
}

/** Never called from within a call to the connection. */
export interface ConnectionListener {
  /** Only for the end that dialled. */
  opened?(): void;
  data(bytes: Uint8Array): void;
  /** Called once, whichever end closed it, and also if it never opened. */
  closed(error?: Error): void;
}

export interface DatagramPort {
  readonly number: number;
  /** Set by the owner. Gets only what the other host sends, and may keep it. */
  receive: (datagram: Uint8Array) => void;
  /** A datagram that cannot be sent is lost like any other. */
  send(datagram: Uint8Array, port: number): void;
  /** Safe to call twice. */
  close(): Promise<void>;
}

/** Where a device listens unless it is told otherwise. */
export const STANDARD_PORTS = { handshake: 44444, announcement: 44445, mux: 4321 };
