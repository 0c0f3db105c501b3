import { expect, test } from "@jest/globals";
import { answer } from "../support/answers.ts";

const withKitty = (body) => `
  resource interface NFT {}
  resource Kitty: NFT {}
  fun eat(_ r: @AnyResource) { destroy r }
  fun main() { let c = true; let k <- create Kitty() as @{NFT}; ${body} }`;

test.each([
  ["eat(<-k)", "ok"],
  ["eat(k)", "resource-misuse"],
  ["log(k.isInstance(Type<@Kitty>()))", "resource-lost"],
  ["if c { destroy k } else { eat(<-k) }", "ok"],
  ["if c { destroy k }", "resource-lost"],
  ["if c { destroy k }; destroy k", "resource-moved"],
  ["if c { destroy k; return }; destroy k", "ok"],
  ["if c { return }; destroy k", "resource-lost"],
  ['if c { destroy k } else { panic("") }', "ok"],
  ["if let kitty <- k as? @Kitty { log(1); destroy kitty } else { destroy k }", "1 | ok"],
  ["if let kitty <- k as? @Kitty { destroy kitty }", "resource-lost"],
  ["let kitty <- k as? @Kitty; destroy kitty; destroy k", "resource-misuse"],
  ["let maybe: @{NFT}? <- k; log(maybe == nil); destroy maybe", "false | ok"],
  ["let f = fun () { destroy k }; destroy k", "resource-misuse"],
  ["let f = fun () { destroy k }", "resource-misuse"],
  ["if let n = k as? Int {} else { destroy k }", "type-mismatch"],
  ['panic(""); return', "unreachable"],
  ["(create Kitty()).getType(); destroy k", "resource-lost"],
  ["for i in [1, 2] { let other <- create Kitty(); destroy other }; destroy k", "ok"],
  ["while c { destroy k; return }; destroy k", "unsupported"],
  ["let all <- [<-k]; destroy all", "unsupported"],
])("%s gives %s", (body, expected) => expect(answer(withKitty(body))).toBe(expected));
