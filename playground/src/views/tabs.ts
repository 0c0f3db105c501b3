import { byId } from "../dom.ts";
import { VIEWS, type View } from "../state.ts";

/** The tabs above the views, with the keys that ARIA's tab pattern asks for. */
export class Tabs {
  constructor(onChoose: (view: View) => void) {
    VIEWS.forEach((view, index) => {
      tabOf(view).addEventListener("click", () => onChoose(view));
      tabOf(view).addEventListener("keydown", (event) => {
        const next = neighbour(index, event.key);
        if (next === undefined || event.altKey || event.metaKey) return;
        event.preventDefault();
        onChoose(next);
        tabOf(next).focus();
      });
    });
  }

  show(chosen: View): void {
    for (const view of VIEWS) {
      tabOf(view).setAttribute("aria-selected", String(view === chosen));
      tabOf(view).tabIndex = view === chosen ? 0 : -1;
      byId(`${view}-view`, HTMLElement).hidden = view !== chosen;
    }
  }
}

function tabOf(view: View): HTMLButtonElement {
  return byId(`${view}-tab`, HTMLButtonElement);
}

function neighbour(index: number, key: string): View | undefined {
  if (key === "ArrowLeft") return VIEWS.at(index - 1);
  if (key === "ArrowRight") return VIEWS[(index + 1) % VIEWS.length];
  if (key === "Home") return VIEWS[0];
  return key === "End" ? VIEWS.at(-1) : undefined;
}
