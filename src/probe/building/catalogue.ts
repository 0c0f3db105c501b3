import type { Blockchain } from "../../chain/blockchain.ts";
import type { Variable } from "../../checker/tree.ts";
import { typesIn } from "../../program/declared-types.ts";
import type { Unit } from "../../program/unit.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import {
  type CompositeType,
  contractOf,
  type DeclaredType,
  type Interface,
  type Member,
} from "../../types/declared.ts";
import type { Constant } from "../inputs/amounts.ts";
import { unlessFaulty } from "../unless-faulty.ts";
import { type Body, bodiesOf, bodyOfFunction, CodeFacts } from "./code-facts.ts";
import { holdingsOn } from "./holdings.ts";
import type { Holding } from "./recipes.ts";
import { Samples } from "./samples.ts";
import { containersIn, numbersHeldBy, rootsOf } from "./state.ts";

/** A function or an `init`, with where it is declared. */
export type Routine = { readonly bodies: readonly Body[] } & (
  | { readonly kind: "function"; readonly variable: Variable }
  | { readonly kind: "member"; readonly owner: CompositeType; readonly member: Member }
  | { readonly kind: "init"; readonly owner: CompositeType }
);

/** A search keeps only so many constants, and the state's must leave room for the code's. */
const MOST_NUMBERS = 48;

/** All that a file's project and state offer to build values from. */
export class Catalogue {
  readonly facts = new CodeFacts((declared) => this.conformersOf(declared));
  private readonly file: OpenedFile;
  private readonly findChain: () => Blockchain | undefined;
  private readonly conformers = new Map<Interface, readonly CompositeType[]>();
  private readonly routines = new Map<DeclaredType | undefined, readonly Routine[]>();
  /** For the types that the file does not import: the files of the project that declare them. */
  private readonly outsiders = new Map<CompositeType, Unit>();
  private readonly deployable = new Map<Unit, boolean>();
  private state: { readonly chain: Blockchain | undefined; readonly holdings: readonly Holding[] } | undefined;
  private madeSamples: Samples | undefined;

  /** `findChain` gives the state that calls start from. It is asked only if a value is needed that no literal spells. */
  constructor(file: OpenedFile, findChain: () => Blockchain | undefined) {
    this.file = file;
    this.findChain = findChain;
  }

  get samples(): Samples {
    this.madeSamples ??= new Samples(
      this.ownRoutines().flatMap(({ bodies }) => bodies),
      this.ownTypes(),
      this.chain,
    );
    return this.madeSamples;
  }

  get chain(): Blockchain | undefined {
    return this.currentState().chain;
  }

  /** Some of the numbers in the state: first those of the file's own contracts, then those in storage. */
  numbers(): Constant[] {
    const roots = this.chain ? rootsOf(this.chain) : [];
    const own = roots.filter(({ type }) => this.ownTypes().some((each) => each === type));
    return [own, roots.filter(({ kind }) => kind === "dictionary").toReversed()]
      .flatMap(containersIn)
      .flatMap(numbersHeldBy)
      .slice(0, MOST_NUMBERS);
  }

  holdingsOf(type: CompositeType): Holding[] {
    return this.currentState().holdings.filter((holding) => holding.type === type);
  }

  ownTypes(): CompositeType[] {
    return compositesIn(this.file.types());
  }

  /** Those of the file itself first, then those of its imports, and then those of the rest of the project. */
  conformersOf(declared: Interface): readonly CompositeType[] {
    const known = this.conformers.get(declared);
    if (known) return known;
    // To spare parsing every file, those that never name the interface are looked at only if the others have nothing.
    const naming = this.conformersIn(declared, ({ file }) => file.text.includes(declared.name));
    const found = naming.length > 0 ? naming : this.conformersIn(declared, () => true);
    this.conformers.set(declared, found);
    return found;
  }

  /** The file that must be deployed for a type that the probed one does not import. */
  outsideUnitOf(type: CompositeType): Unit | undefined {
    return this.outsiders.get(type);
  }

  /** The code that can `create` a type: that of its contract or, outside contracts, of the file. */
  routinesAround(type: CompositeType): readonly Routine[] {
    const contract = contractOf(type);
    const known = this.routines.get(contract) ?? (contract ? routinesOf(compositesIn([contract])) : this.ownRoutines());
    this.routines.set(contract, known);
    return known;
  }

  private conformersIn(declared: Interface, isWorthReading: (unit: Unit) => boolean): CompositeType[] {
    const { imported, others } = this.file.neighbours();
    const outside = others.filter(isWorthReading).flatMap((unit) => typesOf(unit).map((type) => [type, unit] as const));
    for (const [type, unit] of outside) this.outsiders.set(type, unit);
    const all = [
      ...this.ownTypes(),
      ...imported.filter(isWorthReading).toReversed().flatMap(typesOf),
      ...outside.map(([type]) => type),
    ];
    return [...new Set(all)].filter(
      (type) => unlessFaulty(() => type.inherited.has(declared)) && this.isDeployable(type),
    );
  }

  private isDeployable(type: CompositeType): boolean {
    const unit = this.outsiders.get(type);
    if (unit === undefined || this.chain === undefined) return true;
    const known = this.deployable.get(unit) ?? this.file.canDeploy(unit);
    this.deployable.set(unit, known);
    return known;
  }

  private ownRoutines(): Routine[] {
    const functions = this.file
      .functions()
      .flatMap(({ found }): Routine[] =>
        "code" in found ? [] : [{ kind: "function", variable: found, bodies: bodyOfFunction(found) }],
      );
    return [...functions, ...routinesOf(this.ownTypes())];
  }

  private currentState(): NonNullable<Catalogue["state"]> {
    if (this.state === undefined) {
      const chain = this.findChain();
      this.state = { chain, holdings: chain ? holdingsOn(chain) : [] };
    }
    return this.state;
  }
}

function typesOf(unit: Unit): CompositeType[] {
  const module = unit.module();
  return "code" in module ? [] : compositesIn(typesIn(module.top));
}

function compositesIn(types: readonly DeclaredType[]): CompositeType[] {
  const all = new Set(types);
  for (const { nested } of all)
    for (const inner of nested.values()) if (inner.kind === "composite" || inner.kind === "interface") all.add(inner);
  return [...all].filter((type) => type.kind === "composite");
}

function routinesOf(types: readonly CompositeType[]): Routine[] {
  return types.flatMap((owner): Routine[] => [
    { kind: "init", owner, bodies: bodiesOf(owner, "init") },
    ...methodsOf(owner).map(
      (member): Routine => ({ kind: "member", owner, member, bodies: bodiesOf(owner, member.name) }),
    ),
  ]);
}

/** Its own functions, and the defaults that it inherits. */
export function methodsOf(type: CompositeType): Member[] {
  const defaults = [...type.inherited]
    .flatMap(({ members }) => [...members.values()])
    .filter(({ name, hasStatements }) => hasStatements && !type.members.has(name));
  return [...type.members.values(), ...defaults].filter(({ kind }) => kind === "function");
}
