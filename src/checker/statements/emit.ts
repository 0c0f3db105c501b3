import { quote } from "../../diagnostics/wording.ts";
import { DESTROY_EVENT } from "../../lexer/keywords.ts";
import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import type { Context } from "../context.ts";
import { isInThisFile } from "../declarations/access.ts";
import { checkCall } from "../expressions/calls.ts";
import type { StatementOf } from "../tree.ts";

export function checkEmit(context: Context, node: ast.Emit): StatementOf<"emit"> {
  const { start, end, call } = node;
  let event = checkCall(context, call, undefined, "emit");
  const { type } = event;
  const refuse = (message: string): void => context.report({ code: "invalid-operand", span: call, message });
  if (type.kind === "composite" && type.category === "event") {
    if (type.name === DESTROY_EVENT) refuse(`${quote(DESTROY_EVENT)} is emitted by \`destroy\` alone`);
    else if (!isInThisFile(context, type, call)) {
      const message = `${quote(type.qualifiedName)} can be emitted only by the contract that declares it`;
      context.report({ code: "access-denied", span: call, message });
    } else if (event.kind !== "construction")
      event = context.unsupported("emitting what a function returns", call, [event]);
  } else if (type.kind !== "unknown") refuse(`\`emit\` needs an event, but this is ${mentionOne(type)}`);
  return { kind: "emit", start, end, event };
}
