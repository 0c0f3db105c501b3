import type { Workspace } from "../../project/workspace.ts";
import { ANY_STRUCT, isResource, type Type, withoutOptionals } from "../../types/types.ts";
import { mayHoldContainer } from "../../values/transfer.ts";
import { type Mention, mentionsIn } from "../reading/names.ts";
import type { Statement } from "../reading/statements.ts";
import type { ExampleSkip } from "../report.ts";

/** Why something cannot be known. Without a `skip` there is nothing to list: the cause is reported, or was claimed. */
export interface Doubt {
  readonly skip?: Omit<ExampleSkip, "line">;
}

/** One declaration. A name that is declared again gets a new one, while functions go on using the old. */
interface Entry {
  readonly name: string;
  /** The statement that declares it. */
  readonly statement: Statement | undefined;
  /** Not even its type is known, and the workspace does not have it. */
  withheld?: Doubt;
  /** Its type is known and its value is not. */
  stale?: Doubt;
  /** Whether it may be or hold a function, and so reach other variables. */
  isCallable: boolean;
  /** What its functions mention, until they may have been called out of sight. */
  reaches: [Entry, Mention][];
  reachedBy: Entry[];
  /** Whether it has to do with a declared type, and whether with any type's `identifier`. */
  involvesDeclaredType: boolean;
  involvesIdentifier: boolean;
}

const DEPLOYED_IDENTIFIER: Doubt = {
  skip: {
    reason: "unsupported",
    feature: "a declared type's identifier",
    message: "a declared type's identifier depends on where it is deployed",
  },
};

/**
 * What can still be known about each name. A statement that does not run may have changed whatever it mentions,
 * also through functions, and a claim about such a value must get no verdict rather than a wrong one.
 */
export class Ledger {
  private readonly workspace: Workspace;
  private readonly entries = new Map<string, Entry>();

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  whyWithheld(name: string): Doubt | undefined {
    return this.entries.get(name)?.withheld;
  }

  /** Why the value of one of these names cannot be known, if there is such a one. */
  doubtAbout(names: Iterable<string>): Doubt | undefined {
    const doubts = Array.from(names, (name) => this.entries.get(name)).flatMap((e) => e?.withheld ?? e?.stale ?? []);
    return doubts.find(({ skip }) => skip) ?? doubts[0];
  }

  doubtAboutIdentifier(statement: Statement, names: Iterable<string>): Doubt | undefined {
    const { involvesDeclaredType, involvesIdentifier } = this.involvementOf(statement, names);
    return involvesDeclaredType && involvesIdentifier ? DEPLOYED_IDENTIFIER : undefined;
  }

  /** Enters a name ahead of its statement, or with no statement at all. */
  announce(name: string, statement: Statement | undefined, stale?: Doubt): void {
    this.entries.set(name, { ...this.entryFor(name, statement), stale });
  }

  withholdName(name: string, doubt: Doubt): void {
    this.announce(name, undefined);
    this.withhold(this.entryFor(name, undefined), doubt);
  }

  /** The workspace has accepted a statement that uses these names; with a `doubt`, without running it. */
  accept(statement: Statement, uses: ReadonlySet<string>, doubt: Doubt | undefined): void {
    const mentioned = this.mentionedBy(statement, uses);
    const involvement = this.involvementOf(statement, uses);
    if (doubt && runsCode(statement)) this.disturb(mentioned, doubt, false);
    const declared = statement.declares.map((name) => this.enter(name, statement));
    const changed = mentioned.filter(([, { assigned, touched }]) => assigned || touched).map(([entry]) => entry);
    const receivers = [...declared, ...changed.filter((entry) => this.isMutable(entry))];
    for (const entry of receivers) {
      entry.involvesDeclaredType ||= involvement.involvesDeclaredType;
      entry.involvesIdentifier ||= involvement.involvesIdentifier;
    }
    this.link(receivers, mentioned);
    if (doubt) for (const entry of declared) this.markStale(entry, doubt);
  }

  /** A statement that is wrong changes nothing, but what it would have declared hides what was there. */
  drop(statement: Statement): void {
    for (const name of statement.declares) this.withhold(this.enter(name, statement), {});
  }

  /** A statement that may well be right has not been checked. */
  skip(statement: Statement, doubt: Doubt): void {
    const mentioned = this.mentionedBy(statement, undefined);
    if (runsCode(statement)) this.disturb(mentioned, doubt, true);
    const declared = statement.declares.map((name) => this.enter(name, statement));
    for (const entry of declared) this.withhold(entry, doubt);
    this.link(declared, mentioned);
  }

