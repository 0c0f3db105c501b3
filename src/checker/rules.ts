import { importImplicitly } from "./declarations/imports.ts";
import { checkByKind } from "./expressions/expressions.ts";
import { checkStatement } from "./statements/statements.ts";
import type { Rules } from "./top-level.ts";

export const RULES: Rules = { expression: checkByKind, statement: checkStatement, importImplicitly };
