import { quote } from "../../diagnostics/wording.ts";
import type * as ast from "../../parser/ast.ts";
import type { TypeScope, ValueScope } from "../bindings.ts";
import { comparisonFunctions } from "../builtins/builtins.ts";
import type { Context } from "../context.ts";
import { type Advice, suggestEdits } from "./advice.ts";
import { habitualName, habitualType } from "./habits.ts";
import { foreignIdiom } from "./idioms.ts";
import { missingGlobal } from "./missing-maths.ts";
import { respell } from "./spelling.ts";

export function undeclaredAdvice(context: Context, name: ast.Name): Advice | undefined {
  const { text, start } = name;
  if (comparisonFunctions().some((each) => each.name === text)) {
    const top = context.sources.fileAt(start)?.start ?? 0;
    const edits = [{ start: top, end: top, text: "import Comparison\n" }];
    return suggestEdits(edits, "import Comparison", (code) => `add ${code} at the top`);
  }
  if (text === "getAuthAccount") return { help: "only a script has it; a transaction gets its accounts in `prepare`" };
  if (text === "before") return { help: "`before(…)` belongs in a postcondition" };
  if (text === "base") return { help: "`base` belongs in the functions of an attachment" };
  if (text === "self") return { help: "`self` belongs in the functions of a contract, struct or resource" };
  if (context.container?.members.has(text)) {
    const edits = [{ start, end: start, text: "self." }];
    return suggestEdits(edits, `self.${text}`, (code) => `a member is reached through \`self\`: ${code}`);
  }
  const type = context.findType(text);
  if (type?.kind === "supertype")
    return { help: `${type.name} is a supertype; only concrete number types have a conversion and members` };
  if (type) return { help: `${quote(text)} is a type, not a value` };
  const idiom = foreignIdiom(context, name);
  if (idiom) return idiom;
  const maths = missingGlobal(text);
  if (maths) return { help: maths };
  return respell(context, name, visibleNames(context, context.scope), habitualName(text) ?? habitualType(text));
}

/** The names in scope, and those that would be imported implicitly. */
export function* visibleNames(context: Context, scope: ValueScope | TypeScope): Generator<string> {
  yield* scope.names();
  yield* context.top.importer.implicitNames();
}
