import { isRecord, isString, parseJson } from "./json.ts";

export const VIEWS = ["number", "explain", "compare", "probe"] as const;
export type View = (typeof VIEWS)[number];

export interface Question {
  readonly expression: string;
  readonly type: string;
}

/** What to probe. */
export interface Search {
  /** Empty for every function. */
  readonly function: string;
  /** `low..high`, by the name of a parameter. */
  readonly ranges: Readonly<Record<string, string>>;
  readonly property: string;
}

/** All that a user can set on the page. Share links and saved drafts both hold one as JSON. */
export interface Work {
  readonly source: string;
  /** For `main`'s parameters, as typed. */
  readonly args: readonly string[];
  readonly view: View;
  readonly compare: Question;
  readonly probe?: Search | undefined;
}

export function workOn(source: string): Work {
  return { source, args: [], view: "number", compare: { expression: "300", type: "Word8" } };
}

/** Only `source` is required. Other fields fall back to their defaults, so that new ones need no new format. */
export function parseWork(json: string): Work | undefined {
  const data = parseJson(json);
  if (!isRecord(data) || !isString(data.source)) return undefined;
  // The editor knows one kind of line break, and spans must agree with it.
  const work = workOn(data.source.replace(/\r\n?/g, "\n"));
  const { args, view, compare, probe } = data;
  return {
    source: work.source,
    args: Array.isArray(args) && args.every(isString) ? args : work.args,
    view: VIEWS.find((each) => each === view) ?? work.view,
    compare:
      isRecord(compare) && isString(compare.expression) && isString(compare.type)
        ? { expression: compare.expression, type: compare.type }
        : work.compare,
    ...(isRecord(probe) && { probe: parseSearch(probe) }),
  };
}

function parseSearch({ function: name, ranges, property }: Record<string, unknown>): Search {
  const entries = Object.entries(isRecord(ranges) ? ranges : {});
  return {
    function: isString(name) ? name : "",
    ranges: Object.fromEntries(entries.flatMap(([key, range]) => (isString(range) ? [[key, range]] : []))),
    property: isString(property) ? property : "",
  };
}
