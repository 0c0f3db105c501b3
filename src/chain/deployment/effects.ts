import { bodyOf } from "../../checker/declarations/bodies.ts";
import type { Expression, ExpressionOf, FrameLayout, Variable } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import { Halt } from "../../diagnostics/problem.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import { scan } from "../../lexer/scan.ts";
import { MISSING_IMPORTS } from "../../program/messages.ts";
import { contractOf, type DeclaredType, findMember, type Member } from "../../types/declared.ts";
import { unknownIn, withoutOptionals, withoutReference } from "../../types/types.ts";
import { ANY_ACCOUNT } from "../blockchain.ts";
import { accountPlace, isConstant, isPlain, type Place } from "./places.ts";
import { onlyLooks, type Use, type Used, usesIn } from "./uses.ts";

/** What a statement could reach without naming it: through an interface, or through something that it finds in storage. */
export interface World {
  readonly sources: SourceMap;
  /** All the types of the contracts deployed so far, nested ones too. */
  types(): readonly DeclaredType[];
  /** Whether some of their code is missing. */
  isIncomplete(): boolean;
  /** The declaration of one of the entry's own functions, where that is at hand. */
  definitionOf?(variable: Variable): Node | undefined;
}

export interface Effects {
  /** All that it could set or change, itself or through the functions that it calls. */
  readonly changes: ReadonlySet<Place>;
  /** The variables and fields whose values could bear on it. */
  readonly reads: ReadonlySet<Place>;
  /** It could run a function of the entry, whose effects are not worked out. */
  readonly callsEntry: boolean;
}

/** The natives that lead to an account which the code does not name. */
const LEADS_ANYWHERE =
  /^(?:Account|getAuthAccount|Capability\.borrow|Account\.(?:Capabilities|Contracts)\.borrow|Account\.Inbox\.claim)$/;

const CHANGES_CHAIN =
  /^Test\.(?:execute(?:Next)?Transactions?|addTransaction|commitBlock|deployContract|createAccount|moveTime|reset|loadSnapshot)$/;

/** Errs on the side of too much. `frame` is that of the `init` in which the statement stands. */
export function effectsOf(statement: readonly Node[], frame: FrameLayout, world: World): Effects {
  const search = new Search(frame, world);
  search.run(statement);
  return search;
}

class Search implements Effects {
  readonly changes = new Set<Place>();
  readonly reads = new Set<Place>();
  callsEntry = false;
  private callsInterface = false;
  private borrows = false;
  private readonly frame: FrameLayout;
  private readonly world: World;
  private readonly pending: Used[] = [];
  /** The contracts whose `account` is read only for its address, as they are mentioned there. */
  private readonly looksOnly = new Set<Expression | undefined>();
  private readonly entered = new Set<object | string>();

  constructor(frame: FrameLayout, world: World) {
    this.frame = frame;
    this.world = world;
  }

