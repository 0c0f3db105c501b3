import { withoutOptionals } from "../../types/types.ts";
import { type Footprint, type Holder, mayLeadElsewhere, type Use } from "./footprint.ts";
import { foremost, type WhyUnknown } from "./results.ts";

interface Entry {
  /** `undefined` for the entry that stands for one statement, so that links are as few as names. */
  readonly holder: Holder | undefined;
  why: WhyUnknown | undefined;
  /** What its functions and references use, until they may have been used out of sight. */
  readonly leadsTo: [Entry, Use][];
  readonly reachedFrom: Entry[];
}

const FOLLOW: Use = { isAssigned: false, isAltered: true, isRetained: true };

/**
 * Which values can no longer be known. A statement that does not run may have changed whatever it uses, also through
 * functions and references, and a claim about such a value must get no verdict rather than a wrong one.
 */
export class UnknownValues {
  private readonly entries = new Map<Holder, Entry>();

  why(holders: Iterable<Holder>): WhyUnknown | undefined {
    return foremost(Array.from(holders, (holder) => this.entries.get(holder)?.why));
  }

  /** Notes where a statement's functions and references may have gone, whether or not it ran. */
  link({ uses, declares, handsOver }: Footprint): void {
    const used = [...uses];
    const changed = used.filter(([holder, use]) => use.isAssigned || (use.isAltered && (handsOver || !isCode(holder))));
    const keepers = [...declares, ...changed.map(([holder]) => holder)].filter(mayKeep).map((each) => this.entry(each));
    if (keepers.length === 0) return;
    const statement: Entry = { holder: undefined, why: undefined, leadsTo: [], reachedFrom: [] };
    for (const keeper of keepers) this.connect(keeper, statement, FOLLOW);
    for (const [holder, use] of used) if (use.isRetained) this.connect(statement, this.entry(holder), use);
    // What a function stores may have been handed to it.
    if (changed.some(([holder]) => mayKeep(holder)))
      for (const holder of declares.filter(isCode)) this.connect(statement, this.entry(holder), FOLLOW);
    for (const holder of declares) {
      // A call through an interface runs the code of a type that conforms to it.
      const inherited = "inherited" in holder ? holder.inherited : [];
      for (const each of inherited) this.connect(this.entry(each), this.entry(holder), FOLLOW);
    }
  }

  /** Takes it that code with these uses has run out of sight. Each link is followed once, however often this is called. */
  assumeRan(uses: Footprint["uses"], why: WhyUnknown): void {
    const pending = Array.from(uses, ([holder, use]): [Entry, Use] => [this.entry(holder), use]);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [entry, use] = next;
      if (entry.holder && isChangedBy(use, entry.holder)) this.spread(entry, why);
      if (use.isAltered) for (const link of entry.leadsTo.splice(0)) pending.push(link);
    }
  }

  add(holder: Holder, why: WhyUnknown): void {
    this.spread(this.entry(holder), why);
  }

  private connect(from: Entry, to: Entry, use: Use): void {
    from.leadsTo.push([to, use]);
    if (to.why) this.spread(from, to.why);
    else to.reachedFrom.push(from);
  }

  private spread(first: Entry, why: WhyUnknown): void {
    const pending = [first];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      entry.why ??= why;
      for (const keeper of entry.reachedFrom.splice(0)) pending.push(keeper);
    }
  }

  private entry(holder: Holder): Entry {
    const entry = this.entries.get(holder) ?? { holder, why: undefined, leadsTo: [], reachedFrom: [] };
    this.entries.set(holder, entry);
    return entry;
  }
}

/** Whether it has code, and no state of its own. */
function isCode(holder: Holder): boolean {
  if (!("kind" in holder)) return true;
  if (holder.kind === "variable") return holder.role === "function";
  return holder.kind !== "imports" && holder.category !== "contract";
}

function mayKeep(holder: Holder): boolean {
  return !("role" in holder) || mayLeadElsewhere(holder.type);
}

function isChangedBy({ isAssigned, isAltered }: Use, holder: Holder): boolean {
  if (isCode(holder)) return false;
  if (!("role" in holder)) return isAltered;
  const isContainer = ["array", "dictionary", "composite"].includes(withoutOptionals(holder.type).kind);
  return (isAssigned && holder.role === "var") || (isAltered && (isContainer || mayLeadElsewhere(holder.type)));
}
