export const VIEWS = ["number", "explain", "compare"] as const;
export type View = (typeof VIEWS)[number];

export interface Question {
  readonly expression: string;
  readonly type: string;
}

/** All that a user can set on the page. Share links and saved drafts both hold one as JSON. */
export interface Work {
  readonly source: string;
  /** For `main`'s parameters, as typed. */
  readonly args: readonly string[];
  readonly view: View;
  readonly compare: Question;
}

export function workOn(source: string): Work {
  return { source, args: [], view: "number", compare: { expression: "300", type: "Word8" } };
}

/** Only `source` is required. Other fields fall back to their defaults, so that new ones need no new format. */
export function parseWork(json: string): Work | undefined {
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch {
    return undefined;
  }
  if (!isRecord(data) || !isString(data.source)) return undefined;
  // The editor knows one kind of line break, and spans must agree with it.
  const work = workOn(data.source.replace(/\r\n?/g, "\n"));
  const { args, view, compare } = data;
  return {
    source: work.source,
    args: Array.isArray(args) && args.every(isString) ? args : work.args,
    view: VIEWS.find((each) => each === view) ?? work.view,
    compare:
      isRecord(compare) && isString(compare.expression) && isString(compare.type)
        ? { expression: compare.expression, type: compare.type }
        : work.compare,
  };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}
