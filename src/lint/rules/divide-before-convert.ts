import type { Problem } from "../../diagnostics/problem.ts";
import type { Subject } from "../subject.ts";

/** `UFix64(elapsed / duration)`: the type has places for the fraction, but the integer division has dropped it. */
export function divideBeforeConvert({ quotients, constants }: Subject): Problem[] {
  // A quotient that is always zero has a warning of its own.
  const lossy = quotients.converted().filter(({ quotient }) => constants.valueOf(quotient) !== 0n);
  return lossy.map(({ quotient, conversion }) => ({
    code: "divide-before-convert",
    span: conversion,
    message: `this divides integers before it converts to ${conversion.type.name}`,
    label: "too late to keep the fraction",
    related: [{ span: quotient, text: "drops the fraction: 364 / 365 is 0" }],
    notes: ["If the whole part is what you mean, say so with `// cadnum-allow divide-before-convert`."],
    help: "convert each operand, and then divide",
  }));
}
