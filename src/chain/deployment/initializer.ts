import { bodyOf } from "../../checker/declarations/bodies.ts";
import type { Condition, ExpressionOf, Statement, Variable } from "../../checker/tree.ts";
import { type Node, walk } from "../../checker/walk.ts";
import { OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import type { Member } from "../../types/declared.ts";
import { heldAs } from "../../values/coercion.ts";
import type { Described, Instance } from "../../values/values.ts";
import type { Execution } from "../execution.ts";
import { type Effects, effectsOf, type World } from "./effects.ts";
import { needOf } from "./messages.ts";
import { type AccountPlace, mayShare, type Place } from "./places.ts";
import type { Skip } from "./record.ts";

export interface InitSite extends World {
  readonly execution: Execution;
  readonly interpreter: Interpreter;
  /** Whether another contract's deployment has failed, which no skipping can mend. */
  hasFailed(): boolean;
  forget(place: Member | AccountPlace, skip: Skip): void;
}

type Closure = ExpressionOf<"closure">;
type Step = Statement | Condition;

/** Runs a contract's `init` but for the statements that need something unknown. Says whether all of it ran. */
export function initialize(contract: Instance, site: InitSite, values: readonly Described[] = []): boolean {
  const { type } = contract;
  const inits = [...type.inherited, type].flatMap((owner) => bodyOf(owner, "init") ?? []);
  const runs = inits.map((closure) => new InitRun(closure, contract, site, values));
  for (const run of runs) run.perform([...run.closure.befores, ...run.closure.preconditions, ...run.closure.body]);
  for (const run of runs.toReversed()) run.perform(run.closure.postconditions);
  return runs.every(({ isWhole }) => isWhole);
}

/**
 * One `init`, a statement at a time. An unknown field stops whatever reads it, as that runs. An unknown variable stops each
 * statement that names it, beforehand. A statement that stops half-way has changed only what its skipping makes unknown.
 */
class InitRun {
  readonly closure: Closure;
  isWhole = true;
  private hasUsedAccounts = false;
  private readonly site: InitSite;
  private readonly activation: ReturnType<Interpreter["enter"]>;
  /** What each unknown variable lacks. */
  private readonly unknown = new Map<Variable, string>();
  /** The statements whose effects have not been looked at, as none was skipped after them. */
  private readonly unexamined: Step[] = [];
  /** Places that may share a value, as a reference does with its target. */
  private readonly sharers = new Map<Place, Set<Place>>();

  constructor(closure: Closure, contract: Instance, site: InitSite, values: readonly Described[]) {
    this.closure = closure;
    this.site = site;
    this.activation = site.interpreter.enter(site.sources, closure, closure.self && contract);
    closure.parameters.forEach((parameter, index) => {
      const value = values[index];
      if (value === undefined) this.unknown.set(parameter, `the argument ${quote(parameter.name)}`);
      else this.activation.bind(parameter, heldAs(value, parameter.type));
    });
  }

  perform(steps: readonly Step[]): void {
    let earlySkip: Skip | undefined;
    for (const step of steps) {
      const need = earlySkip?.need ?? this.unknownNamedIn(step) ?? this.attempt(step);
      if (need === true) return;
      if (need === false) continue;
      const skip = earlySkip ?? { statement: step.kind === "test" ? step.test : step, need };
      this.skip(step, skip);
      // There is then no telling whether the rest runs.
      if (mayReturn(step)) earlySkip = skip;
    }
  }

  /** Whether it returned; or else what it lacked. */
  private attempt(step: Step): boolean | string {
    const { execution } = this.site;
    const { accountUses } = execution;
    let returned = false;
    const problem = execution.runtime.attempt(() => {
      returned = this.activation.run(step);
    });
    if (problem === undefined) {
      this.unexamined.push(step);
      this.hasUsedAccounts ||= execution.accountUses > accountUses;
      return returned;
    }
    if (this.site.hasFailed()) throw new Halt(problem);
    if (problem.code === "unsupported") return needOf(problem);
    // On a real chain, someone would have prepared the account before the deployment.
    this.hasUsedAccounts ||= execution.accountUses > accountUses;
    if (!this.hasUsedAccounts || OUTCOME_OF_CODE[problem.code] !== "runtime-error") throw new Halt(problem);
    return `an account that is prepared for it. Here it fails with: ${problem.message}`;
  }

  private unknownNamedIn(step: Step): string | undefined {
    let need: string | undefined;
    if (this.unknown.size === 0) return need;
    walk(nodesOf(step), (node) => {
      if (node.kind === "variable") need ??= this.unknown.get(node.variable);
    });
    return need;
  }

  private skip(step: Step, skip: Skip): void {
    this.isWhole = false;
    for (const earlier of this.unexamined.splice(0)) this.examine(earlier);
    const { changes, callsEntry } = this.examine(step);
    const lost = new Set(changes);
    for (const place of lost) for (const sharer of this.sharers.get(place) ?? []) lost.add(sharer);
    if (callsEntry || [...lost].some((place) => place.kind === "variable" && place.slot === undefined)) {
      const note = `It needs ${skip.need}, and may change variables outside any contract.`;
      throw new Halt(unsupported("skipping this statement of `init`", skip.statement, note));
    }
    for (const place of lost) {
      if (place.kind !== "variable") this.site.forget(place, skip);
      else if (!this.unknown.has(place)) this.unknown.set(place, skip.need);
    }
  }

  /** Whatever a statement gets hold of, it may leave within reach of each place that it changes and that can share. */
  private examine(step: Step): Effects {
    const effects = effectsOf(nodesOf(step), this.closure.frame, this.site);
    const { changes } = effects;
    const keeper = [...changes].find(({ type }) => mayShare(type));
    if (keeper) for (const place of changes) this.link(keeper, place);
    return effects;
  }

  private link(a: Place, b: Place): void {
    this.sharers.set(a, (this.sharers.get(a) ?? new Set<Place>()).add(b));
    this.sharers.set(b, (this.sharers.get(b) ?? new Set<Place>()).add(a));
  }
}

function nodesOf(step: Step): Node[] {
  return step.kind === "test" ? [step.test, ...(step.message ? [step.message] : [])] : [step];
}

function mayReturn(step: Step): boolean {
  const inClosure = new Set<Node>();
  let found = false;
  walk(nodesOf(step), (node, parent) => {
    if (parent && (parent.kind === "closure" || inClosure.has(parent))) inClosure.add(node);
    else found ||= node.kind === "return";
  });
  return found;
}
