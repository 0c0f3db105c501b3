import { FIRST_NEW_ADDRESS } from "../../chain/blockchain.ts";
import { Engine } from "../../chain/engine.ts";
import type { Codebase } from "../../program/codebase.ts";
import { folderOf, folderOfEntry, relativePath, resolvePath } from "../../program/paths.ts";
import { SYSTEM_CONTRACTS } from "../../program/system-contracts.ts";
import type { Unit } from "../../program/unit.ts";
import type { ChainStateOptions } from "../../run/options.ts";
import { setUpChain } from "../../run/set-up.ts";
import { formatValue } from "../../values/format.ts";
import { unlessFaulty } from "../unless-faulty.ts";
import { commandLineArgument, jsonArgument } from "./arguments.ts";
import { copyOfTestFile } from "./copy.ts";
import { indented, sending, startingOver } from "./test-text.ts";

/** An address past these is no new account. */
const MOST_ACCOUNTS = 1000n;

/** The start of a test file whose `setup` leads to the state that the calls were probed in. `units` are those that they need. */
export function settingUp(
  codebase: Codebase,
  units: readonly Unit[],
  state: ChainStateOptions,
  target: string,
  startsOver: boolean,
): string {
  const { store } = codebase.library;
  const steps = (state.setup ?? []).map((step) => {
    const path = resolvePath(store.cwd ?? "", step.path);
    const read = store.read(path);
    const text = step.source ?? (read && "text" in read ? read.text : "");
    return { ...step, path, text, entry: codebase.check(text, { path, autoImport: false }) };
  });
  const testFile = steps.find(({ entry }) => entry.program?.transaction === undefined);
  if (testFile) return copyOfTestFile(codebase, testFile.path, testFile.text, target, startsOver);

  const from = (path: string): string =>
    formatValue(relativePath(folderOf(target), resolvePath(store.cwd ?? "", path)));
  const deployments = inOrder([
    ...units,
    ...steps.flatMap(({ entry }) => entry.imports.nodes.map(({ unit }) => unit)),
  ]).flatMap((unit) => deploymentsOf(codebase, unit, from(unit.file.path)));
  const names = steps[0] && setUpChain(new Engine(), codebase, folderOfEntry({ path: steps[0].path }), state).names;
  let lastAccount = FIRST_NEW_ADDRESS - 1n;
  const addressOf = (who: string | bigint): bigint => {
    const address = typeof who === "bigint" ? who : (names?.addressOf(who) ?? 0n);
    if (address > lastAccount && address < FIRST_NEW_ADDRESS + MOST_ACCOUNTS) lastAccount = address;
    return address;
  };
  const transactions = steps.flatMap(({ path, entry, args = [], signers = [] }) => {
    const { parameters = [], prepare } = entry.program?.transaction ?? {};
    const addresses = (prepare?.parameters ?? []).map((_, index) =>
      addressOf(signers[index] ?? FIRST_NEW_ADDRESS + BigInt(index)),
    );
    const values = parameters.map(({ type }, index) => commandLineArgument(args[index] ?? "", type, addressOf));
    return sending(`Test.readFile(${from(path)})`, addresses, values);
  });
  const accounts = new Array<string>(Number(lastAccount + 1n - FIRST_NEW_ADDRESS)).fill("Test.createAccount()");
  const setup = [
    "access(all) fun setup() {",
    ...indented([...new Set(deployments), ...accounts, ...transactions]),
    "}",
  ].join("\n");
  return ["import Test", setup, ...(startsOver ? [startingOver([])] : [])].join("\n\n");
}

/** The statements that deploy a file's contracts. `path` is a string literal. */
function deploymentsOf({ library }: Codebase, unit: Unit, path: string): string[] {
  const contracts = library.isBuiltIn(unit) ? [] : (unlessFaulty(() => unit.deployables) ?? []);
  return contracts.flatMap((contract) => {
    const { name } = contract;
    if (SYSTEM_CONTRACTS.has(name)) return [];
    const listed = library.manifests.about(name, unit.folder, (manifest) => manifest.argumentsOf(name)) ?? [];
    const parameters = contract.kind === "composite" ? contract.constructorType.parameters : [];
    const args = parameters.slice(0, listed.length).map(({ type }, index) => jsonArgument(listed[index], type));
    return `Test.expect(Test.deployContract(name: "${name}", path: ${path}, arguments: [${args.join(", ")}]), Test.beNil())`;
  });
}

/** Each after those that it imports. */
function inOrder(units: readonly Unit[]): Unit[] {
  const ordered = new Set<Unit>();
  const visit = (unit: Unit): void => {
    if (ordered.has(unit)) return;
    for (const { target } of unit.links) if (!("code" in target)) visit(target);
    ordered.add(unit);
  };
  units.forEach(visit);
  return [...ordered];
}
