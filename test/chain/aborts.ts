export const DECLARATIONS = `
access(all) struct Point { access(all) var x: Int; init() { self.x = 1 } }
access(all) resource R { access(all) var inner: @R?; init() { self.inner <- nil } access(all) fun put(_ r: @R) { self.inner <-! r } }
access(all) fun hide(_ r: &R): &R { return r }
access(all) fun checked(_ n: Int): Int { pre { n > 0: "too small"; n != 1 } post { result < 9: "too large" } return n }
access(all) fun endless(): Int { return endless() }
`;

/** The body of a script, and what Cadence prints after `error: ` when it aborts. */
export const ABORTS = [
  ["let a: UInt8 = 255; a + 1", "overflow"],
  ["let a = 0.5; a - 1.0", "underflow"],
  ["let a = 0; 1 % a", "division by zero"],
  ["let a = -1; 1 << a", "negative shift"],
  ["let a: Int? = nil; a!", "unexpectedly found nil while forcing an Optional value"],
  ['panic("no")', "panic: no"],
  ['panic("")', "panic: "],
  ["assert(false)", "assertion failed"],
  ['assert(false, message: "no")', "assertion failed: no"],
  ["checked(0)", "pre-condition failed: too small"],
  ["checked(1)", "pre-condition failed"],
  ["checked(9)", "post-condition failed: too large"],
  ["endless()", "call stack limit exceeded: 2000"],

  ["let a: AnyStruct = Point(); a as! String", "failed to force-cast value: expected type `String`, got `Point`"],
  ["let a: Int? = 1; a as! [UInt8?]", "failed to force-cast value: expected type `[UInt8?]`, got `Int`"],
  ["let a: Int? = nil; a as! Int", "failed to force-cast value: expected type `Int`, got `Never?`"],
  [
    "let a = [1]; (&a as &[Int]) as! auth(Mutate) &[Int]",
    "failed to force-cast value: expected type `auth(Mutate) &[Int]`, got `&[Int]`",
  ],

  ["[1, 2][2]", "array index out of bounds: 2, but size is 2"],
  ["let a = [1, 2]; a[-1] = 0", "array index out of bounds: -1, but size is 2"],
  ["[1].insert(at: 2, 0)", "array index out of bounds: 2, but size is 1"],
  ["let a: [Int] = []; a.removeFirst()", "array index out of bounds: 0, but size is 0"],
  ["let a: [Int] = []; a.removeLast()", "array index out of bounds: -1, but size is 0"],
  ["[1][18446744073709551616]", "overflow"],
  ['"ab"[2]', "string index out of bounds: 2, but length is 2"],
  ["[1, 2].slice(from: 1, upTo: 3)", "slice indices [1:3] are out of bounds (size 2)"],
  ["[1, 2].slice(from: 3, upTo: 1)", "slice indices [3:1] are out of bounds (size 2)"],
  ["[1, 2].slice(from: 2, upTo: 1)", "invalid slice index: 2 > 1"],
  ['"ab".slice(from: -1, upTo: 1)', "string slice indices [-1:1] are out of bounds (length 2)"],
  ['"ab".slice(from: 2, upTo: 1)', "invalid slice index: 2 > 1"],
  ['"0x".decodeHex()', "invalid byte in hex string: 78"],
  ['"é".decodeHex()', "invalid byte in hex string: c3"],
  ['"abc".decodeHex()', "hex string has non-even length"],

  ["InclusiveRange(1, 2, step: 0)", "InclusiveRange construction failed: step value cannot be zero"],
  [
    "InclusiveRange<UInt8>(2, 1)",
    "InclusiveRange construction failed: step value cannot be negative for unsigned integer type UInt8",
  ],
  [
    "InclusiveRange(1, 5, step: -2)",
    "InclusiveRange construction failed: sequence is moving away from end: 5 due to the value of step: -2 and start: 1",
  ],

  ["let a = [1]; for n in a { a.append(n) }", "resource container modified during iteration"],
  [
    'let a: [AnyStruct] = [true] as [Bool]; a[0] = "x"',
    "invalid container update: expected a subtype of `Bool`, found `String`",
  ],
  [
    'let a: [AnyStruct] = [true] as [Bool]; a.append("x")',
    "internal error: invalid argument type: expected `Bool`, got `String`",
  ],
  [
    'let a: [AnyStruct] = [true] as [Bool]; a.appendAll(["x"])',
    "internal error: invalid argument type: expected `[Bool]`, got `[AnyStruct]`",
  ],
  [
    "let a: AnyStruct = nil; &a as &AnyStruct",
    "cannot create a reference to nil: expected `&AnyStruct`, but found `nil`",
  ],
  [
    "let r <- create R(); let held = hide(&r as &R); destroy r; held.inner",
    "referenced resource has been moved or destroyed after taking the reference",
  ],
  [
    "let r <- create R(); r.put(<-create R()); r.put(<-create R()); destroy r",
    "resource loss: attempting to assign to non-nil resource-typed value",
  ],
  [
    "let a: [AnyStruct] = [true] as [Bool]; a.concat([1])",
    "internal error: invalid argument type: expected `[Bool]`, got `[AnyStruct]`",
  ],
  [
    "let a: {Int: AnyStruct} = {1: true} as {Int: Bool}; a.insert(key: 1, 1)",
    "internal error: invalid argument type: expected `Bool`, got `Int`",
  ],
  ["destroy {1: <-create R(), 1: <-create R()}", "duplicate key in resource dictionary"],
  [
    "let r <- create R(); hide(&r as &R).put(<-r)",
    "referenced resource has been moved or destroyed after taking the reference",
  ],
  [
    "let a = [Point()]; let p = &a[0] as &Point; a[0] = Point(); p.x",
    "member `x` is used before it has been initialized",
  ],
];

/** The body of a script that does not check, and a part of what Cadence prints. */
export const STATIC_ERRORS = [
  ['let a: Int = "x"', "mismatched types"],
  ["missing", "cannot find variable in this scope: `missing`"],
  ["Point().y", "has no member `y`"],
  ["let a = 1; a = 2", "cannot assign to"],
  ["[1].slice(0, upTo: 1)", "argument label"],
  ["let a = [1]; (&a as &[Int]).append(1)", "access denied: cannot access `append` because"],
  ["let r <- create R()", "loss of resource"],
  ["let r <- create R(); destroy r; destroy r", "use of previously"],
  ["let a: UInt8 = 256", "literal out of range"],
];
