import type { Fate } from "../chain/commit/capability-log.ts";
import type { Change } from "../chain/commit/changes.ts";
import { lines, type Markup, styled } from "../diagnostics/markup.ts";
import { printableLine } from "../diagnostics/printable.ts";
import { abridge, counted } from "../diagnostics/wording.ts";

type ChangeOf<Kind extends Change["kind"]> = Extract<Change, { kind: Kind }>;

/** More would bury the rest of the output. The data has them all. */
const MOST_VALUES = 200;
const LONGEST_VALUE = 80;
/** One long cell must not push every row aside. */
const WIDEST_COLUMN = 40;

/** What a transaction changed, a line for each: values in columns, then capabilities and contracts. */
export function renderChanges(changes: readonly Change[]): Markup {
  if (changes.length === 0) return lines([styled("dim", "The transaction changed nothing.")]);
  const values = changes.filter((change) => change.kind === "value");
  const others = changes.filter((change) => change.kind !== "value");
  const rows = values.slice(0, MOST_VALUES).map((change) => ({ change, cells: cellsOf(change) }));
  const widthOf = (texts: readonly string[]): number =>
    texts.reduce((most, { length }) => (length > WIDEST_COLUMN ? most : Math.max(most, length)), 0);
  const ownerWidth = widthOf([...rows.map(({ cells }) => cells.owner), ...others.map(ownerOf)]);
  const pathWidth = widthOf(rows.map(({ cells }) => cells.path));
  const partWidth = widthOf(rows.map(({ cells }) => cells.part));
  const cell = (text: string, width: number): string => (text === "" && width === 0 ? "" : `${text.padEnd(width)}  `);
  const omitted = values.length - rows.length;
  return lines([
    ...rows.map(({ change, cells: { owner, path, part } }) => [
      styled("strong", cell(owner, ownerWidth)),
      cell(path, pathWidth),
      cell(part, partWidth),
      transitionOf(change),
    ]),
    ...(omitted > 0 ? [styled("dim", `… and ${counted(omitted, "more value")}, which the JSON lists`)] : []),
    ...others.map((change) => [
      styled("strong", cell(ownerOf(change), ownerWidth)),
      change.kind === "capability" ? describeFate(change) : `contract ${change.name} was ${change.action}`,
    ]),
  ]);
}

function ownerOf({ account, address }: Change): string {
  return account ?? address;
}

/** A contract's field goes under the contract's name, and a stored value under its account's. */
function cellsOf(change: ChangeOf<"value">): { owner: string; path: string; part: string } {
  const [, root = "", rest = ""] = /^([^.[]*)\.?(.*)$/s.exec(change.place) ?? [];
  const part = printableLine(rest);
  return root.startsWith("/")
    ? { owner: printableLine(ownerOf(change)), path: printableLine(root), part }
    : { owner: root, path: "", part };
}

function transitionOf({ before, after, difference }: ChangeOf<"value">): Markup {
  const side = (text: string | undefined): Markup =>
    text === undefined ? styled("dim", "(nothing)") : styled("value", printableLine(abridge(text, LONGEST_VALUE)));
  return [side(before), " → ", side(after), difference === undefined ? "" : `  (${difference.replace("-", "−")})`];
}

const FATE_WORDING: Record<Fate, string> = {
  published: "was published",
  stored: "was issued and stored",
  deleted: "was deleted",
  temporary: "was temporary: issued, and deleted again",
  leaked: "was issued and is left behind: nothing holds it",
};

function describeFate({ id, target, type, fate }: ChangeOf<"capability">): Markup {
  const subject = `capability ${id} to ${printableLine(target ?? "the account")} (${type}) `;
  return [subject, fate === "leaked" ? styled("warning", FATE_WORDING[fate]) : FATE_WORDING[fate]];
}
