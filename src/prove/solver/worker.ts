// The solver's thread. Only this file loads `z3-solver`.

import { parentPort } from "node:worker_threads";
import type { Z3_context, Z3_solver, Z3LowLevel } from "z3-solver";
import type { Answer, Question, Reply } from "./protocol.ts";
import { INTEGER_TACTICS } from "./protocol.ts";

type Z3 = Z3LowLevel["Z3"];

const [UNSATISFIABLE, SATISFIABLE] = [-1, 1];

/** The first question starts the solver's own threads and compiles its code, which no function should be timed for. */
const WARM_UP: Question = {
  script: "(declare-const x Int) (declare-const y Int) (assert (= (* x y) 35)) (assert (< 1 x y))",
  tactics: INTEGER_TACTICS,
  seed: 0,
  milliseconds: 10_000,
};

function send(reply: Reply): void {
  parentPort?.postMessage(reply);
}

/** Each question has a context of its own, so that none depends on those before it. */
async function answer(z3: Z3, question: Question): Promise<Answer> {
  z3.global_param_set("timeout", String(Math.ceil(question.milliseconds)));
  for (const module of ["smt", "sat"]) z3.global_param_set(`${module}.random_seed`, String(question.seed));
  z3.global_param_set("nlsat.seed", String(question.seed));
  const config = z3.mk_config();
  const context = z3.mk_context(config);
  z3.del_config(config);
  try {
    const solver = solverFor(z3, context, question);
    const status: number = await z3.solver_check(context, solver);
    const values = status === SATISFIABLE ? valuesOf(z3, context, solver) : undefined;
    z3.solver_dec_ref(context, solver);
    return values ? { status: "sat", values } : { status: status === UNSATISFIABLE ? "unsat" : "unknown" };
  } finally {
    z3.del_context(context);
  }
}

function solverFor(z3: Z3, context: Z3_context, { script, tactics }: Question): Z3_solver {
  const requireNoError = (): void => {
    const code = z3.get_error_code(context);
    if (code !== 0) throw new Error(z3.get_error_msg(context, code));
  };
  const kept = <Tactic extends Parameters<Z3["tactic_inc_ref"]>[1]>(tactic: Tactic): Tactic => {
    requireNoError();
    z3.tactic_inc_ref(context, tactic);
    return tactic;
  };
  const tactic = tactics
    .map((name) => kept(z3.mk_tactic(context, name)))
    .reduce((first, second) => kept(z3.tactic_and_then(context, first, second)));
  const solver = z3.mk_solver_from_tactic(context, tactic);
  z3.solver_inc_ref(context, solver);
  z3.solver_from_string(context, solver, script);
  requireNoError();
  return solver;
}

function valuesOf(z3: Z3, context: Z3_context, solver: Z3_solver): Map<string, string> {
  const model = z3.solver_get_model(context, solver);
  z3.model_inc_ref(context, model);
  const values = new Map<string, string>();
  for (let index = 0; index < z3.model_get_num_consts(context, model); index++) {
    const constant = z3.model_get_const_decl(context, model, index);
    const value = z3.model_get_const_interp(context, model, constant);
    if (value)
      values.set(z3.get_symbol_string(context, z3.get_decl_name(context, constant)), z3.ast_to_string(context, value));
  }
  z3.model_dec_ref(context, model);
  return values;
}

async function serve(): Promise<void> {
  const library = await import("z3-solver").catch((error: NodeJS.ErrnoException) => {
    if (error.code?.endsWith("MODULE_NOT_FOUND")) return undefined;
    throw error;
  });
  if (library === undefined) return send({ status: "missing" });
  const { Z3: z3 } = await library.init();
  await answer(z3, WARM_UP);
  parentPort?.on("message", (question: Question) => {
    answer(z3, question).then(send, (error) => send({ status: "failed", message: String(error) }));
  });
  send({ status: "ready" });
}

void serve();
