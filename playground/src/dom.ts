import { isCodeLine } from "../../src/diagnostics/layout.ts";

import { printable } from "../../src/diagnostics/printable.ts";

export type Child = Node | string | false | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | number>>;

/** Strings become text nodes, and the page has no other way to make content, so users' text is only ever text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return populate(document.createElement(tag), attributes, children);
}

/** The same for a picture. */
export function shape(tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Child[]): SVGElement {
  return populate(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function populate<Made extends Element>(made: Made, attributes: Attributes, children: Child): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  append(made, children);
  return made;
}

/** For a field that takes code, which a browser must not correct. */
export const PLAIN_INPUT = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

function append(parent: Element, child: Child): void {
  if (typeof child === "string") parent.append(printable(child));
  else if (child instanceof Node) parent.append(child);
  else if (child) for (const each of child) append(parent, each);
}

export function button(label: Child, onClick: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

/** Text from the library, in which backticks mark code, and so does the indent of a line. */
export function prose(text: string): Child {
  return text.split("\n").map((line, row) => {
    if (isCodeLine(line)) return element("code", { class: "code-line" }, line);
    const parts = line.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
    return [row > 0 && element("br", {}), parts];
  });
}

/** An element of index.html. */
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new TypeError(`the page has no ${kind.name} with the id "${id}"`);
  return found;
}
