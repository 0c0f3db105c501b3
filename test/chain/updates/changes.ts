const A = "access(all)";
const INTERFACES = `${A} struct interface I {} ${A} struct interface J {}`;
const ENTITLEMENTS = `${A} entitlement E ${A} entitlement F`;
const S = `${A} struct S {}`;

const field = (type) => `${A} struct T { ${A} let f: ${type}; init(f: ${type}) { self.f = f } }`;
const enumOf = (raw, ...cases) => `${A} enum E: ${raw} { ${cases.map((name) => `${A} case ${name}`).join("; ")} }`;

function retyped(from, to, isAllowed, others = "") {
  const phrases = isAllowed ? [] : ["mismatching field `f` in `T`"];
  const title = `a field ${isAllowed ? "may" : "may not"} go from ${from} to ${to}`;
  return [title, `${others} ${field(from)}`, `${others} ${field(to)}`, phrases];
}

/** A rule, the members of a contract `C` before and after, and what Cadence says against the change. */
export const CHANGES = [
  ["functions may come and go", `${A} fun f() {}`, `${A} fun g(x: Int) {}`, []],
  ["types may be added", "", `${S} ${INTERFACES} ${field("Int")}`, []],
  ["a field may be removed", field("Int"), `${A} struct T {}`, []],
  [
    "a field may change its access and keyword",
    "access(self) let n: Int; init() { self.n = 1 }",
    `${A} var n: Int; init() { self.n = 1 }`,
    [],
  ],
  ["a field may not be added", "", `${A} let n: Int?; init() { self.n = nil }`, ["found new field `n` in `C`"]],
  [
    "an interface may not gain a field",
    `${A} struct interface I {}`,
    `${A} struct interface I { ${A} let n: Int }`,
    ["found new field `n` in `I`"],
  ],
  retyped("Int", "Int?", false),
  retyped("Int", "AnyStruct", false),
  retyped("[Int; 2]", "[Int; 3]", false),
  retyped("[Int; 2]", "[Int]", false),
  retyped("{Int: [Int?]}", "{Int: [(Int)?]}", true),
  retyped("{Int: Int}", "{UInt: Int}", false),
  retyped("S", "C.S", true, S),
  retyped("[C.S]", "[S]", true, S),
  retyped("{I, J}", "{J, I}", false, INTERFACES),
  retyped("Capability", "Capability<&Int>", false),
  retyped("(&Int)?", "&Int?", true),
  retyped("Capability<auth(E) &Int>", "Capability<auth(C.E) &Int>", true, ENTITLEMENTS),
  retyped("Capability<auth(E) &Int>", "Capability<&Int>", false, ENTITLEMENTS),
  retyped("Capability<auth(E, F) &Int>", "Capability<auth(F, E) &Int>", false, ENTITLEMENTS),
  retyped("Capability<auth(E, F) &Int>", "Capability<auth(E | F) &Int>", false, ENTITLEMENTS),
  retyped("fun(Int)", "fun(Int): Void", false),
  retyped("fun(Int): Int", "view fun(Int): Int", false),

  ["a type may not vanish", S, "", ["missing structure declaration `S`"]],
  ["nor may an event", `${A} event E()`, "", ["missing event declaration `E`"]],
  ["an entitlement may", ENTITLEMENTS, "", []],
  ["an event may change its parameters", `${A} event E(a: Int)`, `${A} event E(b: String)`, []],
  [
    "a resource keeps its event of destruction",
    `${A} resource R { ${A} event ResourceDestroyed() }`,
    `${A} resource R {}`,
    ["missing event declaration `ResourceDestroyed`"],
  ],
  ["a pragma removes a type", S, "#removedType(S)", []],
  ["a pragma removes an enum", enumOf("UInt8", "a"), "#removedType(E)", []],
  [
    "no pragma removes an interface",
    `${A} resource interface I {}`,
    "#removedType(I)",
    ["missing resource interface declaration `I`"],
  ],
  ["the pragma stays", "#removedType(S)", "", ["missing #removedType pragma for S"]],
  ["the pragma takes one name", "", "#removedType(S, T)", ["invalid #removedType pragma: removedType(S, T)"]],
  ["the pragma takes no string", "", '#removedType("S")', ['invalid #removedType pragma: removedType("S")']],
  [
    "a removed name is not used again",
    "#removedType(S)",
    `#removedType(S)\n${S}`,
    ["cannot declare S, type has been removed with a #removedType pragma"],
  ],
  ["a type keeps its kind", S, `${A} resource S {}`, ["trying to convert structure `S` to a resource"]],
  [
    "a type does not become an interface",
    S,
    `${A} struct interface S {}`,
    ["trying to convert structure `S` to a structure interface"],
  ],
  ["an event keeps its kind", `${A} event E()`, enumOf("UInt8", "a"), ["trying to convert event `E` to a enum"]],

  ["cases may be appended", enumOf("UInt8", "a"), enumOf("UInt8", "a", "b"), []],
  [
    "cases may not be dropped",
    enumOf("UInt8", "a", "b"),
    enumOf("UInt8", "b"),
    ["missing cases in enum `E`: expected 2 or more, found 1"],
  ],
  [
    "cases keep their order",
    enumOf("UInt8", "a", "b"),
    enumOf("UInt8", "b", "a"),
    ["mismatching enum case: expected `a`, found `b`", "mismatching enum case: expected `b`, found `a`"],
  ],
  [
    "an enum keeps its raw type",
    enumOf("UInt8", "a"),
    enumOf("UInt16", "a"),
    ["conformances do not match in `E`: missing `UInt8`"],
  ],

  ["conformances may be added", `${INTERFACES} ${A} struct S: J {}`, `${INTERFACES} ${A} struct S: I, J {}`, []],
  [
    "the first conformance that is lost is named",
    `${INTERFACES} ${A} struct S: I, J {}`,
    `${INTERFACES} ${S}`,
    ["conformances do not match in `S`: missing `I`"],
  ],
  [
    "an interface may drop a conformance",
    `${INTERFACES} ${A} struct interface K: I {}`,
    `${INTERFACES} ${A} struct interface K {}`,
    [],
  ],
  [
    "an attachment keeps its base",
    `${S} ${A} attachment X for S {}`,
    `${S} ${A} attachment X for AnyStruct {}`,
    ["incompatible types. expected `S`, found `AnyStruct`"],
  ],
  [
    "every fault is given: fields, then types, then interfaces, then what is missing by name",
    `${A} struct Z {} ${A} struct Y {} ${A} struct interface I {} ${S}`,
    `${A} resource interface I {} ${A} resource S {} ${A} let n: Int; init() { self.n = 1 }`,
    [
      "found new field `n` in `C`",
      "trying to convert structure `S` to a resource",
      "trying to convert structure interface `I` to a resource interface",
      "missing structure declaration `Y`",
      "missing structure declaration `Z`",
    ],
  ],
];
