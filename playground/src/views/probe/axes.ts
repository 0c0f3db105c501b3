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

export function inputAxis({ scale, points }: Sweep): Axis {
  const [low, high] = [points[0]?.x ?? 0, points.at(-1)?.x ?? 0];
  const ends = [...new Set([low, (low + high) / 2, high])];
  const [stretch, ticks] = scale === "log" ? [Math.log10, powersOfTen(low, high)] : [(x: number) => x, ends];
  const width = stretch(high) - stretch(low);
  return {
    place: (x) => (width > 0 ? (stretch(x) - stretch(low)) / width : 0.5),
    ticks: ticks.map((value) => ({ value, label: brief(value) })),
  };
}

/** Logarithmic, with a row of its own at the bottom for no error at all. */
export function errorAxis(points: readonly SweepPoint[]): Axis {
  const errors = points.flatMap(({ error }) => error || []);
  const low = 10 ** Math.floor(Math.log10(Math.min(TOLERANCE / 100, ...errors)));
  const high = Math.max(1, ...errors);
  const GAP = 0.14;
  return {
    place: (error) =>
      error === 0
        ? 0
        : GAP + ((1 - GAP) * (Math.log10(error) - Math.log10(low))) / (Math.log10(high) - Math.log10(low)),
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
