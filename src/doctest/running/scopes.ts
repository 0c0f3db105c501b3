import type { Story } from "../story/story.ts";
import { type Document, PageState } from "./page-state.ts";

/** The scope that a document's snippets share. With `autoImport`, they may use contracts without importing them. */
export function pageScope(story: Story, document: Document, autoImport: boolean): PageState {
  return withLossesNoted(new PageState(story, document, story.start.branch({ autoImport })));
}

/** For a file that a fence names. It has names of its own, and the page's chain. */
export function fileScope(page: PageState, document: Document, autoImport: boolean): PageState {
  return withLossesNoted(page.branch({ autoImport }, document));
}

/** A script sees deployments and transactions, and nothing else that ran before it. */
export function scriptScope(page: PageState): PageState {
  const { sent, lostSinceSent } = page.story;
  const scope = page.branch({ autoImport: false });
  scope.workspace.state = sent;
  includeResidents(scope);
  for (const [place, why] of lostSinceSent) scope.forget([place], why);
  return scope;
}

/** What an `init` leaves in an account is there also for code that does not import its contract. */
export function includeResidents({ story, workspace }: PageState): void {
  if (story.residents.size === 0) return;
  workspace.perform(story.options.maxSteps, ({ imports }) => {
    for (const unit of story.residents.values()) imports.include(unit);
  });
}

/** A snippet that did not run may be a piece of a transaction, so scripts too must not count on what it could change. */
function withLossesNoted(scope: PageState): PageState {
  scope.values.onLoss = (place, why) => {
    const isOnChain = place.kind === "account" || ("owner" in place && scope.sources.fileAt(place.owner.span.start));
    if (isOnChain) scope.story.lostSinceSent.set(place, why);
  };
  return scope;
}
