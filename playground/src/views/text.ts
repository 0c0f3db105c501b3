import { scan } from "../../../src/lexer/scan.ts";
import type { Text } from "../course/lesson.ts";
import { type Child, element } from "../dom.ts";
import { classOf } from "../editor/highlight.ts";
import { lessonFragment } from "../share-link.ts";

/** What a lesson's text may hold, besides code and links. */
const TAGS = ["p", "strong", "em", "blockquote", "ul", "ol", "li"] as const;

export function drawText(text: Text): Child {
  const open: { tag: string; href: string; children: Child[] }[] = [];
  const drawn: Child[] = [];
  const add = (child: Child): unknown => (open.at(-1)?.children ?? drawn).push(child);
  for (const token of text) {
    if (token.nesting === 1) open.push({ tag: token.tag, href: String(token.attrGet("href")), children: [] });
    else if (token.nesting === 0) add(drawLeaf(token));
    else {
      const { tag, href = "", children } = open.pop() ?? {};
      const known = TAGS.find((each) => each === tag);
      if (tag === "a") add(element("a", { href: addressOf(href) }, children));
      else add(known ? element(known, {}, children) : children);
    }
  }
  return drawn;
}

function drawLeaf({ type, content, info, children }: Text[number]): Child {
  switch (type) {
    case "inline":
      return drawText(children ?? []);
    case "softbreak":
      return " ";
    case "code_inline":
      return element("code", {}, content);
    case "fence":
      return element("pre", {}, info.startsWith("cadence") ? drawCode(content) : content);
    default:
      return content;
  }
}

/** A link to a file in examples/ opens it here. */
function addressOf(href: string): string {
  const name = /^(?:\.\.\/|\d+-)([\w-]+)\.(?:cdc|md)$/.exec(href)?.[1];
  return name === undefined ? href : lessonFragment(name);
}

/** In the editor's colours. */
export function drawCode(source: string): HTMLElement {
  const parts = scan(source).map((lexeme, index, all) => {
    const name = classOf(lexeme, source);
    const text = source.slice(lexeme.start, lexeme.end);
    return [source.slice(all[index - 1]?.end ?? 0, lexeme.start), name ? element("span", { class: name }, text) : text];
  });
  return element("code", {}, parts);
}
