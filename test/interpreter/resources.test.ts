import { describe, expect, test } from "@jest/globals";
import { evaluate } from "../../src/index.ts";
import { answers } from "../support/answers.ts";

const COINS = `
resource Coin {
  event ResourceDestroyed(n: Int = self.n)
  let n: Int
  let marks: [Int]
  init(_ n: Int) { self.n = n; self.marks = [n] }
  fun plus(_ other: Int): Int { return self.n + other }
  fun after(_ action: fun()): Int { action(); return self.n }
}
resource Purse {
  var coin: @Coin?
  var coins: @[Coin]
  init() { self.coin <- create Coin(1); self.coins <- [<-create Coin(2), <-create Coin(3)] }
  fun put(_ coin: @Coin) { self.coin <-! coin }
  fun replace(_ make: fun(): @Coin?): @Coin? { let old <- self.coin <- make(); return <-old }
  fun replaceFirst(): @Coin { let old <- self.coins[0] <- create Coin(self.coins.length); return <-old }
  fun swapFirst() { var other <- create Coin(9); self.coins[0] <-> other; destroy other }
}
fun hidden(_ coin: &Coin): &Coin { return coin }`;

const destroyed = (...ns) => [...ns.map((n) => `Coin.ResourceDestroyed(n: ${n})`), "ok"].join(" | ");

describe("moves", () => {
  answers(
    [
      ["var a <- create Coin(1); var b <- create Coin(2); a <-> b; destroy a; destroy b", destroyed(2, 1)],
      ["var a <- create Coin(1); let old <- a <- create Coin(2); destroy old; destroy a", destroyed(1, 2)],
      [
        "let all <- [<-create Coin(1), <-create Coin(2)]; all[0] <-> all[1]; all[0] <-> all[0]; destroy all",
        destroyed(2, 1),
      ],
      ["let all <- {1: <-create Coin(1)}; all[1] <-> all[2]; destroy all.remove(key: 1); log(all.keys)", "[2] | ok"],
      ["let all <- {1: <-create Coin(1)}; destroy all.insert(key: 1, <-create Coin(2))", destroyed(1)],
      [
        "let all <- {1: <-create Coin(1)}; if let old <- all[1] <- nil { destroy old }; all.length",
        "Coin.ResourceDestroyed(n: 1) | 0: Int",
      ],
      [
        "let purse <- create Purse(); destroy purse.replaceFirst(); purse.coins[0].n",
        "Coin.ResourceDestroyed(n: 2) | 2: Int",
      ],
      [
        "let any: @AnyResource <- create Coin(1); if let p <- any as? @Purse { destroy p } else { destroy any }",
        destroyed(1),
      ],
    ],
    COINS,
  );
});

describe("a resource that holds a reference", () => {
  answers(
    [
      ["let b <- create Box(a.me()); let c <- b; destroy c; destroy a", "ok"],
      ["let b <- create Box(a.me()); destroy a; b.clear(); destroy b", "ok"],
      ["let b <- [<-create Box(a.me())]; destroy a; let c <- b", "unsupported"],
      ["let b <- create Box([a.me()]); destroy a; let c <- b; log(1); destroy c", "1 | unsupported"],
    ],
    `resource Box {
      var held: AnyStruct
      init(_ held: AnyStruct) { self.held = held }
      fun me(): &Box { return &self }
      fun clear() { self.held = 0 }
    }
    let a <- create Box(0)`,
  );
});

describe("nil is an instance of AnyResource, though its type is no subtype of that", () => {
  answers([
    [
      "let any = Type<@AnyResource>(); [nil.isInstance(any), nil.getType().isSubtype(of: any)]",
      "[true, false]: [Bool]",
    ],
  ]);
});

describe("no resource is lost", () => {
  answers(
    [
      ["let purse <- create Purse(); purse.put(<-create Coin(4))", "resource-overwritten"],
      ["var slot: @Coin? <- create Coin(1); slot <-! nil", "resource-overwritten"],
      ["let all <- {1: <-create Coin(1)}; all[1] <-! nil", "resource-overwritten"],
      ["let all <- {1: <-create Coin(1), 1: <-create Coin(2)}", "resource-overwritten"],
      [
        "let purse <- create Purse(); let p = &purse as &Purse; destroy purse.replace(fun (): @Coin? { p.put(<-create Coin(4)); return nil })",
        "resource-overwritten",
      ],
      [
        "let purse <- create Purse(); let p = &purse as &Purse; destroy purse.replace(fun (): @Coin? { p.coin; return nil })",
        "unset-field",
      ],
    ],
    COINS,
  );
});

describe("destroy events", () => {
  answers(
    [
      ["destroy create Purse()", destroyed(1, 2, 3)],
      [
        `resource interface Tagged { event ResourceDestroyed(tag: Int = 7) }
        resource Safe: Tagged { event ResourceDestroyed(n: Int = self.coin.n); let coin: @Coin; init() { self.coin <- create Coin(1) } }
        destroy create Safe()`,
        "Coin.ResourceDestroyed(n: 1) | Tagged.ResourceDestroyed(tag: 7) | Safe.ResourceDestroyed(n: 1) | ok",
      ],
    ],
    COINS,
  );
});

