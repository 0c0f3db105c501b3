import { isRecord, isString, parseJson } from "./json.ts";

export const VIEWS = ["number", "explain", "compare", "probe"] as const;
export type View = (typeof VIEWS)[number];

export interface CompareSettings {
  readonly expression: string;
  readonly type: string;
}

/** What to probe. */
export interface ProbeSettings {
  /** Empty for every function. */
  readonly function: string;
  /** `low..high`, by the name of a parameter. */
  readonly ranges: Readonly<Record<string, string>>;
  readonly property: string;
}

/** Every function, over whole types. */
export const DEFAULT_PROBE: ProbeSettings = { function: "", ranges: {}, property: "" };

/** All that a user can set on the page. Share links and saved drafts both hold one as JSON. */
export interface PlaygroundState {
  readonly source: string;
  /** The arguments and signers, as typed. */
  readonly args: readonly string[];
  /** What each of those is for. Without this, they are in the order of the parameters. */
  readonly argNames?: readonly string[] | undefined;
  readonly view: View;
  readonly compare: CompareSettings;
  readonly probe?: ProbeSettings | undefined;
}

export function defaultState(source: string): PlaygroundState {
  return { source, args: [], view: "number", compare: { expression: "300", type: "Word8" } };
}

/** Only `source` is required. Other fields fall back to their defaults, so that new ones need no new format. */
export function parseState(json: string): PlaygroundState | undefined {
  const data = parseJson(json);
  if (!isRecord(data) || !isString(data.source)) return undefined;
  // The editor knows one kind of line break, and spans must agree with it.
  const state = defaultState(data.source.replace(/\r\n?/g, "\n"));
  const { args, argNames, view, compare, probe } = data;
  return {
    source: state.source,
    args: Array.isArray(args) && args.every(isString) ? args : state.args,
    ...(Array.isArray(argNames) && argNames.every(isString) && { argNames }),
    view: VIEWS.find((each) => each === view) ?? state.view,
    compare:
      isRecord(compare) && isString(compare.expression) && isString(compare.type)
        ? { expression: compare.expression, type: compare.type }
        : state.compare,
    ...(isRecord(probe) && { probe: parseProbeSettings(probe) }),
  };
}

function parseProbeSettings({ function: name, ranges, property }: Record<string, unknown>): ProbeSettings {
  const entries = Object.entries(isRecord(ranges) ? ranges : {});
  return {
    function: isString(name) ? name : "",
    ranges: Object.fromEntries(entries.flatMap(([key, range]) => (isString(range) ? [[key, range]] : []))),
    property: isString(property) ? property : "",
  };
}
