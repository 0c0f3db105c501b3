import { counted } from "../../../src/diagnostics/wording.ts";
import type { ConversionPicture, OutOfRange, Picture } from "../../../src/index.ts";
import { type Child, element, prose } from "../dom.ts";
import { section } from "./widgets.ts";

/** More would not fit a phone's row as bits. */
const MAX_BYTES_AS_BITS = 2;
/** How far past the end of the line a number that is out of range is marked, as a share of the line. */
const OVERSHOOT = 0.15;
/** How far from zero an unbounded type's number is marked. With no bound there is no scale, so this tells its sign. */
const UNSCALED = 0.2;

/** What a conversion did to the number, where it lies in its type's range, and how it is stored. */
export function drawPicture(picture: Picture): Child {
  const { conversion, type } = picture;
  return [
    conversion && section(`From ${conversion.from.type} to ${type}`, drawConversion(conversion, picture)),
    section(`In the range of ${type}`, drawRange(picture)),
    section("Stored as", drawStorage(picture)),
  ];
}

export function drawOutOfRange({ type, exact, side, min, max }: OutOfRange): Child {
  const sentence = `The exact result is \`${exact}\`, which is ${side} the range of ${type}, so the program aborts.`;
  return [
    element("p", {}, prose(sentence)),
    section(`The range of ${type}`, numberLine({ min, max }, side === "above" ? 1 + OVERSHOOT : -OVERSHOOT, side)),
  ];
}

type Fate = "kept" | "dropped" | "added";

function drawConversion({ from, kept, dropped, added, effect }: ConversionPicture, to: Picture): Child {
  const digits = (text: string): Child =>
    [...text].map((digit) => element("span", { class: digit === "." ? "digit point" : "digit" }, digit));
  const digitRow = fates({
    kept: digits(kept),
    dropped: dropped !== "" && digits(dropped),
    added: added !== "" && digits(added),
  });
  if (effect !== "wrapped") return [digitRow, caption(describeEffect(effect, to))];

  // A fixed-point number's bytes hold a count of steps, which is not what wraps.
  const surplus = from.places === 0 ? from.bytes.length - to.bytes.length : 0;
  return [
    dropped !== "" && digitRow,
    surplus > 0 &&
      fates({ dropped: byteCells(from.bytes.slice(0, surplus)), kept: byteCells(from.bytes.slice(surplus)) }),
    caption(`The low ${to.bytes.length * 8} bits of \`${kept}\`${complementOf(kept)} make \`${to.text}\`.`),
  ];
}

function describeEffect(effect: "exact" | "truncated" | "rounded", { text }: Picture): string {
  switch (effect) {
    case "exact":
      return "Nothing is lost: it is the same number, in another type.";
    case "truncated":
      return "The digits are cut off, not rounded.";
    case "rounded":
      return `The last digit kept then moves by one, to give \`${text}\`.`;
  }
}

/** Groups of cells side by side, each over a word that says what became of it. */
function fates(groups: Partial<Record<Fate, Child>>): HTMLElement {
  const group = ([fate, cells]: [string, Child]): Child =>
    cells &&
    element("div", { class: `fate ${fate}` }, element("div", { class: "cells" }, cells), element("span", {}, fate));
  return element("div", { class: "fates" }, Object.entries(groups).map(group));
}

function drawRange(picture: Picture): Child {
  const { type, text, position } = picture;
  if (position !== undefined) return numberLine(picture, position);
  const sign = text.startsWith("-") ? -1 : Number(text !== "0");
  return [
    numberLine(picture, zeroOf(picture) + sign * UNSCALED),
    caption(`${type} grows as needed, so this is not to scale.`),
  ];
}

interface Bounds {
  readonly min?: string | undefined;
  readonly max?: string | undefined;
}

function zeroOf({ min }: Bounds): number {
  return min === undefined || min.startsWith("-") ? 0.5 : 0;
}

/** `at` is 0 at the line's left end and 1 at its right. */
function numberLine(bounds: Bounds, at: number, outside?: OutOfRange["side"]): HTMLElement {
  const { min, max } = bounds;
  const zero = zeroOf(bounds);
  const open = `${min === undefined ? " open-below" : ""}${max === undefined ? " open-above" : ""}`;
  const line = element(
    "div",
    { class: `line${open}`, "aria-hidden": "true" },
    element("span", { class: "reach" }),
    zero > 0 && element("span", { class: "zero" }),
    element("span", { class: "marker" }),
  );
  line.style.setProperty("--at", `${at * 100}%`);
  line.style.setProperty("--zero", `${zero * 100}%`);
  const bound = (name: string, value: string | undefined): Node =>
    element("div", {}, value === undefined ? `no ${name}` : [`${name} `, element("code", {}, value)]);
  return element(
    "div",
    { class: outside ? `number-line error ${outside}` : "number-line good" },
    line,
    element("div", { class: "bounds" }, bound("min", min), bound("max", max)),
  );
}

function drawStorage({ places, stored, bytes }: Picture): Child {
  const unit = places > 0 && [" steps of 10", element("sup", {}, `−${places}`)];
  const size = ` in ${counted(bytes.length, "byte")}${complementOf(stored)}`;
  const firstSignificant = bytes.findIndex((byte) => byte !== 0);
  const bits = bytes.length <= MAX_BYTES_AS_BITS && element("p", { class: "bits" }, bytes.map(bitCells));
  return [
    element("p", { class: "stored" }, element("code", {}, stored), element("span", { class: "quiet" }, unit, size)),
    element("div", { class: "cells" }, byteCells(bytes, firstSignificant), bits),
    caption(`Big-endian, in hex and decimal${bits ? ", and then as bits" : ""}.`),
  ];
}

function complementOf(number: string): string {
  return number.startsWith("-") ? " (two’s complement)" : "";
}

/** Bytes before `firstSignificant` are drawn faint. */
function byteCells(bytes: readonly number[], firstSignificant = 0): Child {
  return bytes.map((byte, index) =>
    element(
      "span",
      { class: index < firstSignificant ? "byte leading" : "byte" },
      element("b", {}, byte.toString(16).padStart(2, "0")),
      " ",
      element("small", {}, String(byte)),
    ),
  );
}

function bitCells(byte: number): HTMLElement {
  const bits = [...byte.toString(2).padStart(8, "0")];
  return element(
    "code",
    {},
    bits.map((bit) => element("span", { class: bit === "1" ? "bit set" : "bit" }, bit)),
  );
}

function caption(text: string): HTMLElement {
  return element("p", { class: "quiet caption" }, prose(text));
}
