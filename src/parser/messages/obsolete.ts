// Types as they were written before Cadence 1.0, where the grammar merely gets stuck on them.

import * as t from "../../lexer/tokens.ts";
import { across, syntax } from "./compose.ts";
import { ENTITLEMENTS } from "./expected.ts";
import type { Habit } from "./stuck.ts";

/** `auth &Vault` */
export const authWithoutEntitlements: Habit = ({ found, previous, expected }) => {
  if (previous.image !== "auth" || found.image !== "&" || expected !== ENTITLEMENTS) return undefined;
  return syntax(across(previous, found), "`auth` without entitlements was removed in Cadence 1.0", {
    label: "no longer a reference type",
    help: "name the entitlements, as in `auth(Withdraw) &Vault`; or leave `auth` out, since any reference can be cast",
    isOutright: true,
  });
};

/** `((Int, Int): Int)` */
export const functionTypeWithoutFun: Habit = ({ tokens, found, previous, statementStart }) => {
  // It is stuck in the inner list if that has no type or several, and else right behind it.
  const isBehind = found.tokenType === t.Colon && previous.tokenType === t.CloseParen;
  if (!isBehind && found.tokenType !== t.Comma && found.tokenType !== t.CloseParen) return undefined;
  const from = Math.max(statementStart.start, found.start - 200);
  const before = /:\s*\(\([^()]*\)?\s*$/.exec(tokens.text(from, found.start));
  const start = before ? from + before.index + before[0].indexOf("(") : undefined;
  if (start === undefined || !/^\(\([^()]*\)\s*:/.test(tokens.text(start, found.start + 200))) return undefined;
  return syntax({ start, end: found.end }, "function types without `fun` were removed in Cadence 1.0", {
    label: "no longer a function type",
    help: "write `((Int): Bool)` as `fun(Int): Bool`",
    isOutright: true,
  });
};
