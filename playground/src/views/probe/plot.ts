import type { SweepPoint } from "../../../../src/index.ts";
import { type Child, element, fill, prose, shape } from "../../dom.ts";
import type { Curve } from "../../engine/protocol.ts";
import { choiceChip } from "../widgets.ts";
import { errorAxis, inputAxis, isMeasurable, percent, TOLERANCE } from "./axes.ts";

/** The picture, and the edges of the plot in it. The slider's margins in probe.css follow these. */
const [WIDTH, HEIGHT] = [320, 164];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, 308, 8, 142];
/** A band of one input must still be seen. */
const LEAST_BAND = 2;

type Outcome = SweepPoint["outcome"];

const LEGEND: Record<Outcome, string> = {
  ok: "within tolerance",
  "precision-loss": "loses precision",
  "avoidable-abort": "aborts needlessly",
  endless: "never ends",
  property: "breaks the property",
  abort: "aborts",
  undecided: "undecided",
};

/** One plot, with a choice of the parameter that it runs across. */
export function drawPlots(curves: readonly Curve[]): Child {
  const figure = element("figure", { class: "plot" });
  const show = (chosen: Curve): void => {
    const chip = (curve: Curve): Node => choiceChip(figure, curve.parameter, curve === chosen, () => show(curve));
    const choice = element("figcaption", { class: "chips" }, element("span", {}, "Error across"), curves.map(chip));
    fill(figure, choice, drawCurve(chosen));
  };
  const [mostTelling] = curves.toSorted((a, b) => contrastOf(b) - contrastOf(a));
  if (mostTelling) show(mostTelling);
  return mostTelling && figure;
}

/** Greatest where a parameter divides evenly into sound inputs and others. */
function contrastOf({ points }: Curve): number {
  const sound = points.filter(({ outcome }) => outcome === "ok").length;
  return Math.min(sound, points.length - sound);
}

function drawCurve(curve: Curve): Child {
  const { parameter, points, others } = curve;
  const [inputs, errors] = [inputAxis(curve), errorAxis(points)];
  const x = (value: number): number => LEFT + inputs.place(value) * (RIGHT - LEFT);
  const y = (error: number): number => BOTTOM - 5 - errors.place(error) * (BOTTOM - 5 - TOP);
  const across = (error: number, name: string): Node =>
    shape("line", { class: name, x1: LEFT, x2: RIGHT, y1: y(error), y2: y(error) });

  // An input with no error to show has a band, which reaches halfway to its neighbours.
  const edge = (index: number): number => {
    const [before, after] = [points[index - 1], points[index]];
    return before && after ? (x(before.x) + x(after.x)) / 2 : before ? RIGHT : LEFT;
  };
  const bands = stretchesOf(points)
    .filter(({ outcome }) => outcome !== "ok" && outcome !== "precision-loss")
    .map(({ outcome, start, end }) =>
      shape("rect", {
        class: `band ${outcome}`,
        x: edge(start),
        width: Math.max(LEAST_BAND, edge(end) - edge(start)),
        y: TOP,
        height: BOTTOM - TOP,
      }),
    );
  const dots = points.map(({ outcome, error, x: input }) => {
    return error !== undefined && shape("circle", { class: `dot ${outcome}`, cx: x(input), cy: y(error), r: 1.7 });
  });
  const cursor = shape("line", { class: "cursor", y1: TOP, y2: BOTTOM });
  const picture = shape(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": describeCurve(curve) },
    errors.ticks.map(({ value, label }) => [
      across(value, "grid"),
      shape("text", { x: LEFT - 5, y: y(value) + 3.5, "text-anchor": "end" }, label),
    ]),
    inputs.ticks.map(({ value, label }) => [
      shape("line", { class: "axis", x1: x(value), x2: x(value), y1: BOTTOM, y2: BOTTOM + 4 }),
      shape("text", { x: x(value), y: BOTTOM + 16, "text-anchor": x(value) > RIGHT - 10 ? "end" : "middle" }, label),
    ]),
    bands,
    across(TOLERANCE, "tolerance"),
    shape("line", { class: "axis", x1: LEFT, x2: RIGHT, y1: BOTTOM, y2: BOTTOM }),
    cursor,
    dots,
  );

  const slider = element("input", { type: "range", max: String(points.length - 1), "aria-label": parameter });
  const readout = element("p", { class: "readout" });
  const point = (index: number): void => {
    const chosen = points[index];
    if (chosen === undefined) return;
    slider.value = String(index);
    for (const end of ["x1", "x2"]) cursor.setAttribute(end, String(x(chosen.x)));
    const words = `At \`${[`${parameter}: ${chosen.input}`, ...others].join(", ")}\` ${describePoint(chosen)}.`;
    slider.setAttribute("aria-valuetext", words.replaceAll("`", ""));
    fill(readout, prose(words));
  };
  const pointNear = (place: number): void => {
    const distances = points.map((each) => Math.abs(x(each.x) - place));
    point(distances.indexOf(Math.min(...distances)));
  };
  slider.addEventListener("input", () => point(slider.valueAsNumber));
  picture.addEventListener("pointermove", ({ clientX }) => {
    const { left, width } = picture.getBoundingClientRect();
    pointNear(((clientX - left) / width) * WIDTH);
  });
  // Neighbours may be one number as floats, so the text decides first.
  const own = points.findIndex(({ input }) => input === curve.at);
  if (own >= 0) point(own);
  else pointNear(x(Number(curve.at.replaceAll("_", ""))));

  const keys = [...new Set(points.map(({ outcome }) => outcome))].map((outcome) =>
    element("li", { class: outcome }, LEGEND[outcome]),
  );
  return [picture, slider, element("ul", { class: "legend" }, keys), readout];
}

/** The runs of points that end alike. `end` is exclusive. */
function stretchesOf(points: readonly SweepPoint[]): { outcome: Outcome; start: number; end: number }[] {
  const starts = points.flatMap(({ outcome }, start) =>
    outcome === points[start - 1]?.outcome ? [] : { outcome, start },
  );
  return starts.map((each, index) => ({ ...each, end: starts[index + 1]?.start ?? points.length }));
}

function describePoint({ outcome, actual, exact, error, message }: SweepPoint): string {
  if (actual === undefined) {
    const fits = exact === undefined ? "" : `. The result, \`${exact}\`, would fit`;
    return `it ${outcome === "undecided" ? "is undecided" : LEGEND[outcome]}${message ? `: ${message}` : ""}${fits}`;
  }
  const off = error && isMeasurable(error) ? `, and is ${percent(error)} off` : "";
  const loss = error ? ` for \`${exact}\`${off}` : error === 0 ? ", exactly" : "";
  return `it gives \`${actual}\`${loss}${outcome === "property" ? `, and ${LEGEND.property}` : ""}`;
}

/** The plot in words. */
function describeCurve({ parameter, points }: Curve): string {
  const parts = [...new Set(points.map(({ outcome }) => outcome))].map((outcome) => {
    const alike = points.filter((point) => point.outcome === outcome);
    return `${LEGEND[outcome]} at ${alike.length}, from ${alike[0]?.input} to ${alike.at(-1)?.input}`;
  });
  return `Of ${points.length} values of ${parameter}: ${parts.join("; ")}`;
}
