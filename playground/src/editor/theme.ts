import { EditorView } from "@codemirror/view";

const underline = (colour: string) => ({
  backgroundImage: "none",
  textDecoration: `underline wavy ${colour} 1.5px`,
  textDecorationSkipInk: "none",
  textUnderlineOffset: "4px",
});

/** The colours are those of styles/base.css, which reach into the editor's shadow root as variables. */
export const theme = EditorView.theme({
  "&": { height: "100%", color: "var(--ink)", fontSize: "var(--editor-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.7", fontVariantLigatures: "none" },
  ".cm-content": { padding: "12px 0", caretColor: "var(--ink)" },
  ".cm-line": { padding: "0 12px 0 6px" },
  ".cm-gutters": { background: "none", border: "none", color: "var(--faint)" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 6px 0 10px" },
  ".cm-activeLine, .cm-activeLineGutter": { background: "var(--active-line)" },
  ".cm-activeLineGutter": { color: "var(--ink)" },
  ".cm-placeholder": { color: "var(--faint)" },
  ".cm-specialChar": { color: "var(--error)" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--accent-wash)", fontWeight: "700" },

  ".syntax-keyword": { color: "var(--keyword)" },
  ".syntax-type": { color: "var(--type)" },
  ".syntax-number": { color: "var(--number)" },
  ".syntax-string": { color: "var(--string)" },
  ".syntax-comment": { color: "var(--faint)" },
  ".alignment": { letterSpacing: "var(--alignment-spacing)" },

  ".pictured": { borderRadius: "3px", outline: "1px dashed var(--control)", outlineOffset: "1px" },

  ".remark": {
    display: "inline-block",
    boxSizing: "border-box",
    maxWidth: "calc(100% - 1.5ch)",
    marginLeft: "1.5ch",
    padding: "0 0.9ch",
    borderRadius: "6px",
    fontSize: "0.92em",
    lineHeight: "1.55",
    overflowWrap: "anywhere",
    background: "var(--accent-wash)",
    cursor: "default",
  },
  ".remark-text": { fontWeight: "600" },
  ".remark-type": { color: "var(--type)" },
  ".remark.provisional": { background: "none", outline: "1px dashed var(--control)", outlineOffset: "-1px" },
  ".remark.error": { background: "var(--error-wash)", color: "var(--error)" },
  ".remark.undecided": { background: "var(--warning-wash)", color: "var(--warning)" },

  ".cm-lintRange-error": underline("var(--error)"),
  ".cm-lintRange-warning, .cm-lintRange-info": underline("var(--warning)"),
  ".cm-lintRange.stale": { background: "var(--warning-wash)", textDecoration: "line-through var(--warning) 1px" },
  ".cm-tooltip": {
    maxWidth: "min(34rem, 92vw)",
    overflow: "hidden",
    border: "1px solid var(--rule)",
    borderRadius: "8px",
    background: "var(--surface)",
    boxShadow: "var(--shadow)",
    font: "0.875rem/1.5 var(--sans)",
  },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--rule)" },
  ".cm-tooltip p": { margin: "0 0 2px", whiteSpace: "normal", overflowWrap: "anywhere" },
  ".cm-tooltip code": { fontFamily: "var(--mono)", fontSize: "0.92em" },
  ".excerpt": { padding: "1px 5px", border: "1px solid var(--rule)", borderRadius: "4px" },
  ".cm-diagnostic, .literal-tip": { padding: "8px 12px" },
  ".cm-diagnostic-error": { borderLeft: "3px solid var(--error)" },
  ".cm-diagnostic-warning, .cm-diagnostic-info": { borderLeft: "3px solid var(--warning)" },
  ".cm-diagnosticAction": {
    margin: "6px 0 0",
    padding: "3px 10px",
    borderRadius: "6px",
    background: "var(--accent)",
    color: "var(--on-accent)",
  },
});
