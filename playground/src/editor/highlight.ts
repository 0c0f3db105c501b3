import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Lexeme, scan } from "../../../src/lexer/scan.ts";

/** Scanning runs on the page's thread at each keystroke, so text beyond this many characters stays plain. */
const MAX_SCANNED = 200_000;

/** The spaces that line up a comment with its neighbours, for which a narrow screen has no room. */
const ALIGNMENT = Decoration.mark({ class: "alignment" });

export function classOf({ kind, start }: Lexeme, source: string): string | undefined {
  if (kind === "name") return /[A-Z]/.test(source.charAt(start)) ? "syntax-type" : undefined;
  return kind === "punctuation" || kind === "invalid" ? undefined : `syntax-${kind}`;
}

function highlightsOf({ state, viewport }: EditorView): DecorationSet {
  // From the top, because a comment may have opened there.
  const source = state.sliceDoc(0, Math.min(viewport.to, MAX_SCANNED));
  const lexemes = scan(source).filter(({ end }) => end > viewport.from);
  return Decoration.set(
    lexemes.flatMap((lexeme, index) => {
      const name = classOf(lexeme, source);
      if (name === undefined) return [];
      const before = lexemes[index - 1]?.end ?? lexeme.start;
      const isAligned = lexeme.kind === "comment" && /^ {2,}$/.test(source.slice(before, lexeme.start));
      const colour = Decoration.mark({ class: name }).range(lexeme.start, lexeme.end);
      return isAligned ? [ALIGNMENT.range(before + 1, lexeme.start), colour] : colour;
    }),
  );
}

/** Colours the text with the library's own lexer. */
export const highlighting = ViewPlugin.define(
  (view) => ({
    decorations: highlightsOf(view),
    update({ docChanged, viewportChanged }: ViewUpdate): void {
      if (docChanged || viewportChanged) this.decorations = highlightsOf(view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
