import type { ListedFunction, ListedParameter } from "../../../../src/index.ts";
import { byId, element, fill, PLAIN_INPUT } from "../../dom.ts";
import { chosenFunctions, rangedParameters } from "../../probe-ranges.ts";
import type { ProbeSettings } from "../../state.ts";

interface RangeFields {
  readonly name: string;
  readonly low: HTMLInputElement;
  readonly high: HTMLInputElement;
}

/** The choice of a function, a range for each of its numbers, and a property. */
export class SearchForm {
  private readonly choice = byId("probe-function", HTMLSelectElement);
  private readonly property = byId("probe-property", HTMLInputElement);
  private fields: RangeFields[] = [];
  private signature = "";

  /** An empty end stays empty, and so follows the parameter's type. Ranges that are not on show are kept from `earlier`. */
  read(earlier: ProbeSettings): ProbeSettings {
    const ranges = new Map(Object.entries(earlier.ranges));
    for (const { name, low, high } of this.fields) {
      const range = `${low.value.trim()}..${high.value.trim()}`;
      if (range === "..") ranges.delete(name);
      else ranges.set(name, range);
    }
    return { function: this.choice.value, ranges: Object.fromEntries(ranges), property: this.property.value };
  }

  /** With `isNew`, the search did not come from this form. Otherwise fields are kept, with their focus, if they can be. */
  show(functions: readonly ListedFunction[], search: ProbeSettings, isNew: boolean): void {
    const names = chosenFunctions(functions, "").map(({ name }) => name);
    const parameters = [...rangedParameters(chosenFunctions(functions, search.function))];
    const signature = JSON.stringify([names, parameters]);
    if (signature === this.signature && !isNew) return;
    this.signature = signature;

    const options = names.map((name) => element("option", {}, name));
    fill(this.choice, element("option", { value: "" }, "Every function"), options);
    this.choice.value = names.includes(search.function) ? search.function : "";
    this.property.value = search.property;
    this.property.closest("details")?.toggleAttribute("open", search.property !== "");
    const ranges = new Map(Object.entries(search.ranges));
    this.fields = parameters.map(([name, whole]) => fieldsFor(name, whole, ranges.get(name)));
    const rows = this.fields.map(({ name, low, high }) => [element("code", {}, name), low, "to", high]);
    fill(byId("probe-ranges", HTMLElement), rows);
  }
}

function fieldsFor(name: string, whole: ListedParameter["range"], given = ""): RangeFields {
  // One number is both ends.
  const [low = "", high = low] = given.split("..");
  const field = (label: string, value: string, placeholder = label.toLowerCase()): HTMLInputElement =>
    element("input", { ...PLAIN_INPUT, "aria-label": `${label} ${name}`, value, placeholder });
  return { name, low: field("Lowest", low, whole?.low), high: field("Highest", high, whole?.high) };
}
