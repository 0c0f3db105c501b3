import { limit } from "../../diagnostics/limits.ts";
import { Halt } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { refusesAccess } from "../../values/emptying.ts";
import type { Runtime } from "../../values/runtime.ts";
import type { Frame } from "../../values/values.ts";

/** Most loops have ended by then, and pay for no record of their state. */
const FIRST_RECORDED_TURN = 16;

type Part = Frame[number];

export interface Cycle {
  readonly loop: Span;
  /** The turns that it takes to come back. */
  readonly period: number;
}

/**
 * Watches one run of a loop for a state that it was in before, by Brent's method: it records the state at turns 16, 32,
 * 64 and so on, and compares each turn's with the last record.
 */
export class CycleWatch {
  private turns = 0;
  private recordedAt = FIRST_RECORDED_TURN / 2;
  private frame: Frame | undefined;
  private state: unknown[] = [];

  /** Halts the run if the state has come back. */
  turn(runtime: Runtime, frame: Frame, loop: Span, onCycle: (cycle: Cycle) => void): void {
    this.turns++;
    if (this.frame?.every((was, slot) => typeof was === "object" || was === frame[slot])) {
      const state = stateOf(runtime, frame, loop);
      if (state.length === this.state.length && state.every((part, index) => part === this.state[index])) {
        onCycle({ loop, period: this.turns - this.recordedAt });
        throw new Halt(limit("steps", loop));
      }
    }
    if (this.turns < 2 * this.recordedAt) return;
    [this.recordedAt, this.frame, this.state] = [this.turns, frame.slice(), stateOf(runtime, frame, loop)];
  }
}

/**
 * All that the rest of the loop can depend on, flattened: what its frame reaches, and whatever else the call has changed.
 * An object that is met twice is given by its index, so that aliasing shows and a cyclic value ends.
 */
function stateOf(runtime: Runtime, frame: Frame, span: Span): unknown[] {
  const state: unknown[] = [];
  const seen = new Map<Part, number>();
  const pending: Part[] = [...frame, ...runtime.changed()];
  while (pending.length > 0) {
    const part = pending.pop();
    if (typeof part !== "object") state.push(part);
    else if (seen.has(part)) state.push("again", seen.get(part));
    else {
      if ("epoch" in part) seen.set(part, seen.size);
      const inner = partsOf(part);
      state.push(...identityOf(part), inner.length);
      for (const each of inner) pending.push(each);
    }
  }
  runtime.charge(state.length, span);
  return state;
}

function partsOf(part: Part & object): readonly Part[] {
  if (!("kind" in part)) return part;
  switch (part.kind) {
    case "cell":
    case "some":
      return [part.value];
    case "array":
      return refusesAccess(part) ? [] : part.items;
    case "dictionary":
      return refusesAccess(part) ? [] : [...part.entries.values()].flatMap(({ key, value }) => [key, value]);
    case "composite":
      return part.fields;
    case "reference":
      return [part.target];
    case "function":
      return part.cells;
    case "builder":
      return [part.text];
    default:
      return [];
  }
}

/** What tells it from others with the same parts. */
function identityOf(part: Part & object): unknown[] {
  if (!("kind" in part)) return [];
  if (part.kind === "function") return [part.run];
  if ("epoch" in part || part.kind === "some" || part.kind === "reference")
    return [part.kind, "type" in part && part.type];
  // The rest cannot change, and hold no other values.
  return Object.values(part);
}