  private entryFor(name: string, statement: Statement | undefined): Entry {
    const announced = this.entries.get(name);
    if (announced && announced.statement === statement) return announced;
    const type = this.workspace.lookup(name)?.type;
    return {
      name,
      statement,
      isCallable: type === undefined || mayHoldFunction(type),
      reaches: [],
      reachedBy: [],
      involvesDeclaredType: statement?.node?.kind === "type",
      involvesIdentifier: false,
    };
  }

  private enter(name: string, statement: Statement): Entry {
    const entry = this.entryFor(name, statement);
    this.entries.set(name, entry);
    return entry;
  }

  private mentionedBy({ tokens }: Statement, uses: ReadonlySet<string> | undefined): [Entry, Mention][] {
    return [...mentionsIn(tokens)].flatMap(([name, mention]): [Entry, Mention][] => {
      const entry = uses?.has(name) === false ? undefined : this.entries.get(name);
      return entry ? [[entry, mention]] : [];
    });
  }

  private involvementOf({ tokens }: Statement, names: Iterable<string>) {
    const entries = Array.from(names, (name) => this.entries.get(name));
    const named = tokens.map(({ text }) => this.entries.get(text));
    return {
      involvesDeclaredType:
        entries.some((entry) => entry?.involvesDeclaredType) ||
        named.some((entry) => entry?.statement?.node?.kind === "type"),
      involvesIdentifier:
        entries.some((entry) => entry?.involvesIdentifier) ||
        tokens.some(({ text }, i) => text === "identifier" && tokens[i - 1]?.text.endsWith(".")),
    };
  }

  /** Through one entry that stands for the statement, so that the links are as few as the names. */
  private link(receivers: readonly Entry[], mentioned: [Entry, Mention][]): void {
    const callables = receivers.filter(({ isCallable }) => isCallable);
    if (callables.length === 0 || mentioned.length === 0) return;
    const hub: Entry = { ...this.entryFor("", undefined), reaches: mentioned, reachedBy: callables };
    for (const [entry] of mentioned) entry.reachedBy.push(hub);
    for (const entry of callables) entry.reaches.push([hub, { assigned: false, touched: false }]);
  }

  /** Takes it that code which mentions these has run. Each link is followed once, however often this is called. */
  private disturb(mentioned: readonly [Entry, Mention][], doubt: Doubt, isUnchecked: boolean): void {
    const pending = [...mentioned];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [entry, { assigned, touched }] = next;
      const type = this.typeOf(entry);
      const node = entry.statement?.node;
      if (type && isResource(type) && isUnchecked) this.withhold(entry, doubt);
      const isReassigned = assigned && node?.kind === "variable" && !node.constant;
      const isAltered = touched && (type === undefined || mayHoldContainer(type));
      // A closure that a call has made may keep variables of its own.
      const hasOwnState = entry.isCallable && node?.kind === "variable" && node.value.kind !== "closure";
      if (node?.kind === "variable" && (isReassigned || isAltered || hasOwnState)) this.markStale(entry, doubt);
      for (const reached of entry.reaches.splice(0)) pending.push(reached);
    }
  }

  private markStale(first: Entry, doubt: Doubt): void {
    const pending = [first];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      entry.stale ??= doubt;
      for (const holder of entry.reachedBy.splice(0)) pending.push(holder);
    }
  }

  private withhold(entry: Entry, doubt: Doubt): void {
    if (this.entries.get(entry.name) === entry) this.workspace.forget(entry.name);
    entry.withheld ??= doubt;
    entry.isCallable = true;
    this.markStale(entry, doubt);
  }

  /** Unknown once its name has been declared again. */
  private typeOf(entry: Entry): Type | undefined {
    return this.entries.get(entry.name) === entry ? this.workspace.lookup(entry.name)?.type : undefined;
  }

  private isMutable(entry: Entry): boolean {
    const node = entry.statement?.node;
    const type = this.typeOf(entry);
    return node?.kind === "variable" && (!node.constant || (type !== undefined && mayHoldContainer(type)));
  }
}

/** Declaring a function or a type runs none of its code. */
function runsCode({ node, declares, tokens }: Statement): boolean {
  if (node?.kind === "variable") return node.value.kind !== "closure";
  if (node?.kind === "guard" || declares.length === 0) return true;
  const keyword = tokens[tokens.findIndex(({ text }) => text === declares[0]) - 1]?.text;
  return keyword === "let" || keyword === "var";
}

function mayHoldFunction(type: Type): boolean {
  const inner = withoutOptionals(type);
  return inner.kind === "array" ? mayHoldFunction(inner.element) : inner.kind === "function" || inner === ANY_STRUCT;
}
