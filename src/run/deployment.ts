import { initParameters, readArguments } from "../chain/arguments/arguments.ts";
import { install } from "../chain/contracts.ts";
import { atomically } from "../chain/transactions.ts";
import { Halt, isInconclusive } from "../diagnostics/problem.ts";
import { quote } from "../diagnostics/wording.ts";
import { Imports } from "../program/imports.ts";
import { requestFor } from "../program/resolver.ts";
import { Unit } from "../program/unit.ts";
import { NEVER } from "../types/types.ts";
import { abort } from "../values/runtime.ts";
import { describe } from "../values/values.ts";
import { withAccountNames } from "./sending.ts";
import type { Task } from "./task.ts";

/** The task of deploying the contract whose name is the text of the entry. */
export function deploymentOf(imports: Imports): Task {
  const { sources, resolver, folder } = imports;
  const { entry: name } = sources;
  const span = { start: 0, end: name.length };
  const unit = resolver.find(requestFor(name, span), folder);
  const perform: Task["perform"] = (execution, names, options) => {
    if (!(unit instanceof Unit)) throw new Halt(unit);
    const module = imports.include(unit, requestFor(name, span)) ?? unit.moduleFor(requestFor(name, span));
    const problem = "code" in module ? module : module.problems().find((each) => !isInconclusive(each));
    if (problem) throw new Halt(problem);
    const at = unit.addressOf(name);
    if (execution.chain.deployment(at, name))
      abort("invalid-deployment", span, `${quote(name)} is deployed already`, {
        notes: ["A contract deploys itself as soon as something imports it."],
      });
    const type = unit.contractsSoFar.find((each) => each.name === name);
    const parameters = type ? initParameters(type) : [];
    execution.deployImportsOf(unit);
    const { values, problems } = readArguments(
      execution,
      { name: `${name}.init`, span: type?.span ?? span, parameters },
      options,
    );
    if (problems.length > 0) return { problems };
    const described = values.map((value, index) => describe(value, parameters[index]?.type ?? NEVER));
    return {
      changes: withAccountNames(
        atomically(execution, span, true, () => install(execution, at, name, unit, described, span)),
        names,
      ),
    };
  };
  return {
    sources,
    imports: new Imports(imports.library, sources, folder, false),
    declared: () => [],
    call: span,
    isTransaction: true,
    perform,
  };
}
