import { parse as parseWithPositions, type ValueNode } from "@humanwhocodes/momoa";
import { Halt } from "../diagnostics/problem.ts";
import type { SourceFile } from "../diagnostics/source-map.ts";
import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { addressDigits } from "../types/names.ts";
import { resolvePath } from "./paths.ts";

const SECTIONS = ["contracts", "dependencies"] as const;
type Section = (typeof SECTIONS)[number];
type JsonObject = Readonly<Record<string, unknown>>;

const REMOTE = /^[\w-]+:\/\/(?:0x)?([\da-f]+)\.(\w+)$/i;

/** What `flow.json` says of one name. */
export interface Listing {
  readonly section: Section;
  /** `undefined` where it gives addresses only. */
  readonly path: string | undefined;
  /** Where a dependency may also lie, if someone has put it there by hand. */
  readonly otherPath?: string | undefined;
  /** The contract that this name is another deployment of. */
  readonly canonical: string | undefined;
}

/** A project's `flow.json`. An entry is judged only when it is asked for, and a faulty one throws a `Halt`. */
export class Manifest {
  readonly file: SourceFile;
  readonly folder: string;
  private readonly root: JsonObject;
  private readonly sections: Readonly<Record<Section, JsonObject>>;

  constructor(file: SourceFile, folder: string) {
    this.file = file;
    this.folder = folder;
    const root = this.parse();
    if (!isObject(root)) throw this.fault([], "must hold an object");
    this.root = root;
    const section = (name: Section): JsonObject => {
      const found = root[name] ?? {};
      if (!isObject(found)) throw this.fault([name], "must be an object, with a key for each contract");
      return found;
    };
    this.sections = { contracts: section("contracts"), dependencies: section("dependencies") };
  }

  names(): string[] {
    return SECTIONS.flatMap((section) => Object.keys(this.sections[section]));
  }

  lists(name: string): boolean {
    return SECTIONS.some((section) => Object.hasOwn(this.sections[section], name));
  }

  /** In the order in which to try them. */
  listingsOf(name: string): Listing[] {
    return SECTIONS.flatMap((section) =>
      Object.hasOwn(this.sections[section], name) ? this.listing(section, name) : [],
    );
  }

  /** Its address on a network. */
  aliasOf(name: string, network: string): bigint | undefined {
    for (const section of SECTIONS) {
      const keys = [section, name, "aliases", network];
      const alias = keys.reduce(memberOf, this.sections);
      if (alias === undefined) continue;
      const address = parseAddress(alias);
      if (address === undefined) throw this.fault(keys, 'must be an address, such as `"0000000000000007"`');
      return address;
    }
    return undefined;
  }

  /** Every address that it has on any network: by an alias, by its source, or by the account that it is deployed to. */
  addressesOf(name: string): bigint[] {
    const written = SECTIONS.flatMap((section) => {
      const entry = memberOf(this.sections[section], name);
      const source = isObject(entry) ? entry.source : entry;
      const remote = section === "dependencies" && typeof source === "string" ? REMOTE.exec(source)?.[1] : undefined;
      return [remote, ...valuesOf(memberOf(entry, "aliases"))];
    });
    const deployed = this.deploymentsOf(name).map(({ account }) => this.accountNamed(account));
    return [...written.map(parseAddress), ...deployed].filter((address) => address !== undefined);
  }

  accountNamed(name: string): bigint | undefined {
    return parseAddress(["accounts", name, "address"].reduce(memberOf, this.root));
  }

  /** The arguments that `deployments` gives its `init`, in JSON-Cadence, from the network most like the chain in memory. */
  argumentsOf(name: string): readonly unknown[] | undefined {
    const given = this.deploymentsOf(name).filter(({ args }) => Array.isArray(args) && args.length > 0);
    const preferred = ["testing", "emulator"].flatMap((wanted) => given.filter(({ network }) => network === wanted));
    return (preferred[0] ?? given[0])?.args as unknown[] | undefined;
  }

  private deploymentsOf(name: string): { network: string; account: string; args: unknown }[] {
    return entriesOf(this.root.deployments).flatMap(([network, accounts]) =>
      entriesOf(accounts).flatMap(([account, list]) =>
        (Array.isArray(list) ? list : [])
          .filter((item) => item === name || memberOf(item, "name") === name)
          .map((item) => ({ network, account, args: memberOf(item, "args") })),
      ),
    );
  }

