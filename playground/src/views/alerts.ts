import { button, byId, element, fill } from "../dom.ts";

/** Puts a message above the page until it is dismissed; `undefined` takes it away. */
export function showAlert(text: string | undefined): void {
  const dismiss = button("Dismiss", () => {
    showAlert(undefined);
    byId("program-title", HTMLElement).focus();
  });
  fill(byId("alerts", HTMLElement), text !== undefined && element("p", { class: "notice" }, text, dismiss));
}
