import type { Code } from "./codes.ts";
import { RELEASE } from "./wording.ts";

/** The manual's entry for a code. The tests run both programs. */
export interface CatalogueEntry {
  readonly title: string;
  /** The rule behind it. */
  readonly text: string;
  /** A program that gives this code, and no other. */
  readonly example: string;
  /** Arguments for the `main` of both programs. */
  readonly args?: readonly string[];
  readonly remedy: string;
  /** The example with the remedy applied. It runs, with no warning. */
  readonly mended: string;
}

export const CATALOGUE: Readonly<Record<Code, CatalogueEntry>> = {
  syntax: {
    title: "the text is not Cadence",
    text: "Reading stops at the first thing that does not parse. Often it is a habit from another language: Cadence has no `+=`, no `++` and no exponents, and a fixed-point literal needs digits on both sides of its point.",
    example: "var total = 1\ntotal += 1",
    remedy: "Where the habit is a known one, the message gives Cadence's spelling.",
    mended: "var total = 1\ntotal = total + 1",
  },

  "type-mismatch": {
    title: "a value is not of the type that its place demands",
    text: "Cadence never converts a number by itself, not even to a wider type, and `as` does not either: it only says that a value already is of a type. A literal can take the type that is expected of it, but an integer literal never becomes fixed-point.",
    example: "let n = 200\nn as UInt8",
    remedy: "To get a number of another type, call that type. The call aborts if the value does not fit.",
    mended: "let n = 200\nUInt8(n)",
  },
  "literal-out-of-range": {
    title: "a literal does not fit its type",
    text: "The checker tests each literal against the range of its type, and a literal in a conversion call against the target's range as well. That holds for the Word types too, which wrap only values computed at run time.",
    example: "let level: UInt8 = 256",
    remedy: "Choose a type that holds the number: a wider one, or a signed one if it is negative.",
    mended: "let level: UInt16 = 256",
  },
  "literal-too-precise": {
    title: "a literal has more decimals than its type keeps",
    text: "Fix64 and UFix64 keep 8 places, Fix128 and UFix128 keep 24. Every written decimal counts, zeros too. A conversion call does not pass its type to its argument, so a literal there is a UFix64 or a Fix64 first.",
    example: "Fix128(1.123456789012)",
    remedy: "Give the literal a 128-bit type with `as` or an annotation, or write fewer decimals.",
    mended: "1.123456789012 as Fix128",
  },
  "invalid-operand": {
    title: "an operator does not take these operands",
    text: "Both operands must be of one and the same type. A literal on the right takes the left operand's type, but never the reverse. Only signed types can be negated, only integers have bitwise operators, only functions can be called, and only arrays indexed.",
    example: "let x: UInt8 = 2\n1 + x",
    remedy: "Give a literal its type with `as`, or put it on the right. Convert any other operand.",
    mended: "let x: UInt8 = 2\n(1 as UInt8) + x",
  },
  "not-declared": {
    title: "a name is not declared",
    text: "A variable exists from its declaration to the end of its block. Upper and lower case differ, in the names of types too. `min`, `max` and `clamp` need `import Comparison`.",
    example: "let level: Uint8 = 1",
    remedy: "Mend the spelling, or declare the name before its use.",
    mended: "let level: UInt8 = 1",
  },
  "unknown-member": {
    title: "a type has no such member",
    text: "Members belong to a value's static type, and not every number type has them all. Int has no `max` and no saturating arithmetic, and only the fixed-point types have `multiplyDivide`. An optional has none of its value's members.",
    example: "let n = 200\nn.saturatingAdd(100)",
    remedy: "Mend the spelling, use a type that has the member, or reach into an optional with `?.`.",
    mended: "let n: UInt8 = 200\nn.saturatingAdd(100)",
  },
  redeclaration: {
    title: "a name is declared twice",
    text: "One scope can declare a name only once. An inner block may declare it again, and then hides the outer one.",
    example: "let fee = 1.0\nlet fee = 2.0",
    remedy: "Choose another name, or declare it once with `var` and assign to it.",
    mended: "var fee = 1.0\nfee = 2.0",
  },
  "invalid-assignment": {
    title: "this cannot be assigned to",
    text: "Only a `var` or an element of an array can be assigned to or swapped. Constants, parameters, loop variables and functions keep their value.",
    example: "let fee = 1.0\nfee = 2.0",
    remedy: "Declare it with `var`. To change a parameter, copy it to a `var` first.",
    mended: "var fee = 1.0\nfee = 2.0",
  },
  "argument-count": {
    title: "a call has too many or too few arguments",
    text: "A call gives one argument for each parameter. Only a few built-in functions have one that may be left out, such as `rounding`.",
    example: "10.0.saturatingAdd()",
    remedy: "Give each argument that the function's type lists.",
    mended: "10.0.saturatingAdd(3.0)",
  },
  "argument-label": {
    title: "an argument's label is missing or wrong",
    text: "An argument is labelled with its parameter's name, unless the declaration gives another label, or `_` for none.",
    example: "fun half(amount: UFix64): UFix64 { return amount / 2.0 }\nhalf(5.0)",
    remedy: "Write the label, or declare the parameter as `_ amount`.",
    mended: "fun half(amount: UFix64): UFix64 { return amount / 2.0 }\nhalf(amount: 5.0)",
  },
  "missing-return": {
    title: "a function can end without a result",
    text: "With a return type, every path through a function must end in `return` or `panic`. The checker does not work out conditions, so it assumes that an `if` or a loop may be passed over.",
    example: "fun sign(_ n: Int): Int {\n    if n < 0 { return -1 }\n}",
    remedy: "Return a value on the path that is left.",
    mended: "fun sign(_ n: Int): Int {\n    if n < 0 { return -1 }\n    return 1\n}",
  },
  unreachable: {
    title: "a statement can never run",
    text: "Nothing may follow `return`, `break`, `continue` or `panic` in a block. In Cadence that is an error, not a warning.",
    example: 'fun one(): Int {\n    return 1\n    log("done")\n}',
    remedy: "Remove the statement, or move it up.",
    mended: 'fun one(): Int {\n    log("done")\n    return 1\n}',
  },
  "impure-view": {
    title: "a `view` function or a condition has a side effect",
    text: "A `view` function, and any `pre` or `post` condition, may change nothing outside itself, and may call only `view` functions. `log` is not one.",
    example: "var calls = 0\nview fun count() { calls = calls + 1 }",
    remedy: "Remove the side effect, or the word `view`.",
    mended: "var calls = 0\nfun count() { calls = calls + 1 }",
  },
  "invalid-control-flow": {
    title: "control cannot go where this sends it",
    text: "`continue` belongs in a loop, and `break` in a loop or a `switch`; neither can leave a function. The `else` of a `guard` must not run on past its end.",
    example: "var n = 3\nif n == 0 { break }",
    remedy: "Put the statement in a loop, or leave the function with `return`.",
    mended: "var n = 3\nwhile true {\n    if n == 0 { break }\n    n = n - 1\n}",
  },
  "invalid-declaration": {
    title: "this may not be declared here, or not in this way",
    text: "Types and imports belong at the top level. A type is always `access(all)`, and a condition cannot contain a function.",
    example: "fun adopt() {\n    struct Kitty {}\n}",
    remedy: "Move the declaration, or change it as the message says.",
    mended: "struct Kitty {}\nfun adopt() {}",
  },
  "cannot-infer": {
    title: "nothing says what type this is",
    text: "A type comes from a value or from its surroundings. An empty array has no values to go by, and `Type()` no argument.",
    example: "let fees = []",
    remedy: "Write the type in an annotation, with `as`, or as a type argument.",
    mended: "let fees: [UFix64] = []",
  },
  "resource-misuse": {
    title: "a resource is treated as a plain value, or the reverse",
    text: "A resource is made with `create`, moved with `<-` and ended with `destroy`, and its type is written with `@`. None of these goes with any other value.",
    example: "resource Kitty {}\nlet kitty = create Kitty()\ndestroy kitty",
    remedy: "Use the spelling that goes with the kind of value.",
    mended: "resource Kitty {}\nlet kitty <- create Kitty()\ndestroy kitty",
  },
  "resource-moved": {
    title: "a resource is used after it has moved",
    text: "A resource is in one place at a time. Once it is moved or destroyed, on any path, the variable that held it may not be used.",
    example: "resource Kitty {}\nlet mine <- create Kitty()\nlet yours <- mine\ndestroy mine",
    remedy: "Use the variable that holds it now.",
    mended: "resource Kitty {}\nlet mine <- create Kitty()\nlet yours <- mine\ndestroy yours",
  },
  "resource-lost": {
    title: "a resource would vanish",
    text: "Before its variable goes out of scope, a resource must be moved or destroyed, on every path.",
    example: "resource Kitty {}\nfun adopt() {\n    let kitty <- create Kitty()\n}",
    remedy: "Return it, pass it on, or destroy it.",
    mended: "resource Kitty {}\nfun adopt(): @Kitty {\n    let kitty <- create Kitty()\n    return <-kitty\n}",
  },
  "access-denied": {
    title: "something is used where its access rules forbid it",
    text: "An access modifier says who may read a member; only the type that declares a field may assign it. Through a reference, a member that asks for an entitlement needs that entitlement, and so does changing an array or a dictionary. A contract alone may create its resources and emit its events.",
    example: "let rates = [0.5]\nlet seen = &rates as &[UFix64]\nseen.append(0.25)",
    remedy: "Call a function of the owner that does it, or take a reference that has the entitlement.",
    mended: "let rates = [0.5]\nlet seen = &rates as auth(Mutate) &[UFix64]\nseen.append(0.25)",
  },
  "invalid-conformance": {
    title: "a type does not fit an interface that it lists",
    text: "It needs each of the interface's fields and functions, unless the interface gives a default. Access, labels and parameter types must be the same, a `view` function must stay one, and a result may be of a subtype. Two interfaces of one type must agree with each other too.",
    example: "struct interface Priced { view fun price(): UFix64 }\nstruct Ticket: Priced {}",
    remedy: "Declare the member as the interface does.",
    mended:
      "struct interface Priced { view fun price(): UFix64 }\nstruct Ticket: Priced { view fun price(): UFix64 { return 2.5 } }",
  },
  "uninitialized-field": {
    title: "a field may have no value",
    text: "`init` must set every field on every path. Until it has, it may not read that field, call a function of `self`, or pass `self` on. An assignment in a loop, or after a `return` that may have been taken, does not count.",
    example: "struct Fee {\n    let rate: UFix64\n    init(waived: Bool) { if !waived { self.rate = 0.003 } }\n}",
    remedy: "Set the field on every path, before anything else uses `self`.",
    mended: "struct Fee {\n    let rate: UFix64\n    init(waived: Bool) { self.rate = waived ? 0.0 : 0.003 }\n}",
  },
  "invalid-reference": {
    title: "a reference is used after its resource has moved",
    text: "Moving or destroying a resource ends every reference to it and to what it holds. The checker finds the plain cases, and the others abort when they run.",
    example:
      "resource Vault {}\nlet vault <- create Vault()\nlet seen = &vault as &Vault\nlet kept <- vault\nseen.getType()",
    remedy: "Take a new reference after the move.",
    mended:
      "resource Vault {}\nlet vault <- create Vault()\nlet kept <- vault\nlet seen = &kept as &Vault\nseen.getType()",
  },
  "invalid-argument": {
    title: "the arguments do not suit the script's `main`",
    text: "`main` takes one argument for each parameter, as a Cadence literal of that parameter's type or as JSON-Cadence. So a UFix64 needs its point: `10.0`, not `10`.",
    example: "access(all) fun main(parts: UInt8): UInt8 { return parts }",
    args: ["300"],
    remedy: "Give an argument that the parameter's type holds, or change that type.",
    mended: "access(all) fun main(parts: UInt16): UInt16 { return parts }",
  },
  "invalid-import": {
    title: "an import cannot be followed",
    text: "An import leads to a .cdc file, by its path or through `flow.json`. That file and `flow.json` must be readable, `flow.json` must be valid, and no contract may import itself, even through others.",
    example: 'import Fees from "./fees.txt"',
    remedy: "The message names the file and the place in it to correct.",
    mended: 'import Fees from "./Fees.cdc"',
  },

  overflow: {
    title: "a result is above its type's range",
    text: "Arithmetic and conversions abort rather than give a wrong number; only the Word types wrap. Every step must fit, so `a * b / c` can abort in the product although the answer would fit.",
    example: "let amount = 1000000.0\namount * 500000.0 / 1000000.0",
    remedy:
      "Use a wider type, if only for a product that is then divided, or a saturating function to stop at the bound.",
    mended: "let amount = 1000000.0\nUFix64(UFix128(amount) * 500000.0 / 1000000.0)",
  },
  underflow: {
    title: "a result is below its type's range",
    text: "An unsigned type holds nothing below zero, and a literal with a point is unsigned unless it has a minus sign. A conversion with a rounding rule also gives this when a value that is not zero would become zero.",
    example: "0.25 - 0.5",
    remedy: "Use a signed type, compare before you subtract, or stop at zero with `saturatingSubtract`.",
    mended: "(0.25 as Fix64) - 0.5",
  },
  "division-by-zero": {
    title: "the divisor is zero",
    text: "`/`, `%`, `saturatingDivide` and `multiplyDivide` abort on a zero divisor, and so does `pow` for zero to a negative power. No Cadence number is infinite.",
    example: "let shares = 0.0\n100.0 / shares",
    remedy: "Test the divisor first, and say what zero means.",
    mended: "let shares = 0.0\nshares == 0.0 ? 0.0 : 100.0 / shares",
  },
  "negative-shift": {
    title: "a shift count is negative",
    text: "`<<` and `>>` each shift one way only. A negative count does not turn them around.",
    example: "let count = -2\n16 << count",
    remedy: "Choose the operator by the count's sign.",
    mended: "let count = -2\ncount < 0 ? 16 >> -count : 16 << count",
  },
  "force-cast-failed": {
    title: "`as!` met a value of another type",
    text: "`as!` tests the type that a value has at run time. It never converts, and it gives no type to a literal: `1 as! UInt8` aborts, because that 1 is an Int.",
    example: "let n: Integer = 1\nn as! UInt8",
    remedy: "To get a number of another type, call that type. To test without aborting, use `as?`.",
    mended: "let n: Integer = 1\nUInt8(n)",
  },
  "force-nil": {
    title: "`!` met nil",
    text: "`!` takes the value out of an optional, and aborts if there is none. `as?`, `fromString` and `fromBigEndianBytes` all give nil when they fail.",
    example: 'UFix64.fromString("10")!',
    remedy: "Give a default with `??`, or handle both cases with `if let`.",
    mended: 'UFix64.fromString("10") ?? 0.0',
  },
  "index-out-of-bounds": {
    title: "an index lies outside an array or a string",
    text: "Indexes run from 0 to one less than `length`. A slice may not end before it starts, and nothing can be removed from an empty array.",
    example: "let fees = [0.1, 0.2]\nfees[fees.length]",
    remedy: "Keep the index below `length`.",
    mended: "let fees = [0.1, 0.2]\nfees[fees.length - 1]",
  },
  panic: {
    title: "the program called `panic`",
    text: "`panic` aborts with the program's own message. Nothing can catch it.",
    example: 'UInt8.fromString("300") ?? panic("not a byte")',
    remedy: "Find out why the program came to that call; `cadnum explain` shows what ran before it.",
    mended: 'UInt8.fromString("200") ?? panic("not a byte")',
  },
  "assertion-failed": {
    title: "the condition of an `assert` is false",
    text: "`assert` aborts unless its condition holds. With fixed-point numbers, the cause is often a division that dropped digits.",
    example: "let total = 1.0\nassert(total / 3.0 + total / 3.0 + total / 3.0 == total)",
    remedy:
      "`cadnum explain` shows both sides, and where digits were lost. When you split an amount, let the last share take what is left.",
    mended:
      "let total = 1.0\nlet share = total / 3.0\nlet last = total - share - share\nassert(share + share + last == total)",
  },
  "condition-failed": {
    title: "a `pre` or `post` condition is false",
    text: "Preconditions are tested before a function's body, and postconditions after it, with its `result`.",
    example: "fun fee(rate: UFix64): UFix64 {\n    pre { rate <= 1.0 }\n    return 200.0 * rate\n}\nfee(rate: 5.0)",
    remedy: "A failed precondition is the caller's fault, and a failed postcondition the function's.",
    mended: "fun fee(rate: UFix64): UFix64 {\n    pre { rate <= 1.0 }\n    return 200.0 * rate\n}\nfee(rate: 0.05)",
  },
  "invalid-range": {
    title: "a range can never reach its end",
    text: "The step of an `InclusiveRange` may not be zero, and must lead from the start toward the end. So a range of an unsigned type cannot count down.",
    example: "InclusiveRange(10, 1, step: 3)",
    remedy: "Give the step the right sign, in a signed type.",
    mended: "InclusiveRange(10, 1, step: -3)",
  },
  "invalid-hex": {
    title: "a string is not hexadecimal",
    text: "`decodeHex` takes two hexadecimal digits for each byte, and no `0x` before them.",
    example: '"0xff".decodeHex()',
    remedy: "Leave out the prefix, and pad an odd number of digits with a zero.",
    mended: '"ff".decodeHex()',
  },
  "mutated-during-iteration": {
    title: "an array or a dictionary changed while a loop went through it",
    text: "While `for`, `map`, `filter` or `forEachKey` goes through a collection, nothing may change that collection.",
    example: "var fees = [1, 2]\nfor fee in fees { fees.append(fee) }",
    remedy: "Loop over a copy. Assigning an array copies it.",
    mended: "var fees = [1, 2]\nlet copy = fees\nfor fee in copy { fees.append(fee) }",
  },
  "invalidated-reference": {
    title: "a reference was used after its resource had moved",
    text: "Moving or destroying a resource ends every reference to it, and to the resources inside it. The checker catches the plain cases; the rest abort.",
    example:
      "resource Vault { let balance: UFix64; init() { self.balance = 1.0 } }\nlet vaults <- [<-create Vault()]\nlet first = &vaults[0] as &Vault\nvaults.append(<-vaults.removeFirst())\nlog(first.balance)\ndestroy vaults",
    remedy: "Take the reference after the move.",
    mended:
      "resource Vault { let balance: UFix64; init() { self.balance = 1.0 } }\nlet vaults <- [<-create Vault()]\nvaults.append(<-vaults.removeFirst())\nlet first = &vaults[0] as &Vault\nlog(first.balance)\ndestroy vaults",
  },
  "invalid-borrow": {
    title: "there is nothing that a reference could point to",
    text: "An `AnyStruct` can hold nil or a reference. A reference that is not optional cannot point to nil, and none can point to another reference.",
    example: "let rate: AnyStruct = nil\nlet borrowed = &rate as &AnyStruct",
    remedy: "Cast the value to its own type first, and handle nil there.",
    mended: "let rate: AnyStruct = nil\nlet known = rate as? UFix64\nlet borrowed = &known as &UFix64?",
  },
  "resource-overwritten": {
    title: "a resource would be lost",
    text: "`<-!` needs a place that holds nil, a dictionary of resources takes no key twice, and no resource can be moved into itself.",
    example: 'resource Vault {}\nlet vaults <- {"a": <-create Vault()}\nvaults["a"] <-! create Vault()\ndestroy vaults',
    remedy: "Take the old resource out as the new one goes in, and then deal with it.",
    mended:
      'resource Vault {}\nlet vaults <- {"a": <-create Vault()}\nlet old <- vaults["a"] <- create Vault()\ndestroy old\ndestroy vaults',
  },
  "invalid-swap": {
    title: "Cadence cannot swap this resource",
    text: "Cadence's checker accepts it, but its interpreter aborts on a swap of a resource with itself, and of one in an array or a dictionary that is itself a field or an element.",
    example:
      "resource Coin {}\nlet rolls <- [<-[<-create Coin()]]\nvar coin <- create Coin()\nrolls[0][0] <-> coin\ndestroy coin\ndestroy rolls",
    remedy: "Take the old resource out as the new one goes in.",
    mended:
      "resource Coin {}\nlet rolls <- [<-[<-create Coin()]]\nlet coin <- rolls[0][0] <- create Coin()\ndestroy coin\ndestroy rolls",
  },
  "duplicate-attachment": {
    title: "a value has this attachment already",
    text: "A value holds at most one attachment of each type, and `attach` does not replace it.",
    example:
      "struct Ticket {}\nattachment Stamp for Ticket {}\nlet once = attach Stamp() to Ticket()\nlet twice = attach Stamp() to once",
    remedy: "Test whether `value[Stamp]` is nil first, or `remove` the old one.",
    mended:
      "struct Ticket {}\nattachment Stamp for Ticket {}\nlet once = attach Stamp() to Ticket()\nremove Stamp from once\nlet again = attach Stamp() to once",
  },
  "unset-field": {
    title: "a field was read while it had no value",
    text: "In `init`, the checker counts a field as set before it looks at the value, so a function that is called there can read the field too early. And a struct loses its fields when it is overwritten in a container, though a reference may still point to it.",
    example:
      "struct Pool {\n  let fee: UFix64\n  init() { self.fee = self.doubled() }\n  fun doubled(): UFix64 { return self.fee * 2.0 }\n}\nPool().fee",
    remedy: "Set the field from values that exist already.",
    mended: "struct Pool {\n  let fee: UFix64\n  init(base: UFix64) { self.fee = base * 2.0 }\n}\nPool(base: 0.01).fee",
  },
  "wrong-element": {
    title: "a collection was given an element that is not of its own type",
    text: "An array or a dictionary keeps the type that it was made with, even in a variable of a wider type.",
    example: "let whole = [1, 2]\nlet amounts: [Number] = whole\namounts[0] = 0.5",
    remedy: "Give it the wider type where it is made.",
    mended: "let amounts: [Number] = [1, 2]\namounts[0] = 0.5",
  },
  "not-exportable": {
    title: "a value cannot leave the program",
    text: "A script cannot return a contract, a block or a `StringBuilder`. Inside an `AnyStruct`, that shows only when it runs.",
    example: "access(all) fun main(): AnyStruct { return StringBuilder() }",
    remedy: "Return the data that it holds.",
    mended: "access(all) fun main(): AnyStruct { return StringBuilder().toString() }",
  },
  "not-storable": {
    title: "a value that cannot be stored is left on the chain",
    text: "No chain stores a function, a reference or an account. Under a type such as `AnyStruct` the checker cannot see one, so it shows as the transaction ends.",
    example:
      "transaction {\n    prepare(me: auth(Storage) &Account) {\n        let rates: [AnyStruct] = [&0.5 as &UFix64]\n        me.storage.save(rates, to: /storage/rates)\n    }\n}",
    remedy: "Store the data itself, or a capability in place of a reference.",
    mended:
      "transaction {\n    prepare(me: auth(Storage) &Account) {\n        let rates: [AnyStruct] = [0.5]\n        me.storage.save(rates, to: /storage/rates)\n    }\n}",
  },
  "path-occupied": {
    title: "a path holds something already",
    text: "`save` and `publish` never overwrite, since that could lose a resource. A stored nil takes up its path too.",
    example:
      "transaction {\n    prepare(me: auth(Storage) &Account) {\n        me.storage.save(0.5, to: /storage/rate)\n        me.storage.save(0.25, to: /storage/rate)\n    }\n}",
    remedy: "Take out what is there first, or skip the step if `type(at:)` is not nil.",
    mended:
      "transaction {\n    prepare(me: auth(Storage) &Account) {\n        me.storage.save(0.5, to: /storage/rate)\n        me.storage.load<UFix64>(from: /storage/rate)\n        me.storage.save(0.25, to: /storage/rate)\n    }\n}",
  },
  "storage-mismatch": {
    title: "a path does not hold what is asked of it",
    text: "`load`, `copy` and `borrow` give nil for an empty path, and abort for a value of another type. They never convert a number. A reference into storage aborts once its path is empty, or holds another type.",
    example:
      "transaction {\n    prepare(me: auth(Storage) &Account) {\n        me.storage.save(1, to: /storage/count)\n        me.storage.copy<UInt8>(from: /storage/count)\n    }\n}",
    remedy: "Ask for the type that was saved, or test for it with `check`.",
    mended:
      "transaction {\n    prepare(me: auth(Storage) &Account) {\n        me.storage.save(1, to: /storage/count)\n        me.storage.copy<Int>(from: /storage/count)\n    }\n}",
  },
  "invalid-deployment": {
    title: "a contract cannot be added or updated",
    text: "The code must pass the checker and declare one contract of that name, and `init` must get its arguments. An update must leave every stored value readable: it may add no field, and change no field's type.",
    example:
      'transaction {\n    prepare(me: auth(Contracts) &Account) {\n        let code = "access(all) contract Rates {}"\n        me.contracts.add(name: "Fees", code: code.utf8)\n    }\n}',
    remedy: "Mend what the message names. For new state in an update, keep it in storage or in a second contract.",
    mended:
      'transaction {\n    prepare(me: auth(Contracts) &Account) {\n        let code = "access(all) contract Rates {}"\n        me.contracts.add(name: "Rates", code: code.utf8)\n    }\n}',
  },
  "invalid-data": {
    title: "bytes are not what a built-in function takes",
    text: "A public key must be a point on its curve, RLP must be well formed, and a tag for hashing has at most 32 bytes.",
    example: "RLP.decodeString([0x83, 1, 2])",
    remedy: "Give all of the bytes, in the encoding that the function expects.",
    mended: "RLP.decodeString([0x83, 1, 2, 3])",
  },
  "chain-refused": {
    title: "the chain does not allow this",
    text: "A capability with entitlements, or of another account, cannot be published. A controller that has been deleted cannot be used, and no ordinary account can remove a contract.",
    example:
      "transaction {\n    prepare(me: auth(Capabilities) &Account) {\n        let all = me.capabilities\n        let list = all.storage.issue<auth(Mutate) &[Int]>(/storage/list)\n        all.publish(list, at: /public/list)\n    }\n}",
    remedy:
      "The message names the rule. Publish a capability with no entitlements, and give any other through the inbox.",
    mended:
      "transaction {\n    prepare(me: auth(Capabilities) &Account) {\n        let all = me.capabilities\n        let list = all.storage.issue<&[Int]>(/storage/list)\n        all.publish(list, at: /public/list)\n    }\n}",
  },

  unsupported: {
    title: "the program needs what only a real chain knows",
    text: "cadnum gives Cadence's exact answer or none. Its chain has no EVM, fees, staking or network, and it does not guess at a missing import. It says so rather than call valid Cadence wrong.",
    example: "let used = getAccount(0x1).storage.used\nused / 1024",
    remedy:
      "Pass the number in as an argument, give a contract's field a value with `--set`, or run the program with the Flow CLI.",
    mended: "let used: UInt64 = 4096\nused / 1024",
  },
  limit: {
    title: "the program is too large, or does too much",
    text: "cadnum bounds a source's size, its nesting, the depth of calls, the size of an integer and the total work, so that every program ends. The message names the limit.",
    example: "1 << 2000000",
    remedy:
      "Look for a loop or a recursion with no end. If there is none and the limit is `steps`, raise it with `--max-steps`; otherwise make the program smaller.",
    mended: "1 << 200",
  },

  "prefer-static-cast": {
    title: "a literal is converted at run time, and need not be",
    text: "`UInt8(1)` makes an Int and then converts it. A literal can have the type from the start, which the checker proves and which costs nothing.",
    example: "let level = UInt8(1)",
    remedy: "Write the literal with `as`, or with a point for a UFix64. `cadnum check --fix` does it for you.",
    mended: "let level = 1 as UInt8",
  },
  "cast-always-fails": {
    title: "a run-time cast can never succeed",
    text: "`as?` and `as!` test the type that a value already has. A number of one type is never of another, however small it is.",
    example: "let n = 1\nn as? UInt8",
    remedy: "To get a number of another type, call that type.",
    mended: "let n = 1\nUInt8(n)",
  },
  "always-aborts": {
    title: "an operation aborts whenever it runs",
    text: "Its operands are known beforehand, and the result does not fit or the divisor is zero. Cadence's checker does no arithmetic, so it lets this pass.",
    example: "let change = 0.25 - 0.5",
    remedy: "Mend the numbers, or use a type that holds the result.",
    mended: "let change: Fix64 = 0.25 - 0.5",
  },
  "divide-before-multiply": {
    title: "a quotient is multiplied after it has lost digits",
    text: "`/` drops the digits that its type cannot keep, and a later `*` multiplies that loss.",
    example: "fun share(_ pool: UFix64, _ mine: UFix64, _ all: UFix64): UFix64 {\n    return mine / all * pool\n}",
    remedy: "Multiply first, in a wider type if the product may not fit.",
    mended:
      "fun share(_ pool: UFix64, _ mine: UFix64, _ all: UFix64): UFix64 {\n    return UFix64(UFix128(mine) * UFix128(pool) / UFix128(all))\n}",
  },
  "divide-before-convert": {
    title: "an integer quotient becomes a fixed-point number",
    text: "`/` on integers drops the fraction, and a conversion cannot bring it back: `UFix64(364 / 365)` is 0.0. There is no warning where the division is exact, or where the remainder is used too.",
    example: "fun progress(_ day: UInt64, _ days: UInt64): UFix64 {\n    return UFix64(day / days)\n}",
    remedy:
      "Convert each operand and then divide. If an operand may not fit, convert the quotient and the remainder apart.",
    mended: "fun progress(_ day: UInt64, _ days: UInt64): UFix64 {\n    return UFix64(day) / UFix64(days)\n}",
  },
  "xor-as-power": {
    title: "`^` stands where a power seems to be meant",
    text: "`^` is exclusive or: `10 ^ 18` is 24. It also binds more loosely than `*` and `-`. The warning is for a decimal 2 or 10 before it.",
    example: "let wei: UInt256 = 10 ^ 18",
    remedy:
      "Write the power out, or multiply in a loop. If you do mean bits, write the operands in hexadecimal or binary.",
    mended: "let wei: UInt256 = 1_000_000_000_000_000_000",
  },
  "truncates-to-zero": {
    title: "constants that are not zero give a result that is",
    text: "A quotient, a product or a conversion drops the digits that its type cannot keep, and here those are all that it has. An integer keeps no fraction, and a UFix64 nothing below 0.00000001.",
    example: "let apr = 0.05\nlet perSecond = apr / 31536000.0",
    remedy: "Compute in a type with more places, or multiply by the amount before you divide.",
    mended: "let apr: UFix128 = 0.05\nlet perSecond = apr / 31536000.0",
  },
  "convert-before-scale": {
    title: "an amount loses its fraction before it is scaled up",
    text: "Converting a fixed-point number to an integer type drops its fraction. Multiplying by a power of ten afterwards cannot bring it back: 1.99 tokens become as many units as 1.",
    example: "fun toWei(_ amount: UFix64): UInt256 {\n    return UInt256(amount) * 1000000000000000000\n}",
    remedy: "Scale the fraction before you convert it. To scale all of the amount first could overflow.",
    mended:
      "fun toWei(_ amount: UFix64): UInt256 {\n    let fraction = UInt256(amount % 1.0 * 100000000.0)\n    return UInt256(amount) * 1000000000000000000 + fraction * 10000000000\n}",
  },
  "leaked-capability": {
    title: "a capability is issued and then dropped",
    text: "`issue` puts a controller in the account, which stays when the capability is gone. Each run leaves one more, and the account pays for their storage. The warning is for plain cases only: not where the capability, its id or the account is passed on, nor where the file searches the controllers, nor for an entitled one that is issued as a statement by itself, for other code to find.",
    example:
      "fun peek(_ owner: auth(StorageCapabilities) &Account): Bool {\n    let issuer = owner.capabilities.storage\n    let count = issuer.issue<&Int>(/storage/count)\n    return count.check()\n}",
    remedy:
      "Delete the controller after the last use, or borrow from storage instead. If other code is meant to find the controller, silence the warning.",
    mended:
      "fun peek(_ owner: auth(StorageCapabilities) &Account): Bool {\n    let issuer = owner.capabilities.storage\n    let count = issuer.issue<&Int>(/storage/count)\n    let isThere = count.check()\n    issuer.getController(byCapabilityID: count.id)?.delete()\n    return isThere\n}",
  },
  surprise: {
    title: "Cadence gives a result that few would guess, without a word",
    text: "A fixed-point number just out of range wraps around; `<<` can flip the sign of an Int128 or Int256; `??` takes a value straight from `? :` for nil; a RoundingRule, HashAlgorithm or SignatureAlgorithm equals nothing; a comment line can regroup an expression; and a negative Fix128 is rounded down.",
    example: "let most = 184467440737.1",
    remedy: "The warning says which it is, and how to avoid it.",
    mended: "let most = UFix64.max",
  },
  "not-in-release": {
    title: `a built-in is newer than Cadence ${RELEASE}`,
    text: `cadnum follows a commit that is a little ahead of that release, which lacks \`pow\`, \`multiplyDivide\`, \`RoundingRule\`, a conversion's \`rounding:\` and \`toString\` on a Bool. A network that runs it refuses such code.`,
    example: "let amount = 1000000.0\namount.multiplyDivide(500000.0, 1000000.0)",
    remedy: "Do without it, or silence the warning if your network has it.",
    mended: "let amount = 1000000.0\nUFix64(UFix128(amount) * 500000.0 / 1000000.0)",
  },
  "missing-access": {
    title: "a declaration has no access modifier",
    text: "Cadence demands one on every member and every top-level declaration. cadnum takes a missing one for `access(all)`, and warns only in a script, or a file with a contract or a transaction.",
    example: "fun main(): Int {\n    return 1\n}",
    remedy: "Add `access(all)`, as `check --fix` does, or a narrower modifier.",
    mended: "access(all) fun main(): Int {\n    return 1\n}",
  },
  "cr-line-endings": {
    title: "a line ends in CR alone",
    text: "Only LF ends a line in Cadence. Where an editor shows a break at a lone CR, Cadence reads on: two statements run together, and a `//` comment hides all that follows it.",
    example: "// The fee\rlet fee = 0.003",
    remedy: "Save the file with LF or CRLF line endings.",
    mended: "// The fee\nlet fee = 0.003",
  },
};
