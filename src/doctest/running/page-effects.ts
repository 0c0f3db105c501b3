import { ANY_ACCOUNT } from "../../chain/blockchain.ts";
import { type Effects, effectsOf, type World } from "../../chain/deployment/effects.ts";
import { accountPlace, isConstant, isPlain, mayShare, type Place } from "../../chain/deployment/places.ts";
import type { Program, Transaction, Variable } from "../../checker/tree.ts";
import { type Node, walk } from "../../checker/walk.ts";
import { typesIn } from "../../program/declared-types.ts";
import { Unit } from "../../program/unit.ts";
import type { Workspace } from "../../run/workspace.ts";
import type { DeclaredType } from "../../types/declared.ts";
import type { Story } from "../story/story.ts";

export const ACCOUNTS = accountPlace(ANY_ACCOUNT);

/** What a page has declared, in any of its scopes. */
interface Declarations {
  readonly functions: WeakMap<Variable, Node>;
  readonly types: Set<DeclaredType>;
  /** For a name whose declaration has no tree: the words in that. */
  readonly words: Map<string, readonly string[]>;
}

/** Asks `effectsOf` about a page's statements, and knows which places share a value, as a reference does with its target. */
export class PageEffects {
  private readonly story: Story;
  private readonly workspace: Workspace;
  private readonly declarations: Declarations;
  private readonly sharers = new Map<Place, Set<Place>>();
  /** Most pages skip nothing, so statements are looked at only once one is skipped. */
  private readonly unexamined: Program[] = [];

  constructor(story: Story, workspace: Workspace, parent?: PageEffects) {
    this.story = story;
    this.workspace = workspace;
    this.declarations = parent?.declarations ?? { functions: new WeakMap(), types: new Set(), words: new Map() };
    parent?.catchUp();
    for (const group of new Set(parent?.sharers.values())) this.link([...group]);
  }

  /** For each statement that is kept, whether or not it ran. */
  note(program: Program): void {
    for (const statement of program.statements) {
      if (statement.kind === "function") this.declarations.functions.set(statement.variable, statement.value);
      else if (statement.kind !== "type") this.unexamined.push(program);
      else if (statement.declared) this.declarations.types.add(statement.declared);
    }
  }

  /** For a declaration that could not be checked. To use one of its names may change all that it mentions. */
  noteUnchecked(names: readonly string[], words: readonly string[]): void {
    for (const name of names) this.declarations.words.set(name, words);
  }

  of({ statements, frame }: Program): Effects {
    return effectsOf(statements, frame, this.world);
  }

  /** All that code may change in which these words stand, where there is no tree to say more. */
  named(words: Iterable<string>): Place[] {
    const names = new Set(words);
    const places: Place[] = [];
    for (const name of names) {
      const binding = this.workspace.bindingOf(name);
      if (binding?.kind === "unknown name") for (const word of this.declarations.words.get(name) ?? []) names.add(word);
      // `resource` may be a slip for `resources`, though that is too unsure to fail.
      const alike = name.endsWith("s") ? name.slice(0, -1) : `${name}s`;
      if (binding === undefined && this.workspace.bindingOf(alike)?.kind === "variable") names.add(alike);
      if (binding?.kind === "variable") places.push(...this.behindVariable(binding));
      else if (binding?.kind !== "type name") places.push(...this.behindImport(name));
      else places.push(...variableFieldsOf(binding.declared), ...this.behindImport(binding.declared.name));
    }
    return places;
  }

  link(places: readonly Place[]): void {
    const groups = places.map((place) => this.sharers.get(place) ?? new Set([place]));
    const [largest, ...others] = groups.sort((a, b) => b.size - a.size);
    if (!largest || others.length === 0) return;
    for (const group of others) if (group !== largest) for (const place of group) largest.add(place);
    for (const place of largest) this.sharers.set(place, largest);
  }

  /** These places, and all that a change to one of them may show in. */
  withSharers(places: Iterable<Place>): Set<Place> {
    this.catchUp();
    const groups = new Set(Array.from(places, (place) => this.sharers.get(place) ?? [place]));
    return new Set([...groups].flatMap((group) => [...group]));
  }

  /** Whatever a statement gets hold of, it may leave within reach of each place that it changes and that can share. */
  private catchUp(): void {
    for (const program of this.unexamined.splice(0)) {
      const changes = [...this.of(program).changes];
      if (changes.some(({ type }) => mayShare(type))) this.link(changes);
    }
  }

  private behindVariable(variable: Variable): Iterable<Place> {
    if (variable.role !== "function") return variable.role === "var" || !isPlain(variable.type) ? [variable] : [];
    const definition = this.declarations.functions.get(variable);
    return definition ? effectsOf([definition], variable.frame, this.world).changes : [];
  }

  private behindImport(name: string): Place[] {
    const root = this.story.unitNamed(name);
    const units = new Set(root && [root]);
    for (const { links } of units) for (const { target } of links) if (target instanceof Unit) units.add(target);
    return [...units].flatMap((unit) => {
      const module = unit.module();
      const fields = "code" in module ? [] : module.contracts.flatMap(variableFieldsOf);
      return /account/i.test(unit.file.text) ? [...fields, ACCOUNTS] : fields;
    });
  }

  private get world(): World {
    const { imports, top } = this.workspace;
    const { functions, types } = this.declarations;
    let all: readonly DeclaredType[] | undefined;
    return {
      sources: imports.sources,
      types: () => {
        all ??= imports.typesUpTo(undefined, [...types, ...typesIn(top)]);
        return all;
      },
      isIncomplete: () => imports.isIncomplete,
      definitionOf: (variable) => functions.get(variable),
    };
  }
}

function variableFieldsOf({ category, fields }: DeclaredType): Place[] {
  return category === "contract" ? fields.filter((field) => !isConstant(field)) : [];
}

/** Whether a transaction may change its signers' accounts: one is entitled, and it does more than look. */
export function mayChangeSigners({ prepare, execute }: Transaction): boolean {
  const isEntitled = ({ type }: Variable): boolean =>
    type.kind !== "reference" || type.authorization.entitlements.length > 0;
  return prepare?.parameters.some(isEntitled) === true && mayWrite([prepare, execute]);
}

/** Whether code may change what it reaches through a reference. */
export function mayWrite(roots: readonly Node[]): boolean {
  let writes = false;
  walk(roots, (node) => {
    if (node.kind === "builtin") writes ||= node.use !== "field" && !node.signature.view && node.id !== "global.log";
    else if (node.kind === "method" || node.kind === "call") writes ||= !node.signature.view;
    else if (node.kind === "assignment") writes ||= node.target.kind === "index";
    else writes ||= node.kind === "unknown" || node.kind === "swap";
  });
  return writes;
}
