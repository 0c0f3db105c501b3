import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Domain } from "../../probe/inputs/domain.ts";
import type { CompositeType } from "../../types/declared.ts";
import type { Parameter, Type } from "../../types/types.ts";
import { construct } from "../encoding/calls.ts";
import type { Encoder } from "../encoding/encoder.ts";
import type { Symbolic } from "../encoding/values.ts";
import { isEncodable, UNSET } from "../encoding/values.ts";
import { equal } from "../terms/integers.ts";
import { differ, not, TRUE } from "../terms/logic.ts";
import type { Bool } from "../terms/terms.ts";
import { isImmutable } from "./constancy.ts";
import type { Arbitrary, Inputs } from "./inputs.ts";
import type { State } from "./state.ts";

/** Something that a claim ranges over, as its wording names it. */
export interface Quantified {
  readonly name: string;
  readonly type: Type;
  readonly domain?: Domain | undefined;
  /** The struct whose `init` takes it. */
  readonly owner?: string | undefined;
  /** It is whatever its `init` makes. */
  readonly isConstructed?: boolean;
}

/** Makes the values that a function is called with. */
export class Arguments {
  readonly quantified: Quantified[] = [];
  private readonly encoder: Encoder;
  private readonly inputs: Inputs;
  private readonly state: State;
  private readonly span: Span;

  constructor(encoder: Encoder, inputs: Inputs, state: State, span: Span) {
    this.encoder = encoder;
    this.inputs = inputs;
    this.state = state;
    this.span = span;
  }

  /** A struct is whatever its `init` can make, as in a probe. If that has no encoding, its fields may be anything. */
  parameter({ name = "", type }: Parameter, domain: Domain | undefined, owner?: string): Arbitrary {
    const made = type.kind === "composite" && type.category === "struct" && this.constructed(name, type, domain, owner);
    if (made) return made;
    this.quantified.push({ name, type, domain, owner });
    return this.inputs.arbitrary(type, domain);
  }

  /** The struct that a method is called on. Its `init` is part of the call. */
  receiver(type: CompositeType, values: readonly Symbolic[]): Symbolic {
    return this.afterChanges("self", construct(this.encoder, type, values, this.span, true));
  }

  /** Whatever the `init` makes of any arguments; `undefined` if some of them reach a gap or a cutoff. */
  private constructed(
    name: string,
    type: CompositeType,
    domain: Domain | undefined,
    owner: string | undefined,
  ): Arbitrary | undefined {
    const { encoder, quantified, span } = this;
    const [origin] = domain?.kind === "recipe" && domain.recipe.kind === "used" ? domain.parts : [];
    if (origin?.kind !== "recipe" || origin.recipe.kind !== "construct" || !isEncodable(type)) return undefined;
    const { length } = quantified;
    quantified.push({ name, type, owner, isConstructed: true });
    const path = owner === undefined ? name : `${owner}.${name}`;
    const parts = type.constructorType.parameters.map((each, index) => this.parameter(each, origin.parts[index], path));
    const make = (): Symbolic =>
      construct(
        encoder,
        type,
        parts.map(({ value }) => value),
        span,
      );
    const { paths } = encoder;
    if (paths.dryRun(make).some(({ kind }) => kind === "gap" || kind === "cutoff")) {
      quantified.length = length;
      return undefined;
    }
    // Arguments on which the `init` aborts make no input.
    const value = this.afterChanges(path, paths.droppingEndings(make));
    const readers = parts.flatMap(({ datumIn }) => datumIn ?? []);
    return readers.length < parts.length
      ? { value }
      : { value, datumIn: (model) => [readers.map((read) => read(model)), []] };
  }

  /** The struct at any time after its `init`: all that can change, in it or in a contract, becomes a new input. */
  private afterChanges(owner: string, made: Symbolic): Symbolic {
    const { encoder } = this;
    const fresh = encoder.expect("struct", made, this.span);
    this.state.resetFieldInputs();
    const fields = fresh.type.fields.map(({ name: own, keyword, type, index }) => {
      const first = fresh.fields[index] ?? UNSET;
      // Cadence's checker lets some `init`s leave a field unset.
      if (first === UNSET || (keyword === "let" && isImmutable(type))) return first;
      const name = `${owner}.${own}`;
      const { value } = this.inputs.arbitrary(type);
      this.quantified.push({ name, type });
      const why = `only once ${quote(name)} has changed, perhaps to a value that it cannot have`;
      encoder.inexact.push({ when: not(isUnchanged(first, value)), why });
      return value;
    });
    return { ...fresh, fields };
  }
}

/** Other kinds count as unchanged. That is safe, since an ordinary run must still confirm a refutation. */
function isUnchanged(a: Symbolic, b: Symbolic): Bool {
  if (a.kind === "bool" && b.kind === "bool") return not(differ(a.term, b.term));
  return (a.kind === "number" || a.kind === "case") && b.kind === a.kind ? equal(a.term, b.term) : TRUE;
}
