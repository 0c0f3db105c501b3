import type { ImportNode } from "../../program/imports.ts";
import type { CompositeType } from "../../types/declared.ts";
import { NEVER } from "../../types/types.ts";
import { type Described, describe } from "../../values/values.ts";
import { initParameters, readArguments } from "../arguments/arguments.ts";
import type { Execution } from "../execution.ts";

/** Those that `deployments` in `flow.json` gives. Any that does not fit counts as missing. */
export function listedArguments(execution: Execution, type: CompositeType, { unit }: ImportNode): Described[] {
  const parameters = initParameters(type);
  if (parameters.length === 0) return [];
  const { manifests } = execution.imports.library;
  const listed = manifests.about(type.name, unit.folder, (manifest) => manifest.argumentsOf(type.name));
  const recipient = { name: type.name, span: type.span, parameters };
  const { values, problems } = readArguments(execution, recipient, { argsJson: JSON.stringify(listed ?? []) });
  return problems.length > 0 ? [] : values.map((value, index) => describe(value, parameters[index]?.type ?? NEVER));
}
