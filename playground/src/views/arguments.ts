import type { ArgumentField } from "../arguments.ts";
import { byId, type Child, element, fill, PLAIN_INPUT, prose } from "../dom.ts";

/** A field for each parameter of `main`, of a transaction and of a contract's `init`, and for each signer. */
export class ArgumentFields {
  /** Those on show. */
  fields: readonly ArgumentField[] = [];
  private readonly panel = byId("arguments", HTMLElement);
  private inputs: HTMLInputElement[] = [];
  private signature = "";

  constructor(onChange: (index: number, value: string) => void) {
    this.panel.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLInputElement) onChange(this.inputs.indexOf(target), target.value);
    });
  }

  show(fields: readonly ArgumentField[], values: readonly string[]): void {
    this.fields = fields;
    // Making the fields anew would take the focus from the one being typed in.
    const signature = JSON.stringify(fields.map(({ id: _, ...shown }) => shown));
    if (signature !== this.signature) this.build(fields);
    this.signature = signature;
    this.inputs.forEach((input, index) => {
      if (input.value !== values[index]) input.value = values[index] ?? "";
    });
  }

  private build(fields: readonly ArgumentField[]): void {
    this.inputs = fields.map(({ defaultSigner = "" }) =>
      element("input", { ...PLAIN_INPUT, placeholder: defaultSigner }),
    );
    const label = ({ name, type, defaultSigner }: ArgumentField): Child =>
      defaultSigner === undefined
        ? element("code", {}, name, ": ", element("span", { class: "type" }, type))
        : element("span", {}, "Signer for ", element("code", {}, name));
    const group = (owner: string): Node =>
      element(
        "fieldset",
        {},
        element("legend", {}, prose(owner === "`main`" ? `Arguments for ${owner}` : owner)),
        fields.map(
          (field, index) =>
            field.owner === owner && element("label", { class: "field" }, label(field), this.inputs[index]),
        ),
      );
    fill(this.panel, [...new Set(fields.map(({ owner }) => owner))].map(group));
    this.panel.hidden = fields.length === 0;
  }
}
