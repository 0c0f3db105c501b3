import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  completionKeymap,
  currentCompletions,
  selectedCompletion,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { scan } from "../../../src/lexer/scan.ts";
import { WorkerClient } from "../engine/worker-client.ts";

/** The program's own names come before the built-in types and the keywords. */
const BOOST = { variable: 2, function: 1, keyword: 0, type: 0 };

/** Names and members, from the library's session in a worker, as the REPL has them. */
export function completion(): Extension {
  let answer: (result: CompletionResult | null) => void = () => {};
  const worker = new WorkerClient<"complete">(() => answer(null));

  const source = (context: CompletionContext): Promise<CompletionResult | null> | null => {
    const { state, pos, explicit } = context;
    if (!explicit && !context.matchBefore(/\b[a-zA-Z]\w*$|\.$/)) return null;
    // The client drops the request before, whose promise must not be left waiting.
    answer(null);
    return new Promise((resolve) => {
      answer = resolve;
      worker.run({ kind: "complete", before: state.sliceDoc(0, pos), after: state.sliceDoc(pos) }, (found) => {
        const options = found.suggestions.map(({ name, kind, type }) => ({
          label: name,
          detail: type,
          boost: BOOST[kind],
        }));
        resolve({ from: pos - found.prefix.length, options, validFor: /^\w*$/ });
      });
    });
  };

  const keys = completionKeymap.filter(({ key }) => key !== "Enter");
  return [
    autocompletion({ override: [source], defaultKeymap: false, icons: false, filterStrict: true }),
    Prec.highest(keymap.of([...keys, { key: "Enter", run: acceptUnlessWhole }, { key: "Tab", run: acceptIfLonger }])),
  ];
}

/** Enter ends the line after a name that is already right, unless the user has moved to another in the list. */
function acceptUnlessWhole(view: EditorView): boolean {
  const { state } = view;
  const word = state.wordAt(state.selection.main.head);
  if (word === null || selectedCompletionIndex(state) !== 0) return acceptIfLonger(view);
  const name = state.sliceDoc(word.from, word.to);
  const source = state.doc.toString();
  // The list misses a name whose declaration has an error, or comes later.
  const isUsedElsewhere = (): boolean =>
    scan(source).some(({ start, end }) => start !== word.from && source.slice(start, end) === name);
  const isWhole = currentCompletions(state).some(({ label }) => label === name) || isUsedElsewhere();
  return isWhole ? decline(view) : acceptCompletion(view);
}

/** Where there is nothing to add, the key does what it always does. */
function acceptIfLonger(view: EditorView): boolean {
  const { state } = view;
  const word = state.wordAt(state.selection.main.head);
  const isSame = word !== null && selectedCompletion(state)?.label === state.sliceDoc(word.from, word.to);
  return isSame ? decline(view) : acceptCompletion(view);
}

function decline(view: EditorView): false {
  closeCompletion(view);
  return false;
}
