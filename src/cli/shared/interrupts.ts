import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let hold: Promise<void> | undefined;

/** Delays Ctrl-C and similar signals until the current synchronous work is done, so that no file is left half written. */
export function holdInterrupts(): void {
  if (hold) return;
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, passOn);
    hold = undefined;
  };
  const passOn = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, passOn);
  // Node delivers signals in the event loop's poll phase. One turn may not pass through it, but two always do.
  hold = nextTurn().then(nextTurn).then(release);
}

/** Await it before long synchronous work, or Ctrl-C could not stop that work. */
export async function allowInterrupts(): Promise<void> {
  await hold;
}
