import { Analyser, type Analysis } from "./analysis.ts";
import { Progress } from "./course/progress.ts";
import { Desk } from "./desk.ts";
import { byId } from "./dom.ts";
import { Editor } from "./editor/editor.ts";
import { Shelf } from "./shelf.ts";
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
import { setUpSharing } from "./views/share.ts";
import { Tabs } from "./views/tabs.ts";
import type { Work } from "./work.ts";

// The desk holds what the user has set, the analyser finds out what it does, and the views draw both.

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

const desk = new Desk(new Shelf(store), (arrival) => {
  if (arrival === "opened") {
    hasWarned = false;
    for (const view of [menu, lessonView, exerciseView]) view.show(desk.sheet);
    editor.open(desk.work.source);
    argumentFields.show([], []);
  } else editor.replace(desk.work.source);
  analyse();
  showView();
});

const analyser = new Analyser((latest) => {
  analysis = latest;
  editor.show(latest);
  output.show(latest);
  const parameters = latest.checked?.parameters;
  if (parameters) argumentFields.show(parameters, desk.work.args);
  showView();
});

const editor = new Editor(byId("editor", HTMLElement), {
  onEdit: (source) => changeProgram({ source }),
  onCursor: () => {
    if (desk.work.view === "number" || desk.work.view === "explain") showView();
  },
  onCheck: () => exerciseView.check(),
});

const output = new OutputView({
  onSelect: (span) => editor.select(span),
  onFix: (fix) => editor.applyFix(fix),
  onStop: () => analyser.interrupt("You stopped the program."),
  onRunLonger: () => analyse({ patient: true }),
});

const menu = new Menu(progress, (fragment) => desk.go(fragment));
const lessonView = new LessonView(progress);
const exerciseView = new ExerciseView(progress, {
  source: () => desk.work.source,
  onOpen: (fragment) => desk.go(fragment).then(() => editor.focus()),
  onSolved: showProgress,
});

const argumentFields = new ArgumentFields((args) => changeProgram({ args }));
const tabs = new Tabs((view) => changeView({ view }));
const numberView = new NumberView((span) => editor.markPictured(analysis && span));
const explainView = new ExplainView();
const compareView = new CompareView((compare) => changeView({ compare }));
const probeView = new ProbeView({
  onSearch: (probe) => desk.change({ probe }),
  onSelect: (span) => editor.select(span),
});

function changeProgram(changes: Partial<Work>): void {
  desk.change(changes);
  analyse();
  if (desk.work.view === "probe") showView();
}

function changeView(changes: Partial<Work>): void {
  desk.change(changes);
  editor.markPictured(undefined);
  showView();
}

function analyse({ patient } = { patient: false }): void {
  const { source, args } = desk.work;
  analysis = undefined;
  exerciseView.programChanged();
  probeView.programChanged();
  analyser.analyse({ kind: "run", source, args, patient });
}

/** Only the open view is drawn. */
function showView(): void {
  const { view, compare, probe, source } = desk.work;
  tabs.show(view);
  if (view === "compare") compareView.show(compare, source);
  else if (view === "probe") probeView.show(source, probe);
  else if (analysis && view === "explain") explainView.show(analysis, editor.cursor.line);
  else if (analysis) numberView.show(analysis, editor.cursor);
}

function showProgress(): void {
  menu.show(desk.sheet);
  lessonView.showProgress();
}

// An exercise may have been solved in another tab.
addEventListener("storage", showProgress);
setUpSharing(() => desk.work);
void desk.openAddress();
