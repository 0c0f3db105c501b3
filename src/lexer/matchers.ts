// What regular expressions cannot match: comments nest, and a `)` may or may not resume a string.

type Matcher = (text: string, offset: number) => [string] | null;

/** How a stretch of string text stops: at a quote, at `\(`, or at the end of the line. */
type Ending = "quote" | "interpolation" | "unclosed";

/** For each interpolation that the lexer is in, how many parentheses are open inside it. */
const openParentheses: number[] = [];

export function resetMatchers(): void {
  openParentheses.length = 0;
}

export function parenthesis(character: "(" | ")"): Matcher {
  const match: [string] = [character];
  const step = character === "(" ? 1 : -1;
  return (text, offset) => {
    if (text[offset] !== character) return null;
    const open = openParentheses.pop();
    if (open !== undefined) openParentheses.push(open + step);
    return match;
  };
}

/** String text, from its opening quote or from the `)` that ends an interpolation. */
export function stringMatcher(opener: '"' | ")" | "either", wanted: Ending): Matcher {
  return (text, offset) => {
    const resumes = text[offset] === ")";
    const opens = resumes ? opener !== '"' && openParentheses.at(-1) === 0 : opener !== ")" && text[offset] === '"';
    if (!opens) return null;
    const { end, ending } = endOfStringText(text, offset + 1);
    if (ending !== wanted) return null;
    if (resumes) openParentheses.pop();
    if (ending === "interpolation") openParentheses.push(0);
    return [text.slice(offset, end)];
  };
}

function endOfStringText(text: string, from: number): { end: number; ending: Ending } {
  let at = from;
  for (; at < text.length && text[at] !== "\n"; at++) {
    if (text[at] === '"') return { end: at + 1, ending: "quote" };
    if (text[at] !== "\\") continue;
    if (text[at + 1] === "(") return { end: at + 2, ending: "interpolation" };
    if (text[at + 1] === '"' || text[at + 1] === "\\") at++;
  }
  return { end: text[at - 1] === "\r" ? at - 1 : at, ending: "unclosed" };
}

export const blockComment: Matcher = (text, offset) => {
  if (!text.startsWith("/*", offset)) return null;
  let depth = 0;
  for (let at = offset; at < text.length; at++) {
    const step = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
    if (step === 0) continue;
    depth += step;
    at++;
    if (depth === 0) return [text.slice(offset, at + 1)];
  }
  return null;
};

export const unclosedComment: Matcher = (text, offset) => (text.startsWith("/*", offset) ? [text.slice(offset)] : null);
