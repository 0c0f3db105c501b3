import type { Deployer } from "../chain/deployment/deployer.ts";
import { isGap } from "../checker/context.ts";
import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import { Locator } from "../diagnostics/diagnostic.ts";
import { Halt, type Problem, unsupported } from "../diagnostics/problem.ts";
import { plural, quote } from "../diagnostics/wording.ts";
import type { Codebase } from "../program/codebase.ts";
import type { Imports } from "../program/imports.ts";
import { resolvePath } from "../program/paths.ts";
import { Unit } from "../program/unit.ts";
import type { CompositeType } from "../types/declared.ts";
import { mentionOne } from "../types/names.ts";
import { doubtBetween, isSubtype } from "../types/subtyping.ts";
import type { TestDeployment } from "../values/host.ts";
import type { Runtime } from "../values/runtime.ts";
import { typeOf } from "../values/values.ts";

export interface Testbed {
  readonly codebase: Codebase;
  readonly runtime: Runtime;
  readonly deployer: Deployer;
  readonly imports: Imports;
}

/** Carries out `Test.deployContract`, and gives the reason if a chain would refuse it. */
export function deployForTest(testbed: Testbed, deployment: TestDeployment): string | undefined {
  const { codebase, runtime, deployer, imports } = testbed;
  const { name, path, values, span } = deployment;
  const unit = unitAt(imports, deployment);
  const { store } = imports.library;
  // An import is taken to be valid, but a deployment is where that is found out.
  const checked = codebase.check(unit.file.text, { path: resolvePath(imports.folder, path), cwd: store.cwd });
  const error = checked.problems.find((problem) => !isGap(problem));
  if (error) return located(error, new Locator(checked.sources), unit.file.path);
  const module = imports.include(unit) ?? unit.module();
  if ("code" in module) throw new Halt(module);
  if (!module.names.includes(name)) return `${quote(path)} does not declare ${quote(name)}`;
  const contract = module.contracts.find((each) => each.name === name);
  if (contract === undefined) return undefined;
  if (runtime.contract(contract))
    throw new Halt(unsupported("deploying a contract after it was deployed or used", span));
  const refusal = refuseArguments(contract, deployment);
  const problem = refusal ? undefined : deployer.deployWith(contract, values);
  if (problem && OUTCOME_OF_CODE[problem.code] !== "runtime-error") throw new Halt(problem);
  return refusal ?? (problem && located(problem, new Locator(imports.sources), unit.file.path));
}

function unitAt({ library, folder }: Imports, { name, path, span }: TestDeployment): Unit {
  const { start, end } = span;
  const find = (text: string): Unit | Problem =>
    library.find({ name, location: { kind: "string", text, start, end }, span }, folder);
  const [unit, imported] = [find(path), find(name)];
  if (!(unit instanceof Unit)) throw new Halt(unit);
  if (imported instanceof Unit && imported.file.text !== unit.file.text)
    throw new Halt(unsupported("deploying a contract from another file than its import leads to", span));
  return imported instanceof Unit ? imported : unit;
}

function refuseArguments({ name, constructorType }: CompositeType, deployment: TestDeployment): string | undefined {
  const { parameters } = constructorType;
  const types = deployment.values.map(typeOf);
  if (types.length !== parameters.length)
    return `the \`init\` of ${quote(name)} takes ${plural(parameters.length, "argument")}, but is given ${types.length}`;
  for (const [index, { type, name: parameter = "" }] of parameters.entries()) {
    const given = types[index] ?? type;
    if (isSubtype(given, type)) continue;
    const doubt = doubtBetween(given, type)?.cause;
    if (doubt) throw new Halt(doubt);
    return `${quote(parameter)} must be ${mentionOne(type)}, but is given ${mentionOne(given)}`;
  }
  return undefined;
}

function located({ span, message }: Problem, locator: Locator, path: string): string {
  const { file = path, line } = locator.place(span);
  return `${file}:${line}: ${message}`;
}
