import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import type { Fix, Span } from "../../../src/index.ts";
import { type Analysis, noticesOf } from "../analysis.ts";
import type { Notice } from "../engine/protocol.ts";
import { literalTips, pictured, setLiterals, setPictured, underlineOf } from "./annotations.ts";
import { completion } from "./completion.ts";
import { highlighting } from "./highlight.ts";
import { remarksOf } from "./line-remarks.ts";
import { remarks, setRemarks } from "./remarks.ts";
import { theme } from "./theme.ts";

const MAX_UNDERLINES = 1_000;

/** Marks a change that the user did not type. */
const fromOutside = Annotation.define<true>();

export interface EditorEvents {
  onEdit(source: string): void;
  onCursor(): void;
  /** Ctrl-Enter. False if there is no exercise to check. */
  onCheck(): boolean;
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  /** The diagnostics on show, and the source that their spans index. */
  private shown: { source: string; diagnostics: readonly Notice[] } = { source: "", diagnostics: [] };

  constructor(host: HTMLElement, { onEdit, onCursor, onCheck }: EditorEvents) {
    this.extensions = [
      [lineNumbers(), highlightActiveLine(), highlightActiveLineGutter(), highlightSpecialChars()],
      [history(), bracketMatching(), completion(), indentation(), EditorView.lineWrapping],
      [theme, highlighting, remarks, literalTips, pictured],
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.scrollMargins.of(() => ({ bottom: 12 })),
      placeholder("Type some Cadence, such as 1.0 / 3.0"),
      EditorView.contentAttributes.of({ "aria-label": "Cadence program", tabindex: "0" }),
      // Tab is left alone, so that the keyboard can leave the editor.
      keymap.of([
        { key: "Mod-.", run: () => this.fixNearCursor() },
        { key: "Mod-Enter", run: onCheck },
        { key: "F8", run: nextDiagnostic },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, selectionSet, transactions }) => {
        if (transactions.some((transaction) => transaction.annotation(fromOutside))) return;
        if (docChanged) onEdit(this.source);
        else if (selectionSet) onCursor();
      }),
    ];
    // In a shadow root CodeMirror needs no <style> element, which the content security policy forbids.
    const root = host.attachShadow({ mode: "open" });
    this.view = new EditorView({ parent: root, root });
    // A new problem takes room from the editor, and must not cover the line being typed.
    new ResizeObserver(() => {
      if (this.view.hasFocus) this.view.dispatch({ scrollIntoView: true });
    }).observe(host);
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): { offset: number; line: number } {
    const { doc, selection } = this.view.state;
    return { offset: selection.main.head, line: doc.lineAt(selection.main.head).number };
  }

  /** Starts afresh, so that undo cannot bring one program's text into another. */
  open(source: string): void {
    this.view.setState(EditorState.create({ doc: source, extensions: this.extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }

  /** As one step that can be undone. */
  replace(source: string): void {
    if (source === this.source) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: source },
      annotations: [fromOutside.of(true), isolateHistory.of("full")],
    });
  }

  show(analysis: Analysis): void {
    const diagnostics = noticesOf(analysis);
    const { source } = analysis.request;
    this.shown = { source, diagnostics };
    const underlines = diagnostics
      .slice(0, MAX_UNDERLINES)
      .map((diagnostic) => underlineOf(diagnostic, source, (fix) => this.applyFix(fix)));
    this.view.dispatch(setDiagnostics(this.view.state, underlines), {
      effects: [setRemarks.of(remarksOf(analysis)), setLiterals.of(analysis.checked?.literals ?? [])],
    });
  }

  focus(): void {
    this.view.focus();
    this.view.dom.scrollIntoView({ block: "nearest" });
  }

  markPictured(span: Span | undefined): void {
    this.view.dispatch({ effects: setPictured.of(span) });
  }

  select({ start, end }: Span): void {
    if (this.isAhead()) return;
    this.view.dispatch({ selection: { anchor: end, head: start }, scrollIntoView: true });
    this.view.focus();
  }

  applyFix({ edits }: Fix): void {
    if (this.isAhead()) return;
    const changes = this.view.state.changes(
      edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
    );
    const anchor = changes.mapPos(Math.max(...edits.map(({ end }) => end)), 1);
    this.view.dispatch({
      changes,
      selection: { anchor },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
    this.view.focus();
  }

  /** Whether the text has changed since the diagnostics were made, so that their offsets no longer hold. */
  private isAhead(): boolean {
    return this.shown.source !== this.source;
  }

  private fixNearCursor(): boolean {
    const { offset, line } = this.cursor;
    const near = this.shown.diagnostics.filter((each) => each.fix && each.line <= line && line <= each.endLine);
    const { fix } = near.findLast(({ span }) => span.start <= offset) ?? near[0] ?? {};
    if (fix) this.applyFix(fix);
    return fix !== undefined;
  }
}

/** Left to itself, Chrome carries the selection's colour over in a style attribute, against the security policy. */
function typeOverSelection({ inputType, data, isComposing }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || data === null || isComposing || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** A line is indented like the one before it, and one level more inside a brace. */
function indentation(): Extension {
  return [
    indentUnit.of("    "),
    indentOnInput(),
    EditorState.languageData.of(() => [{ commentTokens: { line: "//" }, indentOnInput: /^\s*\}$/ }]),
    indentService.of((context, at) => {
      const isBreaking = context.simulatedBreak === at;
      const before = isBreaking ? at : Math.max(0, context.lineAt(at).from - 1);
      const opens = /\{\s*$/.test(context.lineAt(before, -1).text);
      const closes = /^\s*\}/.test(context.textAfterPos(at));
      return Math.max(0, context.lineIndent(before, -1) + (Number(opens) - Number(closes)) * context.unit);
    }),
  ];
}
