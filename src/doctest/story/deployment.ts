import { initParameters, readArguments } from "../../chain/arguments/arguments.ts";
import { ANY_ACCOUNT } from "../../chain/blockchain.ts";
import { accountPlace } from "../../chain/deployment/places.ts";
import type { Execution } from "../../chain/execution.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Unit } from "../../program/unit.ts";
import type { CompositeType } from "../../types/declared.ts";
import type { Example } from "../markdown/examples.ts";
import type { ExampleCode, ExampleStatement } from "../reading/example-code.ts";
import { isTransaction, runsNoCode } from "../reading/shapes.ts";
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
  workspace.rollBack();
  if (address === undefined || workspace.chain.deployment(address, name)?.unit !== old) return;
  if (wasResident || !story.built.isEmpty) {
    const why = fragment(`it needs the accounts as they are after ${quote(name)} is declared again, at line ${line}`);
    page.forget([accountPlace(ANY_ACCOUNT)], why);
  }
  workspace.perform(story.options.maxSteps, ({ chain }) => chain.setDeployment(address, name, undefined));
}

/**
 * Declaring a contract runs its `init`, and an import runs it again for a copy of its own. Where that `init` may change more
 * than its contract, and the example does nothing else with it, the first run is taken back.
 */
export function isDeployedByImport(statement: ExampleStatement, { statements }: ExampleCode): boolean {
  const { node, tokens } = statement;
  if (node?.kind !== "type" || node.category !== "contract" || node.isInterface) return false;
  const usesAccount = tokens.some(({ text }, index) => text === "account" && tokens[index - 1]?.text === ".");
  const usesImports =
    node.members.some(({ kind }) => kind === "special") && statements.some((each) => each.node?.kind === "import");
  return (usesAccount || usesImports) && statements.every((each) => runsNoCode(each) || isTransaction(each));
}

/** For a contract that has been published, and is deployed by import. One whose `init` cannot run whole waits for an import. */
export function deployResident(page: PageState, name: string): void {
  const { story } = page;
  const unit = story.unitNamed(name);
  if (!unit) return;
  const trial = story.start.branch({});
  const unknownAccounts = trial.chain.unknownAccounts.size;
  if (trial.perform(story.options.maxSteps, (execution) => execution.deployUnit(unit))) return;
  page.useDeployed([name]);
  if (trial.chain.unknownAccounts.size > unknownAccounts) return;
  story.residents.set(name, unit);
  // Snippets may go on to use what it imports.
  if (unit.links.some(({ request }) => story.contracts.byName.has(request.name ?? "")))
    page.workspace.perform(story.options.maxSteps, (execution) => execution.deployUnit(unit));
}

/** Deploys a published contract with a fence's `args`. Gives the problem if they do not fit, or its `init` aborts. */
export function deployWith(page: PageState, name: string, args: readonly string[]): Problem | undefined {
  const { story, workspace } = page;
  const unit = story.unitNamed(name);
  const module = unit?.module();
  const type = module && !("code" in module) ? module.contracts.find((each) => each.name === name) : undefined;
  if (!unit || !type) return undefined;
  const problem = workspace.perform(story.options.maxSteps, (execution) => {
    initialize(execution, unit, type, args);
    execution.deployUnit(unit);
  });
  if (problem) return problem.code === "invalid-argument" || phaseOf(problem) === "runtime" ? problem : undefined;
  story.residents.set(name, unit);
  page.useDeployed([name]);
  story.noteSent(workspace);
  return undefined;
}

function initialize(execution: Execution, unit: Unit, type: CompositeType, args: readonly string[]): void {
  const { span } = type;
  const parameters = initParameters(type);
  const { values, problems } = readArguments(execution, { name: "init", span, parameters }, { args });
  if (problems[0]) throw new Halt(problems[0]);
  execution.deployImportsOf(unit);
  const contract = execution.runtime.addContract(type);
  execution.newContracts.push(contract);
  execution.interpreter.initialize(contract, values, span);
}
