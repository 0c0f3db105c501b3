import type { PlaygroundState } from "./state.ts";

export type StoredArguments = Pick<PlaygroundState, "args" | "argNames">;

/** A parameter for which the page asks a value, or one of `prepare`, for which it asks a signer. */
export interface ArgumentField {
  /** What takes it, such as "`main`" or "Transaction 2". */
  readonly owner: string;
  readonly name: string;
  readonly type: string;
  /** Set for a signer: the account that signs while the field is empty. */
  readonly defaultSigner?: string;
  /** The name under which its value is stored. See `argumentName`. */
  readonly id: string;
}

const SIGNER = "signer ";

/** Several transactions may each have an `amount`, so a hash of the owner's text follows the name. */
export function argumentName(name: string, role: "argument" | "signer", ownerText?: string): string {
  return `${role === "signer" ? SIGNER : ""}${name}${ownerText === undefined ? "" : `@${hash(ownerText)}`}`;
}

function hash(text: string): string {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 31) + text.charCodeAt(index)) | 0;
  return (sum >>> 0).toString(36);
}

/**
 * Puts the stored values in the order of the fields. A value goes to the field of its name in the same text or, if that
 * text was edited, to the first field of that name that is left. Values with no field come last, so that they are back
 * when a parameter is typed again.
 */
export function bindArguments(
  fields: readonly Pick<ArgumentField, "id">[],
  { args, argNames }: StoredArguments,
): { args: string[]; argNames: string[] } {
  const ids = fields.map(({ id }) => id);
  // Without names they are in the order of the parameters, as earlier releases stored them.
  const names = argNames ?? ids.filter((id) => !id.startsWith(SIGNER));
  const unused = new Set(args.map((value, index) => ({ value, id: names[index] ?? "" })));
  const take = (matches: (id: string) => boolean): string | undefined => {
    const found = [...unused].find(({ id }) => matches(id));
    if (found) unused.delete(found);
    return found?.value;
  };
  const withoutHash = (id: string): string => id.replace(/@.*/, "");
  const unedited = ids.map((id) => take((other) => other === id));
  const values = ids.map(
    (id, index) => unedited[index] ?? take((other) => withoutHash(other) === withoutHash(id)) ?? "",
  );
  const hidden = [...unused].filter(({ value }) => value !== "");
  return { args: [...values, ...hidden.map(({ value }) => value)], argNames: [...ids, ...hidden.map(({ id }) => id)] };
}

/** Only the values that have a field. */
export function visibleArguments(fields: readonly ArgumentField[], stored: StoredArguments): StoredArguments {
  const { args, argNames } = bindArguments(fields, stored);
  const visible = args.slice(0, fields.length);
  return visible.some(Boolean)
    ? { args: visible, argNames: argNames.slice(0, fields.length) }
    : { args: [], argNames: undefined };
}

/** Whether each parameter gets the same value from both, in whatever order they are stored. */
export function haveSameArguments(one: StoredArguments, other: StoredArguments): boolean {
  const fields = one.argNames?.map((id) => ({ id }));
  const typed = (args: readonly string[]): string => JSON.stringify(args.slice(0, args.findLastIndex(Boolean) + 1));
  return typed(one.args) === typed(fields ? bindArguments(fields, other).args : other.args);
}

/** An empty field is an empty `String`, and no value of any other type. */
export function isMissing({ type, defaultSigner }: ArgumentField, value: string): boolean {
  return value === "" && defaultSigner === undefined && !/^String\??$/.test(type);
}
