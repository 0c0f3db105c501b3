import type { Builder, Cell, Container } from "./values.ts";

/** All that can change and outlive a call. */
export type Mutable = Container | Cell | Builder;

/** Remembers the state of things before they changed, so that the changes can be taken back. */
export class Journal {
  private readonly entries: { readonly subject: Mutable; readonly state: object }[] = [];

  get length(): number {
    return this.entries.length;
  }

  get subjects(): ReadonlySet<Mutable> {
    return new Set(this.entries.map(({ subject }) => subject));
  }

  record(subject: Mutable): void {
    this.entries.push({ subject, state: stateOf(subject) });
  }

  /** Restores all that was recorded since it had this length. */
  rewind(length: number): void {
    for (const { subject, state } of this.entries.splice(length).reverse()) Object.assign(subject, state);
  }

  clear(): void {
    this.entries.length = 0;
  }
}

function stateOf(subject: Mutable): object {
  if (subject.kind === "cell") return { value: subject.value };
  if (subject.kind === "builder") return { text: subject.text, length: subject.length };
  const { holder, movedAt } = subject;
  switch (subject.kind) {
    case "array":
      return { holder, movedAt, items: subject.items.slice() };
    case "dictionary":
      return { holder, movedAt, entries: new Map(subject.entries) };
    case "composite":
      return { holder, movedAt, fields: subject.fields.slice() };
  }
}
