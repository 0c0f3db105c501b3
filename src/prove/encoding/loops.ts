import type { StatementOf } from "../../checker/tree.ts";
import { counted } from "../../diagnostics/wording.ts";
import { INT } from "../../numbers/table.ts";
import { atMost, below, integer, ZERO } from "../terms/integers.ts";
import { chooseBool, not, truth } from "../terms/logic.ts";
import type { Bool } from "../terms/terms.ts";
import type { Encoder } from "./encoder.ts";
import { operate } from "./numbers/arithmetic.ts";
import type { Arrival } from "./paths.ts";
import { elementPlace, holding, placeOf, readPlace } from "./places.ts";
import type { Symbolic, SymbolicOf } from "./values.ts";
import { NOTHING, numberValue } from "./values.ts";

/** Runs a loop or a `switch`, and gathers the runs that leave it. */
export function breakable(encoder: Encoder, body: (done: Arrival[]) => void): void {
  const { activation, paths } = encoder;
  const { breaks, continues } = activation;
  try {
    paths.join((done) => {
      activation.breaks = done;
      body(done);
      return NOTHING;
    });
  } finally {
    activation.breaks = breaks;
    activation.continues = continues;
  }
}

/** `goesOn` says whether a turn is taken, and `begin` binds its variables. */
function unroll(
  encoder: Encoder,
  node: StatementOf<"while" | "for">,
  goesOn: (turn: number) => Bool,
  begin?: (turn: number) => void,
): void {
  const { activation, paths, limits } = encoder;
  const keyword = { start: node.start, end: node.start + node.kind.length };
  // It ends once no run is left to take another turn.
  breakable(encoder, (done) => {
    for (let turn = 0; ; turn++) {
      encoder.step();
      paths.fork(not(goesOn(turn)), () => paths.jump(done));
      encoder.cutOffIf(truth(turn === limits.unroll), keyword, `a loop may take more than ${counted(turn, "turn")}`);
      paths.join((continues) => {
        activation.continues = continues;
        begin?.(turn);
        encoder.statements(node.body);
        return NOTHING;
      });
    }
  });
}

export function encodeWhile(encoder: Encoder, node: StatementOf<"while">): void {
  unroll(encoder, node, () => encoder.operand("bool", node.test).term);
}

export function encodeFor(encoder: Encoder, node: StatementOf<"for">): void {
  const { iterable } = node;
  const place = placeOf(encoder, iterable);
  const value = readPlace(encoder, place, iterable);
  const bind = (turn: number, element: Symbolic): void => {
    encoder.declare(node.element, element);
    if (node.index) encoder.declare(node.index, numberValue(INT, integer(BigInt(turn))));
  };
  if (value.kind === "range") {
    overRange(encoder, node, value, bind);
    return;
  }
  const { length } = encoder.expect("array", value, iterable);
  const goesOn = (turn: number): Bool => below(integer(BigInt(turn)), length);
  const begin = (turn: number): void =>
    bind(turn, readPlace(encoder, elementPlace(encoder, place, integer(BigInt(turn)), iterable), iterable));
  holding(encoder, place, () => unroll(encoder, node, goesOn, begin), true);
}

function overRange(
  encoder: Encoder,
  node: StatementOf<"for">,
  { type, start, end, step }: SymbolicOf<"range">,
  bind: (turn: number, element: Symbolic) => void,
): void {
  let current = start;
  const goesOn = (): Bool => chooseBool(below(ZERO, step), atMost(current, end), atMost(end, current));
  unroll(encoder, node, goesOn, (turn) => {
    bind(turn, numberValue(type, current));
    // Cadence computes the next value before each turn, even before the last.
    current = operate(encoder.checksAt(node.iterable), type, "+", current, step);
  });
}