  run(roots: readonly Node[]): void {
    const { pending } = this;
    for (const root of roots) pending.push([root, "read"]);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, use] = next;
      this.visit(node, use);
      for (const child of usesIn(node, use, this.world.sources)) pending.push(child);
      // What lies in an account may be of a type whose code is missing.
      if (pending.length === 0 && this.callsInterface && this.borrows && this.world.isIncomplete()) this.missingCode();
    }
  }

  private visit(node: Node, use: Use): void {
    switch (node.kind) {
      case "variable":
        this.variable(node.variable, use);
        return;
      case "declaration":
      case "function":
        this.variable(node.variable, "assigned");
        return;
      case "if":
        // The binding of a `guard` outlives it.
        for (const { binding } of node.branches) if (binding) this.variable(binding, "assigned");
        return;
      case "closure":
        // Whoever gets it may read and write the variables that it captures, at any later time.
        for (const captured of node.frame.captures.keys())
          this.variable(captured, captured.role === "var" ? "assigned" : "held");
        return;
      case "field":
        this.field(node.member, use);
        return;
      case "method":
        this.method(node);
        return;
      case "construction":
        this.enter(node.composite, "init");
        return;
      case "builtin":
        this.builtin(node);
        return;
      case "unknown":
        this.unknown(node, use);
        return;
    }
  }

  private note(place: Place, use: Use): void {
    if (use !== "assigned") this.reads.add(place);
    if (use === "assigned" || (use === "held" && !isPlain(place.type))) this.changes.add(place);
  }

  private variable(variable: Variable, use: Use): void {
    if (variable.slot !== undefined) {
      if (variable.frame === this.frame) this.note(variable, use);
    } else if (variable.role !== "function") this.note(variable, use);
    else if (use === "assigned" || !this.isNew(variable)) return;
    else if (variable.define) this.include(variable.define);
    else if (this.world.definitionOf) this.include(() => this.world.definitionOf?.(variable));
    else this.callsEntry = true;
  }

  private field(member: Member, use: Use): void {
    if (member.owner.category !== "contract") return;
    if (member.owner.kind === "composite") this.note(member, use);
    else this.fieldsNamed(member.name, use);
  }

  private fieldsNamed(name: string, use: Use): void {
    for (const type of this.contracts()) {
      const member = type.members.get(name);
      if (member?.kind === "field") this.note(member, use);
    }
  }

  private method(node: ExpressionOf<"method">): void {
    if (onlyLooks(node)) {
      for (const field of contractOf(node.member.owner)?.fields ?? []) this.reads.add(field);
      return;
    }
    const { name } = node.member;
    const type = withoutReference(withoutOptionals(node.receiver.type));
    this.callsInterface ||= type.kind !== "composite";
    if (type.kind !== "composite") this.functionsNamed(name);
    else for (const owner of type.members.has(name) ? [type] : type.inherited) this.enter(owner, name);
  }

  private functionsNamed(name: string): void {
    if (this.isNew(name)) for (const type of this.world.types()) this.enter(type, name);
  }

  private builtin({ id, native = "", self, receiver }: ExpressionOf<"builtin">): void {
    this.borrows ||= /\.(?:borrow|load|copy)$/.test(native);
    if (id === "contract.account") {
      // To read its address changes nothing.
      if (this.looksOnly.has(receiver)) return;
      this.changes.add(accountPlace((self.kind === "composite" ? self.address : undefined) ?? ANY_ACCOUNT));
    } else if (native === "Account.address" && receiver?.kind === "builtin") this.looksOnly.add(receiver.receiver);
    else if (LEADS_ANYWHERE.test(native) || CHANGES_CHAIN.test(native)) this.changes.add(accountPlace(ANY_ACCOUNT));
  }

  /** A member of something unknown may be any member of that name. */
  private unknown(node: ExpressionOf<"unknown">, use: Use): void {
    const [first] = node.parts;
    const { sources } = this.world;
    if (first === undefined) return;
    if (!unknownIn(first.type) && node.cause?.feature !== MISSING_IMPORTS) return;
    const name = memberNamedIn(sources.slice(first.end, node.end));
    if (name !== undefined) {
      this.functionsNamed(name);
      this.fieldsNamed(name, use === "assigned" ? use : "held");
    }
    if (node.cause?.feature === MISSING_IMPORTS || (name !== undefined && this.world.isIncomplete()))
      this.missingCode();
  }

  /** Code that cadnum has not seen can reach the project's through interfaces, which it may also give default functions. */
  private missingCode(): void {
    if (!this.isNew(this.world)) return;
    this.changes.add(accountPlace(ANY_ACCOUNT));
    for (const type of this.world.types()) {
      const isOpen = (member: Member): boolean =>
        type.kind === "interface" ||
        type.unknownInterface !== undefined ||
        type.conformances.some((listed) => findMember(listed, member.name));
      for (const member of [...type.members.values()].filter(isOpen)) {
        if (member.kind === "function") this.enter(type, member.name);
        else if (type.unknownInterface && !isConstant(member) && member.access.level !== "self")
          this.field(member, "assigned");
      }
    }
  }

  private enter(type: DeclaredType, name: string): void {
    const key = name === "init" ? type : type.members.get(name);
    if (key && this.isNew(key)) this.include(() => bodyOf(type, name));
  }

  private include(check: () => Node | undefined): void {
    try {
      const body = check();
      if (body) this.pending.push([body, "read"]);
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
      this.anything();
    }
  }

  /** For code whose effects cannot be worked out: a function with an error. */
  private anything(): void {
    this.changes.add(accountPlace(ANY_ACCOUNT));
    const fields = this.isNew(this) ? this.contracts().flatMap((contract) => contract.fields) : [];
    for (const field of fields) if (!isConstant(field)) this.note(field, "assigned");
  }

  private contracts(): DeclaredType[] {
    return this.world.types().filter(({ kind, category }) => kind === "composite" && category === "contract");
  }

  private isNew(key: object | string): boolean {
    return this.entered.size < this.entered.add(key).size;
  }
}

/** The `name` of `.name`, `?.name` or `).name<T>(…)`. */
function memberNamedIn(text: string): string | undefined {
  const words = scan(text)
    .filter(({ kind }) => kind !== "comment")
    .map(({ start, end }) => text.slice(start, end));
  const dot = words.findIndex((word) => word !== ")");
  return words[dot] === "." || words[dot] === "?." ? words[dot + 1] : undefined;
}
