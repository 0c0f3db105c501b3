import { describe, expect, test } from "@jest/globals";
import { compare, explain } from "../../src/index.ts";

const DECLARATIONS = `entitlement Withdraw
resource interface Provider {}
resource Vault: Provider {}
resource Other {}
let n = 7
let vault <- create Vault()
let full = &vault as auth(Withdraw) &Vault
let plain = &vault as &Vault
let provider = &vault as &{Provider}
let number = &n as &Int;
`;

describe("compare", () => {
  const outcomes = ({ forms }) =>
    forms.slice(0, 3).map(({ result, error }) => error?.code ?? (result.text === "nil" ? "nil" : "ok"));

  test.each([
    ["full", "&Vault", "ok ok ok", "full as &Vault", "gives up `Withdraw`"],
    ["plain", "auth(Withdraw) &Vault", "type-mismatch nil force-cast-failed", undefined, "lacks `Withdraw`"],
    ["plain", "&{Provider}", "ok ok ok", "plain as &{Provider}", "Vault conforms to Provider"],
    ["provider", "&Vault", "type-mismatch ok ok", "provider as? &Vault", "cannot know"],
    ["plain", "&Other", "type-mismatch nil force-cast-failed", undefined, "unrelated"],
    ["number", "Int", "type-mismatch nil force-cast-failed", "*number", "not the value that it points to"],
    ["number", "UInt8", "type-mismatch nil force-cast-failed", "UInt8(*number)", "not the value that it points to"],
    ["n", "&Int", "type-mismatch nil force-cast-failed", "&n as &Int", "only `&` does"],
    ["&n", "&Int", "ok cannot-infer cannot-infer", "&n as &Int", "names its type"],
    ["vault", "@{Provider}", "ok ok ok", "vault as @{Provider}", "hidden until a downcast"],
  ])("%s to %s gives %s", (expression, type, table, preferred, reason) => {
    const comparison = compare(DECLARATIONS + expression, type);
    expect([outcomes(comparison).join(" "), comparison.preference.code]).toEqual([table, preferred]);
    expect(comparison.forms[0].reason).toContain(reason);
  });

  test("a fault in the declarations leaves no table", () => {
    expect(compare("let n: UInt8 = 256; n", "Int")).toMatchObject({
      forms: [],
      diagnostics: [{ code: "literal-out-of-range", column: 16 }],
    });
  });
});

describe("explain", () => {
  const explained = (code) => explain(`${DECLARATIONS}${code}\ndestroy vault`);

  test.each([
    ["full as &Vault", true, "gives up `Withdraw`, and no later cast gets it back"],
    ["let any: AnyStruct = full", true, "gives up `Withdraw`"],
    ["fun look(_ v: &{Provider}) {}\nlook(full)", true, "Vault conforms to Provider"],
    ["plain as auth(Withdraw) &Vault", false, "never add one"],
  ])("says what %j rests on", (code, passed, text) => {
    expect(explained(code).decisions.at(-1).check).toEqual({ passed, text: expect.stringContaining(text) });
  });

  test.each([
    ["(full as &Vault) as? auth(Withdraw) &Vault", "lacks `Withdraw`"],
    ["number as? Int", "not the value that it points to"],
    ["provider as? &Vault", "already"],
  ])("says why %j came out as it did", (code, note) => {
    expect(explained(code).steps.at(-1).first.note).toContain(note);
  });
});
