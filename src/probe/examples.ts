import { counted } from "../diagnostics/wording.ts";
import { isResource, VOID } from "../types/types.ts";
import { Writer } from "./building/writer.ts";
import type { Datum, Domain, Input, ListDomain } from "./inputs/domain.ts";
import { domainOf } from "./inputs/domain.ts";
import type { Example } from "./report.ts";
import { labelled } from "./showing.ts";
import { countInitParameters, type Subject, secondsIn } from "./subjects.ts";

/** A call in Cadence, in the parts that an example and a test put together in their own ways. */
export interface WrittenCall {
  readonly args: string[];
  /** What the method is called on, if it is one. */
  readonly receiver: string | undefined;
  readonly secondsPassed: number | undefined;
}

export function writeCall(subject: Subject, input: Input, writer: Writer): WrittenCall {
  const { callee, parameters, signature, domains, extras } = subject;
  const ofInit = countInitParameters(subject);
  const at = (index: number) => [domains[index] as Domain, input[index] as Datum] as const;
  const first = writer.arguments(parameters.slice(0, ofInit), domains, input);
  let receiver = callee.kind === "contract" ? callee.owner.qualifiedName : undefined;
  if (callee.kind === "struct")
    receiver = `${callee.owner.qualifiedName}(${labelled(parameters.slice(0, ofInit), first)})`;
  if (callee.kind === "struct" && receiver && extras?.history !== undefined)
    receiver = writer.history(
      receiver,
      callee.owner,
      domains[extras.history] as ListDomain,
      input[extras.history] as Input,
    );
  if (extras?.receiver !== undefined) receiver = writer.value(...at(extras.receiver));
  const secondsPassed = secondsIn(subject, input);
  // A struct is made before the time passes.
  if (secondsPassed && receiver && callee.kind !== "contract" && callee.kind !== "function")
    receiver = writer.variable(receiver, callee.kind === "value" ? callee.type : callee.owner);
  const own = writer.arguments(signature.parameters, domains.slice(ofInit), input.slice(ofInit));
  return { args: [...first, ...own], receiver, secondsPassed };
}

/** The call itself, given the text of all its parameters' arguments. */
export function callText(
  { name, callee, signature }: Subject,
  receiver: string | undefined,
  args: readonly string[],
): string {
  const own = args.slice(args.length - signature.parameters.length);
  return `${callee.kind === "function" ? name : `${receiver}.${callee.name}`}(${labelled(signature.parameters, own)})`;
}

/** One expression or, where values must be built first, a snippet whose result is that of the call. */
export function exampleOf(subject: Subject, input: Input): Example {
  const writer = new Writer(subject.extras?.takenNames);
  const { args, receiver, secondsPassed } = writeCall(subject, input, writer);
  const { returns } = subject.signature;
  const call = `${isResource(returns) ? "destroy " : ""}${callText(subject, receiver, args)}`;
  const cleanUp = [...writer.resources].map((name) => `destroy ${name}`);
  const keepsResult = cleanUp.length > 0 && returns !== VOID && !isResource(returns);
  const lines = [
    ...[...writer.imports].map((name) => `import "${name}"`),
    ...writer.statements,
    ...(secondsPassed ? [`/* ${counted(secondsPassed, "second")} later */`] : []),
    ...(keepsResult ? [`let result = ${call}`, ...cleanUp, "result"] : [call, ...cleanUp]),
  ];
  const isBuilt =
    lines.length > 1 ||
    subject.parameters.some(({ type }) => domainOf(type) === undefined) ||
    subject.callee.kind === "value";
  return { args, call: lines.join("\n"), ...(isBuilt && { built: true }), ...(secondsPassed && { secondsPassed }) };
}
