/** What a serial port, a TCP socket and a UDP socket look like to the code that keeps them open. */

export interface ConnectionEvents {
  opened(): void;
  /** Some bytes have arrived, whether or not they end a line. */
  heard(): void;
  line(text: string): void;
  noise(bytes: number): void;
  /** The connection could not be made, or has ended. May come more than once. */
  failed(problem: string): void;
}

/** One attempt. It has its own line buffer, so half a line dies with it. */
export interface Connection {
  /** Resolves when the port or socket is released. Never rejects. */
  close(): Promise<void>;
  /** If present, silence calls this instead of ending the connection. */
  refresh?(): void;
}

export interface Transport {
  connect(events: ConnectionEvents): Connection;
  /** What to check when nothing arrives. */
  silenceAdvice: string;
}
