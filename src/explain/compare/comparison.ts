import type { Code, Outcome } from "../../diagnostics/codes.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Surprise } from "../../diagnostics/surprises.ts";
import type { Evaluation } from "../../run/evaluate.ts";
import type { NumberQuery, Shown } from "../explanation.ts";

// What `compare` gives: plain data, the same in the library and in `--json`.

export interface Comparison {
  /** `ok` if there is a table, even one in which every form fails. */
  outcome: Outcome;
  expression: string;
  type: string;
  /** What the expression is by itself, and what the type holds. */
  summary?: string;
  /** `as`, `as?`, `as!` and the conversion; none if the expression or the type is itself wrong. */
  forms: Form[];
  preference?: Preference;
  surprises: Surprise[];
  assumptions: Evaluation["assumptions"];
  /** Why there is no table. Positions index `source`. */
  diagnostics: Diagnostic[];
  source?: string;
}

export interface Form {
  kind: "as" | "as?" | "as!" | "conversion";
  /** The form written out. */
  code: string;
  decided: "checker" | "run time";
  outcome: Outcome;
  result?: Shown;
  error?: { code: Code; message: string };
  reason: string;
  /** The result, for `pictureNumber`. */
  number?: NumberQuery;
}

export interface Preference {
  /** What to write, which has been run. It may be none of the four, and is absent if nothing gives the type. */
  code?: string;
  result?: Shown;
  reason: string;
}
