import type { Parameter } from "../../../src/index.ts";
import { byId, element, fill, PLAIN_INPUT } from "../dom.ts";

/** A field for each parameter of a script's `main`. */
export class ArgumentFields {
  private readonly fieldset = byId("arguments", HTMLFieldSetElement);
  private inputs: HTMLInputElement[] = [];
  private signature = "";

  constructor(onChange: (args: string[]) => void) {
    this.fieldset.addEventListener("input", () => onChange(this.inputs.map(({ value }) => value)));
  }

  show(parameters: readonly Parameter[], args: readonly string[]): void {
    // Making the fields anew would take the focus from the one being typed in.
    const signature = JSON.stringify(parameters);
    if (signature !== this.signature) this.build(parameters);
    this.signature = signature;
    this.inputs.forEach((input, index) => {
      if (input.value !== args[index]) input.value = args[index] ?? "";
    });
  }

  private build(parameters: readonly Parameter[]): void {
    this.inputs = parameters.map(() => element("input", PLAIN_INPUT));
    const labels = parameters.map(({ name, type }, index) =>
      element(
        "label",
        { class: "field" },
        element("code", {}, name, ": ", element("span", { class: "type" }, type)),
        this.inputs[index],
      ),
    );
    fill(this.fieldset, element("legend", {}, "Arguments for ", element("code", {}, "main")), labels);
    this.fieldset.hidden = parameters.length === 0;
  }
}
