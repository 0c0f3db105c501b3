import { type ArgumentField, visibleArguments } from "../arguments.ts";
import { byId, fill } from "../dom.ts";
import { shareFragment } from "../share-link.ts";
import type { PlaygroundState } from "../state.ts";

/** Chat and mail programs are apt to cut a longer link. */
const LONG_LINK = 8_000;

/** Without the values of parameters that the program no longer has, which the user cannot see. */
export function sharedState(state: PlaygroundState, fields: readonly ArgumentField[]): PlaygroundState {
  const { source, probe } = state;
  const words = new Set(source.match(/\w+/g));
  const ranges = Object.fromEntries(Object.entries(probe?.ranges ?? {}).filter(([name]) => words.has(name)));
  return { ...state, ...visibleArguments(fields, state), probe: probe && { ...probe, ranges } };
}

export function setUpSharing(currentState: () => PlaygroundState): void {
  const dialog = byId("share-dialog", HTMLDialogElement);
  const field = byId("share-link", HTMLInputElement);
  const status = byId("share-status", HTMLElement);

  const copy = async (): Promise<void> => {
    field.select();
    const caution = field.value.length > LONG_LINK && " It is long, and some chat programs may cut it short.";
    try {
      await navigator.clipboard.writeText(field.value);
      fill(status, "The link is on your clipboard.", caution);
    } catch {
      fill(status, "The link is selected: copy it from the box.", caution);
    }
  };

  byId("share", HTMLButtonElement).addEventListener("click", async () => {
    field.value = new URL(await shareFragment(currentState()), location.href).href;
    fill(status);
    dialog.showModal();
    await copy();
  });
  byId("share-copy", HTMLButtonElement).addEventListener("click", copy);
  byId("share-close", HTMLButtonElement).addEventListener("click", () => dialog.close());
}
