// What people write out of habit from other languages, and what Cadence has instead.

const NAMES = new Map(Object.entries({ print: "log", println: "log", null: "nil", None: "nil", undefined: "nil" }));

const MEMBERS = new Map(
  Object.entries({
    push: "append",
    pop: "removeLast",
    size: "length",
    len: "length",
    includes: "contains",
    toLowerCase: "toLower",
  }),
);

const TYPE_FAMILIES = new Map(Object.entries({ u: "UInt", i: "Int" }));

export function habitualName(name: string): string | undefined {
  return NAMES.get(name);
}

export function habitualMember(name: string): string | undefined {
  return MEMBERS.get(name);
}

/** `UInt64` for `u64`. */
export function habitualType(name: string): string | undefined {
  const family = /^[ui](8|16|32|64|128|256)$/.test(name) ? TYPE_FAMILIES.get(name.charAt(0)) : undefined;
  return family && family + name.slice(1);
}
