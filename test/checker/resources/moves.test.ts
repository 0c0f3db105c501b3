import { describe } from "@jest/globals";
import { below, inMain, verdicts } from "../../support/verdicts.ts";

const DECLARATIONS = `resource interface NFT {}
  resource Kitty: NFT { fun purr() {}\nfun meet(_ other: @Kitty) { destroy other } }
  resource Basket { var kitty: @Kitty?; init() { self.kitty <- nil } }
  fun eat(_ r: @AnyResource) { destroy r }`;
const withKitty = (body) => inMain(DECLARATIONS)(`let k <- create Kitty()\n${body}`);

describe("a move is written out, and happens once", () => {
  verdicts(
    [
      ["eat(<-k)", "ok"],
      ["eat(k)", "resource-misuse"],
      ["let other = k; destroy other", "resource-misuse"],
      ["let n <- 1; destroy k", "resource-misuse"],
      ["destroy 1; destroy k", "resource-misuse"],
      ["let other <- Kitty(); destroy other; destroy k", "resource-misuse"],
      ["destroy k; k.purr()", "resource-moved"],
      ["k.meet(<-k)", "resource-moved"],
      ["k.purr()", "resource-lost"],
      ["create Kitty(); destroy k", "resource-lost"],
      ["(create Kitty()).purr(); destroy k", "resource-lost"],
      ["let f = k.purr; destroy k", "resource-misuse"],
      ["let f = fun () { k.purr() }; destroy k", "resource-misuse"],
      ["let other <- true ? k : k; destroy other", "resource-misuse"],
    ],
    withKitty,
  );
});

describe("`@` is not checked within a reference's type", () => {
  verdicts([
    ["fun f(g: &(fun(@Int): Int)) {}", "ok"],
    ["fun f(r: &Int, g: fun(@Int): Int) {}", "resource-misuse"],
  ]);
});

describe("places", () => {
  verdicts(
    [
      ["var a <- create Kitty(); a <- k; destroy a", "resource-misuse"],
      ["var a <- create Kitty(); let old <- a <- k; destroy a; destroy old", "ok"],
      ["var a <- create Kitty(); var b <- k; a <-> b; destroy a; destroy b", "ok"],
      ["var a: @Kitty? <- nil; a <-! k; destroy a", "ok"],
      ["var a <- create Kitty(); a <-! k; destroy a", "resource-misuse"],
      ["var a = 1; let old = a = 2; destroy k", "invalid-assignment"],
      ["let b <- create Basket(); let out <- b.kitty; destroy out; destroy b; destroy k", "resource-misuse"],
    ],
    withKitty,
  );
});

describe("containers", () => {
  verdicts(
    [
      ["let all <- [<-k]; all[0].purr(); destroy all", "ok"],
      ["let all <- [k]; destroy all", "resource-misuse"],
      ["let all <- [<-k]; destroy all[0]; destroy all", "resource-misuse"],
      ["let all <- [<-k]; destroy all.removeFirst(); destroy all", "ok"],
      ["let all <- [<-k]; all.removeFirst(); destroy all", "resource-lost"],
      ["let all <- [<-k]; destroy all.reverse(); destroy all", "unknown-member"],
      ["let all <- [<-k]; for each in all {}; destroy all", "resource-misuse"],
      ["let all <- [<-k]; for each in &all as &[Kitty] { each.purr() }; destroy all", "ok"],
      ["let named: @{Int: Kitty} <- {}; named[1] <-! k; log(named.keys); destroy named", "ok"],
      ["let named <- {1: <-k}; destroy named.values; destroy named", "unknown-member"],
      ["let named: @{Int: Kitty} <- {}; named.insert(key: 1, <-k); destroy named", "resource-lost"],
    ],
    withKitty,
  );
});

describe("optionals and casts", () => {
  verdicts(
    [
      ["let maybe: @{NFT}? <- k; log(maybe == nil); destroy maybe", "ok"],
      ["let maybe: @Kitty? <- k; if let found <- maybe { destroy found }", "ok"],
      ['let maybe: @Kitty? <- k; let found <- maybe ?? panic(""); destroy found', "ok"],
      ["let maybe: @Kitty? <- nil; let found <- maybe ?? k; destroy found", "resource-misuse"],
      ["let maybe: @Kitty? <- k; maybe!.purr(); destroy maybe", "resource-lost"],
      ["let any: @{NFT} <- k; if let kitty <- any as? @Kitty { destroy kitty } else { destroy any }", "ok"],
      ["let any: @{NFT} <- k; if let kitty <- any as? @Kitty { destroy kitty }", "resource-lost"],
      ["let kitty <- k as? @Kitty; destroy kitty; destroy k", "resource-misuse"],
      ["if let n = k as? Int {} else { destroy k }", "type-mismatch"],
      ["let any: AnyStruct = k", "type-mismatch"],
    ],
    withKitty,
  );
});

describe("declarations", () => {
  verdicts(
    [
      ["let kept <- create Kitty()", "ok"],
      ["let kept <- create Kitty()\nfun f() { kept.purr() }", "resource-misuse"],
      ["fun f(k: @Kitty) {}", "resource-lost"],
      ["fun f(k: Kitty) { destroy k }", "resource-misuse"],
      ["fun f(n: @Int) {}", "resource-misuse"],
      ["fun f(k: @Kitty): @Kitty { return k }", "resource-misuse"],
      ["resource Q { fun f() { destroy self } }", "resource-misuse"],
    ],
    below(DECLARATIONS),
  );
});

describe("a reference dies when its resource moves", () => {
  verdicts(
    [
      ["let ref = &k as &Kitty; ref.purr(); destroy k", "ok"],
      ["let ref = &k as &Kitty; destroy k; ref.purr()", "invalid-reference"],
      ["let ref = &k as &Kitty; let copy = ref; destroy k; copy.purr()", "invalid-reference"],
      ["let all <- [<-k]; let ref = &all[0] as &Kitty; destroy all; ref.purr()", "invalid-reference"],
      // Only the run can tell.
      ["let refs = [&k as &Kitty]; destroy k; refs[0].purr()", "ok"],
    ],
    withKitty,
  );
});
