import type { CapabilityValue } from "../../values/values.ts";
import type { Controller } from "../accounts.ts";

export type Fate = "published" | "stored" | "deleted" | "temporary" | "leaked";

export interface CapabilityFate {
  readonly address: bigint;
  readonly controller: Controller;
  readonly fate: Fate;
}

interface History {
  readonly address: bigint;
  controller: Controller;
  wasIssued: boolean;
  wasDeleted: boolean;
}

/** What one transaction has done with capabilities. */
export class CapabilityLog {
  /** How often a controller has come, gone or been retargeted. */
  changes = 0;
  private histories: Map<string, History> | undefined;
  private isOff = false;

  /** `controller` is as the event has left it. */
  note(address: bigint, controller: Controller, event: "issued" | "retargeted" | "deleted" | "published"): void {
    if (this.isOff) return;
    const key = keyOf(address, controller.id);
    this.histories ??= new Map();
    const history = this.histories.get(key) ?? { address, controller, wasIssued: false, wasDeleted: false };
    this.histories.set(key, history);
    history.controller = controller;
    history.wasIssued ||= event === "issued";
    history.wasDeleted ||= event === "deleted";
  }

  unlogged(act: () => void): void {
    const { changes } = this;
    this.isOff = true;
    try {
      act();
    } finally {
      Object.assign(this, { isOff: false, changes });
    }
  }

  /** `published` and `stored` are the capabilities that the transaction has left in such places. */
  fates(published: readonly CapabilityValue[], stored: readonly CapabilityValue[]): CapabilityFate[] {
    if (this.histories === undefined) return [];
    const [isPublished, isStored] = [published, stored].map(
      (held) => new Set(held.map(({ address, id }) => keyOf(address, id))),
    );
    return [...this.histories].flatMap(([key, { address, controller, wasIssued, wasDeleted }]): CapabilityFate[] => {
      if (wasDeleted) return [{ address, controller, fate: wasIssued ? "temporary" : "deleted" }];
      if (isPublished?.has(key)) return [{ address, controller, fate: "published" }];
      return wasIssued ? [{ address, controller, fate: isStored?.has(key) ? "stored" : "leaked" }] : [];
    });
  }
}

function keyOf(address: bigint, id: bigint): string {
  return `${address} ${id}`;
}
