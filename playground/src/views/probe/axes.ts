import type { Sweep, SweepPoint } from "../../../../src/index.ts";
import { DEFAULT_TOLERANCE } from "../../../../src/probe/options.ts";

/** Places values from 0, at one end of the plot, to 1 at the other. */
export interface Axis {
  place(value: number): number;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
}

const MAX_TICKS = 5;
/** The relative error above which a result may be a finding. */
export const TOLERANCE = DEFAULT_TOLERANCE / 100;

/** On a logarithmic axis, zero stands this share of the longer side apart from the least magnitude. */
const ROOM_FOR_ZERO = 0.12;
/** Exact results stand this share of the axis below the least error. */
const ROOM_FOR_EXACT = 0.14;
/** Labels nearer than this share of the axis would touch. */
const LEAST_TICK_GAP = 0.12;

export function inputAxis({ scale, points }: Sweep): Axis {
  const inputs = points.map(({ x }) => x);
  const [low = 0, high = 0] = [inputs[0], inputs.at(-1)];
  const { stretch, marks } =
    scale === "linear" ? { stretch: (x: number) => x, marks: [0, low, high, (low + high) / 2] } : byMagnitude(inputs);
  const width = stretch(high) - stretch(low);
  const place = (x: number): number => (width > 0 ? (stretch(x) - stretch(low)) / width : 0.5);
  const ticks: number[] = [];
  for (const mark of marks.filter((each) => each >= low && each <= high))
    if (ticks.every((other) => Math.abs(place(other) - place(mark)) >= LEAST_TICK_GAP)) ticks.push(mark);
  return { place, ticks: ticks.sort((a, b) => a - b).map((value) => ({ value, label: brief(value) })) };
}

/** Logarithmic on each side of zero. The marks that matter most come first. */
function byMagnitude(inputs: readonly number[]): { stretch(x: number): number; marks: number[] } {
  const magnitudes = inputs.filter((x) => x !== 0).map(Math.abs);
  const [least, most] = [Math.min(...magnitudes), Math.max(...magnitudes)];
  const gap = ROOM_FOR_ZERO * Math.log10(most / least);
  const powers = powersOfTen(least, most).sort((a, b) => Math.abs(Math.log10(a)) - Math.abs(Math.log10(b)));
  return {
    stretch: (x) => (x === 0 ? 0 : Math.sign(x) * (gap + Math.log10(Math.abs(x) / least))),
    marks: [0, ...powers.flatMap((power) => [power, -power])],
  };
}

/** Where the exact result is zero there is no relative error, and a sweep gives the largest number in its place. */
export const isMeasurable = (error: number): boolean => error < Number.MAX_VALUE;

/** Logarithmic, with a row of its own at the bottom for no error at all. An error beyond measure is at the top. */
export function errorAxis(points: readonly SweepPoint[]): Axis {
  const errors = points.flatMap(({ error }) => error || []).filter(isMeasurable);
  const low = 10 ** Math.floor(Math.log10(Math.min(TOLERANCE / 100, ...errors)));
  const high = Math.max(1, ...errors);
  const height = (error: number): number => Math.log10(Math.min(error, high)) - Math.log10(low);
  return {
    place: (error) => (error === 0 ? 0 : ROOM_FOR_EXACT + ((1 - ROOM_FOR_EXACT) * height(error)) / height(high)),
    ticks: [0, ...powersOfTen(low, high)].map((value) => ({ value, label: value === 0 ? "exact" : percent(value) })),
  };
}

/** Evenly spaced, and through 1. */
function powersOfTen(low: number, high: number): number[] {
  const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
  const stride = Math.max(1, Math.ceil((last - first + 1) / MAX_TICKS));
  const exponents = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return exponents.filter((exponent) => exponent % stride === 0).map((exponent) => Number(`1e${exponent}`));
}

export const percent = (error: number): string => `${brief(error * 100)}%`;

/** To three digits: 0.01, 1500, 1.2e9. */
function brief(value: number): string {
  const rounded = Number(value.toPrecision(3));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 0.001 && Math.abs(rounded) < 1e5);
  return isPlain ? String(rounded) : rounded.toExponential().replace("+", "");
}
