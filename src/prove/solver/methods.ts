import type { Random } from "../../probe/inputs/random.ts";
import { constantOf } from "../terms/integers.ts";
import { widthOf } from "../terms/intervals.ts";
import type { Bool, Int, Unknown } from "../terms/terms.ts";
import { inOrder, unknownsIn } from "../terms/terms.ts";
import { arithmeticScript } from "./arithmetic-script.ts";
import { bitVectorScript, widestIn } from "./bit-vector-script.ts";
import { sample } from "./samples.ts";
import type { Script } from "./script.ts";

// No one way of asking suits every goal, and the wrong one may never answer, so several take turns.

/** One way to put a goal to the solver. */
export interface Method {
  readonly script: Script;
  readonly tactics: readonly string[];
  /** If the solver finds no input, there is none. */
  readonly canProve: boolean;
  /** Its share of the time of a turn. */
  readonly share: number;
}

const TIDY = ["simplify", "propagate-values", "solve-eqs"];
const SEARCH = [...TIDY, "smt"];

/** Wider bit vectors take longer to write down than any turn lasts. */
const WIDEST_VECTOR = 600;

/** The methods for one goal. */
export class Methods {
  readonly unknowns: readonly Unknown[];
  private readonly goal: Bool;
  private readonly hasProducts: boolean;
  private readonly hasBits: boolean;
  private readonly fitsVectors: boolean;
  private pinnings = 0;

  constructor(goal: Bool) {
    const terms = inOrder([goal]);
    const varies = (term: Int): boolean => constantOf(term) === undefined;
    this.goal = goal;
    this.unknowns = unknownsIn(terms);
    this.hasProducts = terms.some(
      (term) => (term.kind === "*" || term.kind === "div" || term.kind === "mod") && varies(term.right),
    );
    this.hasBits = terms.some((term) => term.kind === "&" || term.kind === "|" || term.kind === "^");
    this.fitsVectors = widestIn(terms) <= WIDEST_VECTOR;
  }

  /** Exact for a goal without products of variables or bitwise operators, and quick for most others. */
  linear(): Method {
    return {
      script: arithmeticScript(this.goal, { sort: "Int", isLinear: true }),
      tactics: SEARCH,
      canProve: true,
      share: 1,
    };
  }

  /** Each is written only when its turn comes. */
  *others(random: Random): Iterable<Method> {
    const { goal, hasProducts, hasBits, fitsVectors } = this;
    const vectors = (share: number): Method => ({
      script: bitVectorScript(goal),
      tactics: ["qfbv"],
      canProve: true,
      share,
    });
    if (hasBits && fitsVectors) yield vectors(1);
    if (hasProducts) {
      yield { script: arithmeticScript(goal, { sort: "Int" }), tactics: SEARCH, canProve: true, share: 1 };
      yield { script: arithmeticScript(goal, { sort: "Real" }), tactics: ["qfnra-nlsat"], canProve: true, share: 0.7 };
    }
    for (let count = 0; count < 3 && this.unknowns.length > 1; count++) yield this.pinned(random);
    if (!hasBits && fitsVectors) yield vectors(0.5);
  }

  /** With all unknowns but one held still, most goals are linear, and the solver can solve for the last. */
  private pinned(random: Random): Method {
    const wide = this.unknowns.filter((each) => widthOf(each) > 4);
    const free = wide[this.pinnings++ % wide.length];
    const pinned = sample(
      wide.filter((each) => each !== free),
      random,
    );
    return {
      script: arithmeticScript(this.goal, { sort: "Int", pinned }),
      tactics: SEARCH,
      canProve: false,
      share: 0.3,
    };
  }
}
