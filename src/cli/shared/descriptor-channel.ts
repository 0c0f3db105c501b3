import { fstatSync, writeSync } from "node:fs";
import { attempt, errorCodeOf, whenReady } from "./files/failure.ts";
import { type Channel, wantsColour } from "./terminal.ts";

/** This many writes go out at once, so that a slow program's logs show as they happen. */
const UNBATCHED_WRITES = 1_000;
/** Later writes go out in batches of this length: a system call for each line would take longer than the program. */
const BATCH_LENGTH = 2 ** 14;

/**
 * Writes synchronously. A program runs without yielding to the event loop, so a Node stream would hold all its
 * output in memory, and never learn that the reader had gone.
 */
export class DescriptorChannel implements Channel {
  readonly isTerminal: boolean;
  readonly hasColour: boolean;
  isClosed = false;
  private readonly name: "stdout" | "stderr";
  private readonly descriptor: number;
  private readonly earlier: DescriptorChannel | undefined;
  private writes = 0;
  private pending = "";

  /** `earlier` is flushed before each write, so that the two stay in order where they share a destination. */
  constructor(name: "stdout" | "stderr", earlier?: DescriptorChannel) {
    this.name = name;
    this.descriptor = name === "stdout" ? 1 : 2;
    this.earlier = earlier;
    // Asking `isTTY` loads Node's streams, which is slow, so pipes and files are ruled out first.
    this.isTerminal = fstatSync(this.descriptor).isCharacterDevice() && process[name].isTTY === true;
    this.hasColour = wantsColour(this.isTerminal, process.env);
  }

  get width(): number | undefined {
    return (this.isTerminal && process[this.name].columns) || undefined;
  }

  write(text: string): void {
    this.earlier?.flush();
    const batch = this.pending + text;
    if (this.isTerminal || this.writes++ < UNBATCHED_WRITES || batch.length >= BATCH_LENGTH) this.send(batch);
    else this.pending = batch;
  }

  flush(): void {
    if (this.pending !== "") this.send(this.pending);
  }

  private send(text: string): void {
    if (this.isClosed) return;
    // Only the stream knows how to give Unicode to a Windows console.
    if (this.isTerminal && process.platform === "win32") process[this.name].write(text);
    else attempt(`write to ${this.name}`, () => this.sendBytes(Buffer.from(text)));
    this.pending = "";
  }

  private sendBytes(bytes: Buffer): void {
    try {
      for (let sent = 0; sent < bytes.length; ) sent += whenReady(() => writeSync(this.descriptor, bytes, sent));
    } catch (thrown) {
      const code = errorCodeOf(thrown);
      if (code !== undefined) this.isClosed = true;
      if (code !== "EPIPE" && code !== "ECONNRESET") throw thrown;
    }
  }
}
