import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let hold: Promise<void> | undefined;

/** Keeps Ctrl-C and its like from ending the process until the synchronous work at hand is done, such as a write. */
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
  // Node delivers signals as it polls, and the first turn may begin after that.
  hold = nextTurn().then(nextTurn).then(release);
}

/** Comes before long synchronous work, which must stay open to Ctrl-C. */
export async function allowInterrupts(): Promise<void> {
  await hold;
}
