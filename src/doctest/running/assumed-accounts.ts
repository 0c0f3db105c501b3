import type { Variable } from "../../checker/tree.ts";
import { quote } from "../../diagnostics/wording.ts";
import { parseType } from "../../parser/parse.ts";
import type { ExampleCode } from "../reading/example-code.ts";
import type { Token } from "../reading/tokens.ts";
import type { PageState } from "./page-state.ts";
import { fragment } from "./results.ts";

const ACCOUNT_TYPE = "auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account";
const ACCOUNT_NAME = /acc(?:oun)?t\d?$|signer\d?$/i;
const ACCOUNT_PART = /^(?:storage|capabilities|contracts|keys|inbox)$/;

/**
 * Documentation shows the statements of `prepare` by themselves, with an `account` or a `signer` that nothing declares.
 * Gives such names the type of a signer and no value, so that the statements are checked in full.
 */
export function assumeAccounts(state: PageState, { statements }: ExampleCode): string[] {
  const { workspace } = state;
  const declared = new Set(statements.flatMap(({ declares }) => declares));
  const uses = statements.filter(({ recovered }) => !/^(?:type|function|transaction|unparsed)$/.test(recovered.kind));
  const tokens = uses.flatMap((each) => each.tokens.filter(isAccount));
  const parsed = tokens.length > 0 ? parseType(ACCOUNT_TYPE) : undefined;
  const type = parsed?.ok ? workspace.resolveType(parsed.annotation, ACCOUNT_TYPE) : undefined;
  return tokens.flatMap(({ text: name, start, end }) => {
    if (!type || declared.has(name) || workspace.bindingOf(name)) return [];
    const place = { span: { start, end }, frame: { slots: 0, captures: new Map() }, slot: undefined, captured: false };
    const variable: Variable = { kind: "variable", name, type, role: "parameter", ...place };
    workspace.declare(variable);
    state.forget([variable], fragment(`${quote(name)} is not declared in this file`));
    return name;
  });
}

function isAccount({ text }: Token, index: number, tokens: readonly Token[]): boolean {
  const isRoot = ACCOUNT_NAME.test(text) && !/\.$/.test(tokens[index - 1]?.text ?? "");
  return isRoot && tokens[index + 1]?.text === "." && ACCOUNT_PART.test(tokens[index + 2]?.text ?? "");
}
