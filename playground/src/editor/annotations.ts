import type { Diagnostic as Underline } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip } from "@codemirror/view";
import type { Decision, Fix, Span } from "../../../src/index.ts";
import { element, prose } from "../dom.ts";
import type { Notice } from "../engine/protocol.ts";
import { advice, toneOf } from "../views/widgets.ts";

export function underlineOf(diagnostic: Notice, source: string, applyFix: (fix: Fix) => void): Underline {
  const { span, message, fix } = diagnostic;
  return {
    from: span.start,
    to: span.end,
    severity: toneOf(diagnostic) === "error" ? "error" : "warning",
    markClass: diagnostic.code === "stale-claim" ? "stale" : undefined,
    message,
    renderMessage: () =>
      element("div", {}, element("p", {}, element("strong", {}, prose(message))), advice(diagnostic, source)),
    actions: fix ? [{ name: fix.title.replaceAll("`", ""), apply: () => applyFix(fix) }] : [],
  };
}

export const setLiterals = StateEffect.define<readonly Decision[]>();

const literals = StateField.define<readonly Decision[]>({
  create: () => [],
  update: (known, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setLiterals))?.value ?? (docChanged ? [] : known),
});

/** Hovering over a literal gives its type and the reason. */
export const literalTips = [
  literals,
  hoverTooltip(
    ({ state }, at) => {
      const literal = state.field(literals).find(({ span }) => span.start <= at && at <= span.end);
      return literal ? { pos: literal.span.start, end: literal.span.end, create: () => ({ dom: tip(literal) }) } : null;
    },
    { hideOnChange: true },
  ),
];

function tip({ code, type, reason }: Decision): HTMLElement {
  const head = element("code", {}, element("strong", {}, code), ": ", element("span", { class: "syntax-type" }, type));
  return element("div", { class: "literal-tip" }, element("p", {}, head), element("p", {}, prose(reason)));
}

export const setPictured = StateEffect.define<Span | undefined>();

/** Marks the code whose number is in the picture. */
export const pictured = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const given = effects.find((effect) => effect.is(setPictured));
    if (given === undefined) return docChanged ? Decoration.none : marks;
    const span = given.value;
    return Decoration.set(span ? Decoration.mark({ class: "pictured" }).range(span.start, span.end) : []);
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});