test.each([
  ["create Purse()", ["dictionary-order"]],
  ["{1: <-[<-create Coin(1)], 2: <-[<-create Coin(2)]}", ["dictionary-order"]],
  ["({1: <-[<-create Coin(1), <-create Coin(2)], 2: <-[]} as @{Int: [Coin]})", []],
  ["[<-create Coin(1), <-create Coin(2)]", []],
])("the order of the events of `destroy %s` rests on the assumptions %j", (resource, kinds) => {
  const { outcome, assumptions } = evaluate(`${COINS}\ndestroy ${resource}`);
  expect([outcome, assumptions.map(({ kind }) => kind)]).toEqual(["ok", kinds]);
});

describe("a move ends the references to a resource, and to those inside it", () => {
  answers(
    [
      ["let other <- purse; first.n", "invalidated-reference"],
      ["purse.coins.append(<-purse.coins.removeFirst()); first.n", "invalidated-reference"],
      ["let old <- purse.replaceFirst(); first.n", "invalidated-reference"],
      ["fun f(_ p: @Purse): @Purse { first.n; return <-p }; let other <- f(<-purse)", "invalidated-reference"],
      ["let all <- [<-purse]; first.n", "invalidated-reference"],
      ["let any: AnyStruct = first; let other <- purse; any as? Int", "invalidated-reference"],
      ["let all = [first]; let other <- purse; for each in all {}", "invalidated-reference"],
      ["let all = [first]; let other <- purse; log(all)", "invalidated-reference"],
      ["let plus = first.plus; let other <- purse; plus(1)", "invalidated-reference"],
      [
        "fun rotate(): Int { coins.append(<-coins.removeFirst()); return 0 }; first.plus(rotate())",
        "invalidated-reference",
      ],
      ["first.after(fun () { coins.append(<-coins.removeFirst()) })", "invalidated-reference"],
      ["coins.append(<-coins.removeLast()); coins.insert(at: 0, <-create Coin(0)); first.n", "2: Int"],
      ["let all = [first]; let other <- purse; all.reverse().length", "1: Int"],
      ["let marks = first.marks; let other <- purse; marks[0]", "2: Int"],
      ["let other <- purse; hidden(&other.coins[0] as &Coin).n", "2: Int"],
    ],
    `${COINS}
    let purse <- create Purse()
    let coins = &purse.coins as auth(Mutate) &[Coin]
    let first = hidden(&purse.coins[0] as &Coin)`,
  );
});

describe("where Cadence fails internally, or its interpreter and VM differ, there is no answer", () => {
  answers(
    [
      ["let a <- create Coin(1); if let b <- a as @Coin? { destroy b }", "unsupported"],
      ["let a <- create Coin(1); let b <- a as! @Coin?; if let c <- b { destroy c }", "unsupported"],
      ["let a <- create Coin(1); if let b <- (a as @Coin?)! as @Coin? { destroy b }", "unsupported"],
      ["let a <- create Coin(1); let b <- a as! @Coin?; destroy b!", destroyed(1)],
      ["let a: @Coin? <- create Coin(1); if let b <- a as @Coin? { destroy b }", destroyed(1)],
      ["var a: @Coin? <- create Coin(1); let b <- a; a <-! create Coin(2)", "unsupported"],
      ["let a <- create Coin(1); let r = hidden(&a as &Coin); let b <- a; let copy = r", "unsupported"],
      [
        "let a <- create Coin(1); let marks = &a.marks as &[Int]; let r = [marks]; destroy a; r[0].length",
        "Coin.ResourceDestroyed(n: 1) | unsupported",
      ],
      [
        "let a <- create Coin(1); let has = hidden(&a as &Coin).marks.contains; destroy a; has(1)",
        "Coin.ResourceDestroyed(n: 1) | unsupported",
      ],
    ],
    COINS,
  );
});

describe("a resource keeps its data on the way into and out of a contract, but references to that data get no answer", () => {
  answers(
    [
      ["Bank.put(<-Bank.take()); Bank.put(<-Bank.mint()); Bank.coins[0].marks[0] + Bank.coins[1].marks[0]", "2: Int"],
      ["let marks = [&Bank.coins[0].marks as &[Int]]; Bank.put(<-Bank.take()); marks[0].length", "unsupported"],
      [
        "let coin <- Bank.mint(); let marks = [&coin.marks as &[Int]]; Bank.put(<-coin); marks[0].length",
        "unsupported",
      ],
    ],
    `contract Bank {
      resource Coin { let marks: [Int]; init() { self.marks = [1] } }
      let coins: @[Coin]
      fun mint(): @Coin { return <-create Coin() }
      fun put(_ coin: @Coin) { self.coins.append(<-coin) }
      fun take(): @Coin { return <-self.coins.removeFirst() }
      init() { self.coins <- [<-create Coin()] }
    }`,
  );
});

describe("Cadence aborts on some swaps that its checker accepts", () => {
  answers(
    [
      ["var a <- create Coin(1); a <-> a", "invalid-swap"],
      ["let purse <- create Purse(); purse.swapFirst()", "invalid-swap"],
    ],
    COINS,
  );
});
