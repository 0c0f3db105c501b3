import { describe } from "@jest/globals";
import { inMain, verdicts } from "../../support/verdicts.ts";

const script = inMain("resource R {}\nfun maybe(): Bool { return true }");
const holding = (body) => script(`let c = maybe(); let r <- create R()\n${body}`);
const eachTurn = (body) => script(`let c = maybe(); while c { let r <- create R()\n${body} }`);

describe("branches", () => {
  verdicts(
    [
      ["if c { destroy r } else { destroy r }", "ok"],
      ["if c { destroy r }", "resource-lost"],
      ["if c { destroy r }; destroy r", "resource-moved"],
      ["if c { destroy r; return }; destroy r", "ok"],
      ["if c { return }; destroy r", "resource-lost"],
      ['if c { destroy r } else { panic("") }', "ok"],
      ['if c { panic("") }; destroy r', "ok"],
      ['if c { destroy r; panic("") }; destroy r', "resource-moved"],
      ['if c { destroy r; return } else { panic("") }', "ok"],
      ["if c { destroy r } else { destroy r; return }", "ok"],
      ["if c { destroy r } else if maybe() { destroy r } else { destroy r }", "ok"],
      ["if c { destroy r } else if maybe() { destroy r }", "resource-lost"],
      ["guard c else { destroy r; return }; destroy r", "ok"],
      ["guard c else { return }; destroy r", "resource-lost"],
      ['panic("")', "ok"],
    ],
    holding,
  );
});

describe("switch", () => {
  verdicts(
    [
      ["switch c { case true: destroy r\ndefault: destroy r }", "ok"],
      ["switch c { case true: destroy r\ncase false: destroy r }", "resource-lost"],
      ["switch c { case true: destroy r; return }; destroy r", "ok"],
      ["switch c { case true: break\ndefault: destroy r }", "resource-lost"],
      ["switch c { case true: break }; destroy r", "ok"],
    ],
    holding,
  );
});

describe("a resource from outside a loop", () => {
  verdicts(
    [
      ["while c { destroy r }", "resource-lost"],
      ["while c { destroy r; break }; destroy r", "resource-moved"],
      ["while c { destroy r; return }; destroy r", "ok"],
      ["for i in [1] { if c { break } }; destroy r", "ok"],
      ["while c { return }; destroy r", "resource-lost"],
    ],
    holding,
  );
});

describe("a resource of one turn", () => {
  verdicts(
    [
      ["destroy r", "ok"],
      ["if c { break }; destroy r", "resource-lost"],
      ["if c { continue }; destroy r", "resource-lost"],
      ["destroy r; if c { continue }", "ok"],
      ["if c { destroy r; continue } else { destroy r }", "ok"],
      // Cadence is coarser here than it need be.
      ["if c { destroy r; continue }; destroy r", "resource-moved"],
      ["if c { destroy r; return }; destroy r", "ok"],
    ],
    eachTurn,
  );
});
