import { verdicts } from "../support/verdicts.ts";

const assigning = (text) => {
  const [sub, type] = text.split(" to ");
  return `entitlement E\nentitlement F
    struct interface I {}\nstruct interface J {}\nstruct S: I, J {}\nenum Mode: UInt8 {}
    fun f(x: ${sub}): ${type} { return x }\nfun main() {}`;
};

verdicts(
  [
    ["S to {J, I}", "ok"],
    ["{I, J} to {I}", "ok"],
    ["{I} to {I, J}", "type-mismatch"],
    ["{I} to S", "type-mismatch"],
    ["{Int: S} to {Number: {I}?}", "ok"],
    ["[S; 2] to [S]", "type-mismatch"],
    ["Mode to HashableStruct", "ok"],
    ["S to HashableStruct", "type-mismatch"],
    ["&S to &{I}", "ok"],
    ["&[Int] to &[Number]", "ok"],
    ["&S to S", "type-mismatch"],
    ["&AnyResource to AnyStruct", "ok"],
    ["auth(E, F) &S to auth(F) &S", "ok"],
    ["auth(E) &S to auth(E | F) &S", "ok"],
    ["auth(E | F) &S to auth(E) &S", "type-mismatch"],
    ["auth(E) &S to auth(E, F) &S", "type-mismatch"],
    ["view fun({I}): S to fun(S): {I}", "ok"],
    ["fun(): S to view fun(): S", "type-mismatch"],
    ["fun(S): S to fun({I}): S", "type-mismatch"],
  ],
  assigning,
);
