import type { Form, Preference } from "../../../src/index.ts";
import { NUMBER_TYPES } from "../../../src/numbers/table.ts";
import { button, byId, type Child, element, fill, prose } from "../dom.ts";
import type { Compared } from "../engine/protocol.ts";
import { WorkerClient } from "../engine/worker-client.ts";
import type { CompareSettings, PlaygroundState } from "../state.ts";
import { advice, quietText, surpriseCard, toneOf, typedValue } from "./widgets.ts";

const SUPERTYPES = ["Number", "SignedNumber", "Integer", "SignedInteger", "FixedPoint", "AnyStruct"];

const SUGGESTIONS: readonly CompareSettings[] = [
  { expression: "1", type: "UInt8" },
  { expression: "2.99", type: "Int" },
  { expression: "7", type: "UFix64" },
];

/** `as`, `as?`, `as!` and the conversion, tried on one value. */
export class CompareView {
  private readonly expression = byId("compare-expression", HTMLInputElement);
  private readonly type = byId("compare-type", HTMLSelectElement);
  private readonly answer = byId("comparison", HTMLElement);
  private readonly worker = new WorkerClient<"compare">((cause) => this.showAnswer(quietText(cause)));

  constructor(onAsk: (question: CompareSettings) => void) {
    const ask = (): void => onAsk({ expression: this.expression.value, type: this.type.value });
    this.expression.addEventListener("input", ask);
    this.type.addEventListener("change", ask);
    const group = (label: string, names: readonly string[]): Node =>
      element(
        "optgroup",
        { label },
        names.map((name) => element("option", {}, name)),
      );
    fill(
      this.type,
      group(
        "Number types",
        NUMBER_TYPES.map(({ name }) => name),
      ),
      group("Supertypes", SUPERTYPES),
    );
    fill(
      byId("compare-suggestions", HTMLElement),
      element("span", { class: "quiet" }, "Try"),
      SUGGESTIONS.map((each) => button(`${each.expression} → ${each.type}`, () => onAsk(each), { class: "chip" })),
    );
  }

  show({ compare: { expression, type }, source, args, argNames }: PlaygroundState): void {
    if (this.expression.value !== expression) this.expression.value = expression;
    // A link may name any type.
    if (!Array.from(this.type.options).some(({ value }) => value === type)) this.type.add(new Option(type, type));
    this.type.value = type;
    if (expression.trim() === "") {
      this.worker.stop();
      this.showAnswer(quietText("Give a literal or an expression. It may use your program’s variables."));
      return;
    }
    if (!this.answer.hasChildNodes()) fill(this.answer, quietText("Comparing…"));
    this.answer.ariaBusy = "true";
    this.worker.run({ kind: "compare", source, args, argNames, expression, type }, (comparison) =>
      this.showAnswer(drawComparison(comparison)),
    );
  }

  private showAnswer(answer: Child): void {
    fill(this.answer, answer);
    this.answer.ariaBusy = "false";
  }
}

function drawComparison({ summary, forms, preference, surprises, diagnostics, caveat, source = "" }: Compared): Child {
  const problems = diagnostics.map((diagnostic) =>
    element(
      "div",
      { class: `callout ${toneOf(diagnostic)}` },
      element("p", {}, element("strong", {}, prose(diagnostic.message))),
      advice(diagnostic, source),
    ),
  );
  return [
    caveat && element("p", { class: "callout undecided" }, prose(caveat)),
    problems,
    summary && element("p", {}, prose(summary)),
    forms.length > 0 && element("ul", { class: "forms", "aria-label": "Forms" }, forms.map(drawForm)),
    preference && drawPreference(preference),
    surprises.map((surprise) => surpriseCard(surprise)),
  ];
}

function drawForm(form: Form): HTMLElement {
  const { kind, code, decided, reason } = form;
  const when = decided === "checker" ? "by the checker" : "at run time";
  return element(
    "li",
    {},
    element("p", { class: "form-head" }, element("code", { class: "form-code" }, code), " ", outcomeOf(form)),
    element("p", { class: "form-kind" }, `${kind === "conversion" ? "A conversion" : "A cast"}, decided ${when}`),
    element("p", { class: "quiet" }, prose(reason)),
  );
}

function outcomeOf({ outcome, result, error }: Form): HTMLElement {
  if (result) return element("span", { class: result.text === "nil" ? "outcome" : "outcome good" }, typedValue(result));
  if (outcome === "ok") return element("span", { class: "outcome good" }, "passes");
  const verb = outcome === "runtime-error" ? "aborts" : outcome.endsWith("error") ? "rejected" : "no verdict";
  const tone = outcome.endsWith("error") ? "error" : "undecided";
  return element("span", { class: `outcome toned ${tone}` }, element("b", {}, verb), error && `: ${error.code}`);
}

function drawPreference({ code, result, reason }: Preference): HTMLElement {
  const choice: Child =
    code === undefined
      ? "None of them works."
      : ["Prefer ", element("code", {}, code), result && [", which gives ", element("code", {}, result.text)], "."];
  return element(
    "div",
    { class: `callout ${code === undefined ? "warning" : "good"}` },
    element("p", {}, element("strong", {}, choice)),
    element("p", {}, prose(reason)),
  );
}