  private listing(section: Section, name: string): Listing {
    const entry = this.sections[section][name];
    const keys = isObject(entry) ? [section, name, "source"] : [section, name];
    const source = isObject(entry) ? (entry.source ?? "") : entry;
    if (typeof source !== "string")
      throw this.fault(keys, isObject(entry) ? "must be a string" : 'must be a string, or an object with a `"source"`');
    const named = memberOf(entry, "canonical");
    const canonical = typeof named === "string" ? named : undefined;
    if (source === "") return { section, canonical, path: undefined };
    if (section === "contracts")
      return { section, canonical, path: resolvePath(this.folder, source.replaceAll("\\", "/")) };
    const [, digits, contract] = REMOTE.exec(source) ?? [];
    if (digits === undefined) throw this.fault(keys, `must have the form ${quote(`mainnet://<address>.${name}`)}`);
    // The Flow CLI spells the folder in full and in lower case, however the address is written.
    const [path, written] = [addressDigits(BigInt(`0x${digits}`)), digits].map((address) =>
      resolvePath(this.folder, `imports/${address}/${contract}.cdc`),
    );
    return { section, canonical, path, otherPath: written === path ? undefined : written };
  }

  /** A byte-order mark gives way to a space, so that offsets hold. */
  private get json(): string {
    return this.file.text.replace(/^\ufeff/, " ");
  }

  private parse(): unknown {
    try {
      return JSON.parse(this.json);
    } catch {
      const { start, end } = syntaxErrorIn(this.json);
      const found = this.json.slice(start, end);
      const shown = found < " " ? "a line break, tab or other control character" : quote(found);
      const cause = found === "" ? "it ends too soon" : `${shown} cannot stand here`;
      const followsComma = /[\]}]/.test(found) && this.json.slice(0, start).trimEnd().endsWith(",");
      const help = followsComma ? "remove the comma before it" : found === "/" ? "JSON has no comments" : undefined;
      throw this.halt({ start, end }, `${quote(this.file.path)} is not valid JSON: ${cause}`, help);
    }
  }

  private fault(keys: readonly string[], rule: string): Halt {
    const subject = keys.length > 0 ? `${quote(keys.join("."))} in ` : "";
    return this.halt(spanOfValue(this.json, keys), `${subject}${quote(this.file.path)} ${rule}`);
  }

  private halt({ start, end }: Span, message: string, help?: string): Halt {
    const span = { start: this.file.start + start, end: this.file.start + end };
    return new Halt({ code: "invalid-import", span, message, help });
  }
}

export function isCadencePath(path: string): boolean {
  return /\.cdc$/i.test(path);
}

function isObject(json: unknown): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

export function parseAddress(text: unknown): bigint | undefined {
  const digits = typeof text === "string" ? /^(?:0x)?([\da-f]{1,16})$/i.exec(text)?.[1] : undefined;
  return digits === undefined ? undefined : BigInt(`0x${digits}`);
}

function entriesOf(json: unknown): [string, unknown][] {
  return isObject(json) ? Object.entries(json) : [];
}

function valuesOf(json: unknown): unknown[] {
  return entriesOf(json).map(([, value]) => value);
}

function memberOf(json: unknown, key: string): unknown {
  return isObject(json) && Object.hasOwn(json, key) ? json[key] : undefined;
}

// `JSON.parse` gives no positions, and its messages differ from host to host. So a faulty file is read a second time.

function syntaxErrorIn(json: string): Span {
  const end = json.trimEnd().length;
  let start = 0;
  try {
    // Without the last character, a text that ends too soon would be blamed on its last token.
    parseWithPositions(`${json} ?`);
  } catch (thrown) {
    start = Math.min((thrown as { offset?: number }).offset ?? 0, end);
  }
  // The second reader lets a control character pass inside a string.
  for (const { 0: text, index } of json.slice(0, start).matchAll(/"(?:[^"\\]+|\\.)*"?/g)) {
    const stray = text.split("").findIndex((character) => character < " ");
    if (stray >= 0) return { start: index + stray, end: index + stray + 1 };
  }
  const [character = ""] = json.slice(start, Math.min(start + 2, end));
  return { start, end: start + character.length };
}

function spanOfValue(json: string, keys: readonly string[]): Span {
  try {
    const { loc } = keys.reduce((node: ValueNode, key) => {
      const members = node.type === "Object" ? node.members : [];
      return members.findLast(({ name }) => name.type === "String" && name.value === key)?.value ?? node;
    }, parseWithPositions(json).body);
    return { start: loc.start.offset, end: loc.end.offset };
  } catch {
    // It is nested too deep for the second reader.
    return NOWHERE;
  }
}
