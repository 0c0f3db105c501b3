import type { ListedFunction, ListedParameter } from "../../../../src/index.ts";
import { byId, element, fill, PLAIN_INPUT } from "../../dom.ts";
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

  /** An empty end is that of the type. Ranges that are not on show are kept from `earlier`. */
  read(earlier: ProbeSettings): ProbeSettings {
    const ranges = new Map(Object.entries(earlier.ranges));
    const end = ({ value, placeholder }: HTMLInputElement): string => value.trim() || placeholder;
    for (const { name, low, high } of this.fields) {
      if (low.value.trim() === "" && high.value.trim() === "") ranges.delete(name);
      else ranges.set(name, `${end(low)}..${end(high)}`);
    }
    return { function: this.choice.value, ranges: Object.fromEntries(ranges), property: this.property.value };
  }

  /** With `isNew`, the search did not come from this form. Otherwise fields are kept, with their focus, if they can be. */
  show(functions: readonly ListedFunction[], search: ProbeSettings, isNew: boolean): void {
    const callable = functions.filter(({ skipped }) => skipped === undefined);
    const chosen = callable.find(({ name }) => name === search.function);
    const numbers = (chosen ? [chosen] : callable).flatMap(({ parameters }) => parameters.filter(({ range }) => range));
    const parameters = [...new Map(numbers.map((each) => [each.name, each])).values()];
    const signature = JSON.stringify([callable.map(({ name }) => name), parameters]);
    if (signature === this.signature && !isNew) return;
    this.signature = signature;

    const options = callable.map(({ name }) => element("option", {}, name));
    fill(this.choice, element("option", { value: "" }, "Every function"), options);
    this.choice.value = chosen?.name ?? "";
    this.property.value = search.property;
    this.property.closest("details")?.toggleAttribute("open", search.property !== "");
    const ranges = new Map(Object.entries(search.ranges));
    this.fields = parameters.map((each) => fieldsFor(each, ranges.get(each.name)));
    const rows = this.fields.map(({ name, low, high }) => [element("code", {}, name), low, "to", high]);
    fill(byId("probe-ranges", HTMLElement), rows);
  }
}

function fieldsFor({ name, range }: ListedParameter, given = ""): RangeFields {
  const [low = "", high = ""] = given.split("..");
  const field = (label: string, value: string, placeholder = ""): HTMLInputElement =>
    element("input", {
      ...PLAIN_INPUT,
      "aria-label": `${label} ${name}`,
      value: value === placeholder ? "" : value,
      placeholder,
    });
  return { name, low: field("Lowest", low, range?.low), high: field("Highest", high, range?.high) };
}
