import { readArguments } from "../../chain/arguments/arguments.ts";
import { ANY_ACCOUNT } from "../../chain/blockchain.ts";
import { accountPlace } from "../../chain/deployment/places.ts";
import type { Execution } from "../../chain/execution.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { Unit } from "../../program/unit.ts";
import type { CompositeType } from "../../types/declared.ts";
import type { Example } from "../markdown/examples.ts";
import type { ExampleCode, ExampleStatement } from "../reading/statements.ts";
import { phaseOf } from "../running/error-claims.ts";
import type { PageState } from "../running/page-state.ts";
import { fragment } from "../running/results.ts";
import { contractsIn } from "./earlier-contracts.ts";

/** Makes an example's contracts those that later imports find. Gives a problem if the fence names an account that is none. */
export function publishContracts(page: PageState, example: Example, code: ExampleCode): Problem | undefined {
  const { story, workspace } = page;
  const names = [...contractsIn(code).keys()];
  const [first] = names;
  if (first === undefined) return undefined;
  for (const name of names) retire(page, name, example);
  const [signer] = code.transactions.length === 0 ? (example.signers ?? []) : [];
  let address = story.accounts.addressOf(first);
  const problem =
    signer === undefined
      ? undefined
      : workspace.perform(story.options.maxSteps, () => {
          address = workspace.names.addressOf(signer);
        });
  story.contracts.add(code, page.source, page.path, address);
  return problem;
}

/** A reader may update the contract or start afresh, so what an earlier form of it left in accounts is unknown. */
function retire(page: PageState, name: string, { line }: Example): void {
  const { story, workspace } = page;
  const old = story.contracts.byName.has(name) ? story.unitNamed(name) : undefined;
  const wasResident = story.residents.delete(name);
  const address = old?.addressOf(name);
  workspace.settle();
  if (address === undefined || workspace.chain.deployment(address, name)?.unit !== old) return;
  if (wasResident || !story.built.isEmpty) {
    const why = fragment(`it needs the accounts as they are after ${quote(name)} is declared again, at line ${line}`);
    page.forget([accountPlace(ANY_ACCOUNT)], why);
  }
  workspace.perform(story.options.maxSteps, ({ chain }) => chain.setDeployment(address, name, undefined));
}

/**
 * Deploys a contract that has been published. Gives the problem if its `init` aborts, or the fence's `args` do not fit.
 * Without arguments this is only a trial, since an import deploys a contract to the same effect.
 */
export function deployContract(
  page: PageState,
  name: string,
  { tokens }: ExampleStatement,
  args: readonly string[] | undefined,
): Problem | undefined {
  const { story } = page;
  const unit = story.unitNamed(name);
  const module = unit?.module();
  const type = module && !("code" in module) ? module.contracts.find((each) => each.name === name) : undefined;
  if (!unit || !type) return undefined;
  const workspace = args ? page.workspace : story.start.branch({});
  const doubts = workspace.chain.doubts.size;
  const problem = workspace.perform(story.options.maxSteps, (execution) => {
    if (args) initialize(execution, unit, type, args);
    execution.deployUnit(unit);
  });
  if (problem) return problem.code === "invalid-argument" || isOwnAbort(problem, name) ? problem : undefined;
  const usesAccount = tokens.some(({ text }, index) => text === "account" && tokens[index - 1]?.text === ".");
  if (usesAccount && workspace.chain.doubts.size <= doubts) story.residents.set(name, unit);
  // A second copy, for examples that do not import it, would have another state or fill the same paths.
  if (args || usesAccount) page.useDeployed([name]);
  if (args) story.noteSent(page.workspace);
  return undefined;
}

function isOwnAbort(problem: Problem, name: string): boolean {
  return phaseOf(problem) === "runtime" && (problem.whileDeploying ?? name) === name;
}

function initialize(execution: Execution, unit: Unit, type: CompositeType, args: readonly string[]): void {
  const { span } = type;
  const parameters = type.constructorType.parameters.map(({ name = "", type: its }) => ({ name, type: its, span }));
  const { values, problems } = readArguments(execution, { name: "init", span, parameters }, { args });
  if (problems[0]) throw new Halt(problems[0]);
  for (const { target } of unit.links) if (target instanceof Unit) execution.deployUnit(target);
  const contract = execution.runtime.addContract(type);
  execution.newContracts.push(contract);
  execution.interpreter.initialize(contract, values, span);
}
