import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { element } from "../dom.ts";
import type { Remark } from "./line-remarks.ts";

class RemarkWidget extends WidgetType {
  readonly remark: Remark;

  constructor(remark: Remark) {
    super();
    this.remark = remark;
  }

  override eq({ remark }: RemarkWidget): boolean {
    const { tone, text, type } = this.remark;
    return remark.tone === tone && remark.text === text && remark.type === type;
  }

  toDOM(): HTMLElement {
    const { tone, text, type } = this.remark;
    return element(
      "span",
      { class: `remark ${tone}` },
      element("span", { class: "remark-text" }, text),
      type !== undefined && [" ", element("span", { class: "remark-type" }, type)],
    );
  }

  /** A click puts the cursor on the line, which chooses its number. */
  override ignoreEvent(): boolean {
    return false;
  }
}

export const setRemarks = StateEffect.define<readonly Remark[]>();

function decorate(doc: Text, remarks: readonly Remark[]): DecorationSet {
  const widgets = remarks.map((remark) =>
    Decoration.widget({ widget: new RemarkWidget(remark), side: 1 }).range(doc.lineAt(remark.at).to),
  );
  return Decoration.set(widgets, true);
}

export const remarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const given = effects.find((effect) => effect.is(setRemarks));
    if (given) return decorate(newDoc, given.value);
    // A remark on an edited line is no longer true, and would get in the way of typing.
    let kept = decorations.map(changes);
    changes.iterChangedRanges((_from, _to, start, end) => {
      kept = kept.update({ filter: () => false, filterFrom: start, filterTo: newDoc.lineAt(end).to });
    });
    return kept;
  },
  provide: (field) => EditorView.decorations.from(field),
});
