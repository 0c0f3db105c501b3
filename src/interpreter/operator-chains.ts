import type { BinaryExpression, Expression } from "../checker/tree.ts";
import { type Compiled, type Value, VOID } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";

/** A chain of operators runs as nested calls up to this length, and beyond it as a loop over such pieces, to spare the stack. */
const LINKS_PER_PIECE = 32;

export function isBinary(node: Expression | undefined): node is BinaryExpression {
  return node !== undefined && "left" in node;
}

/** `undefined` unless the node is the last link of a long chain. */
export function compileLongChain(compiler: Compiler, root: Expression): Compiled | undefined {
  const { parent } = compiler;
  if (!isBinary(root) || !isBinary(root.left) || (isBinary(parent) && parent.left === root)) return undefined;
  const ends: Expression[] = [];
  let count = 0;
  for (let link: Expression = root; isBinary(link); link = link.left)
    if (count++ % LINKS_PER_PIECE === 0) ends.push(link);
  return ends.length > 1 ? compilePieces(compiler, ends.reverse()) : undefined;
}

function compilePieces(compiler: Compiler, ends: readonly Expression[]): Compiled {
  // Read first thing by the next piece, before anything can recurse and overwrite it.
  let carried: Value = VOID;
  const pieces = ends.map((node) => {
    const piece = compiler.detached(node);
    compiler.prebuilt = { node, code: () => carried };
    return piece;
  });
  compiler.prebuilt = undefined;
  return (frame) => {
    for (const piece of pieces) carried = piece(frame);
    return carried;
  };
}
