import type { Readable, Writable } from "node:stream";
import type { Channel } from "./terminal.ts";
import type { Thread } from "./threads/thread.ts";

/** All that commands know of the process that runs them, so that tests can run them without one. */
export interface Host {
  readonly version: string;
  readonly env: NodeJS.ProcessEnv;
  readonly stdout: Channel;
  readonly stderr: Channel;
  /** The descriptor behind the path `-`. */
  readonly stdin: number;
  /** For the REPL. A function, because opening Node's streams slows start-up. */
  console(): Console;
  startThread(): Promise<Thread>;
  /** The file that the thread of `prove`'s solver runs. */
  readonly solverFile: string;
}

export interface Console {
  readonly input: Readable & { setRawMode?(isRaw: boolean): unknown };
  readonly output: Writable & { readonly columns?: number; readonly rows?: number };
  /** Whether a person is at both ends. */
  readonly isInteractive: boolean;
  /** Where inputs are kept between runs, if anywhere. */
  readonly historyFile: string | undefined;
}
