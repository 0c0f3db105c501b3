import type { Random } from "../../probe/inputs/random.ts";
import { constantOf } from "../terms/integers.ts";
import { widthOf } from "../terms/intervals.ts";
import type { Bool, Term, Unknown } from "../terms/terms.ts";
import { inOrder, unknownsIn } from "../terms/terms.ts";
import { arithmeticScript } from "./arithmetic-script.ts";
import { bitVectorScript, widestIn } from "./bit-vector-script.ts";
import { INTEGER_TACTICS } from "./protocol.ts";
import { sample } from "./samples.ts";
import type { Script } from "./script.ts";

// No one way of asking suits every goal, and the wrong one may never answer, so several take turns.

/** One way to put a goal to the solver. With all but `pinned`, if the solver finds no input, there is none. */
export interface Method {
  readonly name: "linear" | "integers" | "reals" | "vectors" | "pinned";
  readonly script: Script;
  readonly tactics: readonly string[];
  /** Its share of the time of a turn. */
  readonly share: number;
}

/** Wider bit vectors take longer to write down than any turn lasts. */
const WIDEST_VECTOR = 600;
const PINNINGS_PER_TURN = 3;

/** The methods for one goal. */
export class Methods {
  private readonly goal: Bool;
  private readonly unknowns: readonly Unknown[];
  private readonly hasProducts: boolean;
  /** It masks, shifts or wraps. */
  private readonly hasBits: boolean;
  private readonly retired = new Set<Method["name"]>();
  private pinnings = 0;

  constructor(goal: Bool) {
    const terms = inOrder([goal]);
    this.goal = goal;
    this.unknowns = unknownsIn(terms);
    this.hasProducts = terms.some(isProduct);
    this.hasBits = terms.some(isOnBits);
    if (widestIn(terms) > WIDEST_VECTOR) this.retire("vectors");
    if (!this.hasProducts) for (const name of ["integers", "reals"] as const) this.retire(name);
    if (this.unknowns.length < 2) this.retire("pinned");
  }

  /** Stops using a method that does not suit the goal, or that found a spurious input and would only find it again. */
  retire(name: Method["name"]): void {
    this.retired.add(name);
  }

  /** Exact for a goal without products of variables or bitwise operators, and quick for most others. */
  linear(): Method {
    const script = arithmeticScript(this.goal, { sort: "Int", isLinear: true });
    return { name: "linear", script, tactics: INTEGER_TACTICS, share: 1 };
  }

  /** The likeliest first. Each is written only when it is wanted. */
  *inTurn(random: Random): Iterable<Method> {
    const { goal, hasProducts, hasBits, retired } = this;
    const suitsVectors = hasBits && !hasProducts;
    const vectors = (share: number): Method => ({
      name: "vectors",
      script: bitVectorScript(goal),
      tactics: ["qfbv"],
      share,
    });
    if (suitsVectors && !retired.has("vectors")) yield vectors(2);
    if (!retired.has("linear")) yield this.linear();
    if (!retired.has("reals"))
      yield { name: "reals", script: arithmeticScript(goal, { sort: "Real" }), tactics: ["qfnra-nlsat"], share: 1 };
    if (!retired.has("integers"))
      yield { name: "integers", script: arithmeticScript(goal, { sort: "Int" }), tactics: INTEGER_TACTICS, share: 1 };
    for (let count = 0; count < PINNINGS_PER_TURN && !retired.has("pinned"); count++) yield this.pinned(random);
    if (!suitsVectors && !retired.has("vectors")) yield vectors(hasBits ? 1 : 0.4);
  }

  /** With all wide unknowns but one held still, most goals are linear, and the solver can solve for the last. */
  private pinned(random: Random): Method {
    const wide = this.unknowns.filter((each) => widthOf(each) > 4);
    const free = wide[this.pinnings++ % wide.length];
    const pinned = sample(
      wide.filter((each) => each !== free),
      random,
    );
    return {
      name: "pinned",
      script: arithmeticScript(this.goal, { sort: "Int", pinned }),
      tactics: INTEGER_TACTICS,
      share: 0.2,
    };
  }
}

function isProduct(term: Term): boolean {
  return (term.kind === "*" || term.kind === "div" || term.kind === "mod") && constantOf(term.right) === undefined;
}

function isOnBits(term: Term): boolean {
  if (term.kind !== "div" && term.kind !== "mod") return term.kind === "&" || term.kind === "|" || term.kind === "^";
  const divisor = constantOf(term.right) ?? 0n;
  return divisor > 2n && (divisor & (divisor - 1n)) === 0n;
}
