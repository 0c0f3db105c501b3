import { Analyser, type Analysis } from "./analysis.ts";
import { bindArguments } from "./arguments.ts";
import { Progress } from "./course/progress.ts";
import { DocumentManager } from "./document-manager.ts";
import { isExercise } from "./documents.ts";
import { byId } from "./dom.ts";
import { Drafts } from "./drafts.ts";
import { Editor } from "./editor/editor.ts";
import type { PlaygroundState } from "./state.ts";
import { Store } from "./store.ts";
import { showAlert } from "./views/alerts.ts";
import { ArgumentFields } from "./views/arguments.ts";
import { CompareView } from "./views/compare.ts";
import { ExerciseView } from "./views/exercise.ts";
import { ExplainView } from "./views/explain.ts";
import { LessonView } from "./views/lesson.ts";
import { Menu } from "./views/menu.ts";
import { NumberView } from "./views/number.ts";
import { OutputView } from "./views/output.ts";
import { ProbeView } from "./views/probe/probe.ts";
import { setUpSharing, sharedState } from "./views/share.ts";
import { Tabs } from "./views/tabs.ts";

// The document manager holds what the user has set, the analyser finds out what it does, and the views draw both.

/** `undefined` from an edit until there are findings about the new text. */
let analysis: Analysis | undefined;

let hasWarned = false;
const store = new Store(
  () => localStorage,
  () => {
    if (hasWarned) return;
    hasWarned = true;
    showAlert("This browser will not store your changes, so a reload would lose them. Use Share to keep a link.");
  },
);
const progress = new Progress(store);
const drafts = new Drafts(store);

const documents = new DocumentManager(drafts, (event) => {
  if (event === "settings") return showView();
  if (event === "opened") {
    hasWarned = false;
    for (const view of [menu, lessonView]) view.show(documents.current);
    editor.open(documents.state.source);
    argumentFields.show([], []);
  } else editor.replace(documents.state.source);
  analyse();
  // After `analyse`, which clears what the exercise says of the program.
  if (event === "opened") exerciseView.show(documents.current);
  showView();
});

const analyser = new Analyser((latest) => {
  analysis = latest;
  editor.show(latest);
  output.show(latest);
  // While the program does not parse, the fields stay as they were.
  const fields = latest.checked?.fields;
  if (fields) {
    documents.amend(bindArguments(fields, documents.state));
    argumentFields.show(fields, documents.state.args);
  }
  showView();
});

const editor = new Editor(byId("editor", HTMLElement), {
  onEdit: (source) => changeProgram({ source }),
  onCursor: () => {
    if (documents.state.view === "number" || documents.state.view === "explain") showView();
  },
  onCheck: () => exerciseView.check(),
});

const output = new OutputView({
  onSelect: (span) => editor.select(span),
  onFix: (fix) => editor.applyFix(fix),
  onStop: () => analyser.interrupt("You stopped the program."),
  onRunLonger: () => analyse({ runsLonger: true }),
});

const menu = new Menu(progress, drafts, (fragment) => documents.go(fragment));
const lessonView = new LessonView(progress);
const exerciseView = new ExerciseView(progress, {
  source: () => documents.state.source,
  onOpen: (fragment) => documents.go(fragment).then(() => editor.focus()),
  onReplace: (source) => {
    editor.replace(source);
    changeProgram({ source });
    editor.focus();
  },
  onSolved: showProgress,
});

const argumentFields = new ArgumentFields((index, value) => {
  const { args, argNames } = bindArguments(argumentFields.fields, documents.state);
  changeProgram({ args: args.with(index, value), argNames });
});
const tabs = new Tabs((view) => changeView({ view }));
const numberView = new NumberView((span) => editor.markPictured(analysis && span));
const explainView = new ExplainView();
const compareView = new CompareView((compare) => changeView({ compare }));
const probeView = new ProbeView({
  onSearch: (probe) => documents.change({ probe }),
  onSelect: (span) => editor.select(span),
});

function changeProgram(changes: Partial<PlaygroundState>): void {
  documents.change(changes);
  analyse();
  if (documents.state.view === "probe") showView();
}

function changeView(changes: Partial<PlaygroundState>): void {
  documents.change(changes);
  editor.markPictured(undefined);
  showView();
}

function analyse({ runsLonger } = { runsLonger: false }): void {
  const { source, args, argNames } = documents.state;
  analysis = undefined;
  exerciseView.programChanged();
  probeView.programChanged();
  analyser.analyse({ kind: "run", source, args, argNames, runsLonger, withoutFixes: isExercise(documents.current) });
}

/** Only the open view is drawn. */
function showView(): void {
  const { view, probe, source } = documents.state;
  tabs.show(view);
  if (view === "compare") compareView.show(documents.state);
  else if (view === "probe") probeView.show(source, probe);
  else if (analysis && view === "explain") explainView.show(analysis, editor.cursor.line);
  else if (analysis) numberView.show(analysis, editor.cursor);
}

function showProgress(): void {
  menu.show(documents.current);
  lessonView.showProgress();
}

// An exercise may have been answered in another tab.
addEventListener("storage", () => {
  showProgress();
  exerciseView.followProgress();
});
setUpSharing(() => sharedState(documents.state, argumentFields.fields));
void documents.openAddress();
