import type { Revision } from "./journal.ts";
import type {
  ArrayValue,
  Builder,
  Cell,
  Container,
  DictionaryEntry,
  DictionaryValue,
  Digest,
  Instance,
  Value,
} from "./values.ts";

// The ways in which a program's values change, each as a step that a journal can undo and redo.

/** All that can change and outlive a call. */
export type Mutable = Container | Cell | Builder;

export abstract class ValueRevision<Subject extends Mutable = Mutable> implements Revision {
  readonly subject: Subject;

  constructor(subject: Subject) {
    this.subject = subject;
  }

  abstract swap(): void;
}

/** A revision that saves the whole subject. That takes constant time, except for an array or a dictionary. */
export function fullRevisionOf(subject: Mutable): ValueRevision {
  switch (subject.kind) {
    case "cell":
      return new CellRevision(subject);
    case "builder":
      return new BuilderRevision(subject);
    case "composite":
      return new FieldsRevision(subject);
    case "array":
      return new ItemsRevision(subject);
    case "dictionary":
      return new EntriesRevision(subject);
  }
}

class CellRevision extends ValueRevision<Cell> {
  private value = this.subject.value;

  swap(): void {
    const { value } = this.subject;
    this.subject.value = this.value;
    this.value = value;
  }
}

class BuilderRevision extends ValueRevision<Builder> {
  private text = this.subject.text;
  private length = this.subject.length;

  swap(): void {
    const { subject } = this;
    [subject.text, this.text] = [this.text, subject.text];
    [subject.length, this.length] = [this.length, subject.length];
  }
}

/** Where a container lies. */
export class PlacementRevision<Subject extends Container = Container> extends ValueRevision<Subject> {
  private holder = this.subject.holder;
  private movedAt = this.subject.movedAt;
  private home = this.subject.home;

  swap(): void {
    const { subject } = this;
    const { holder, movedAt, home } = subject;
    subject.holder = this.holder;
    subject.movedAt = this.movedAt;
    subject.home = this.home;
    this.holder = holder;
    this.movedAt = movedAt;
    this.home = home;
  }
}

export class FieldsRevision extends PlacementRevision<Instance> {
  fields = this.subject.fields.slice();

  override swap(): void {
    super.swap();
    const { fields } = this.subject;
    this.subject.fields = this.fields;
    this.fields = fields;
  }
}

export class ItemsRevision extends PlacementRevision<ArrayValue> {
  items = this.subject.items.slice();

  override swap(): void {
    super.swap();
    [this.subject.items, this.items] = [this.items, this.subject.items];
  }
}

export class EntriesRevision extends PlacementRevision<DictionaryValue> {
  table = new Map(this.subject.table);
  private vacancies = this.subject.vacancies;

  override swap(): void {
    super.swap();
    [this.subject.table, this.table] = [this.table, this.subject.table];
    [this.subject.vacancies, this.vacancies] = [this.vacancies, this.subject.vacancies];
    this.subject.isOutOfOrder = true;
  }
}

/** One element was replaced; or inserted, if nothing was there `before`; or removed, if nothing is there `after`. */
export class ItemRevision extends ValueRevision<ArrayValue> {
  readonly at: number;
  before: Value | undefined;
  after: Value | undefined;

  constructor(array: ArrayValue, at: number, before: Value | undefined, after: Value | undefined) {
    super(array);
    this.at = at;
    this.before = before;
    this.after = after;
  }

  swap(): void {
    const { subject, at, before, after } = this;
    if (before === undefined) subject.remove(at);
    else if (after === undefined) subject.insert(at, before);
    else subject.replace(at, before);
    this.before = after;
    this.after = before;
  }
}

export class EntryRevision extends ValueRevision<DictionaryValue> {
  readonly digest: Digest;
  entry: DictionaryEntry | undefined;

  constructor(dictionary: DictionaryValue, digest: Digest, entry: DictionaryEntry | undefined) {
    super(dictionary);
    this.digest = digest;
    this.entry = entry;
  }

  swap(): void {
    const { subject, digest, entry } = this;
    this.entry = subject.table.get(digest);
    subject.put(digest, this.entry, entry);
    // A key that comes back goes to the end of the map, which need not be its place.
    if (entry && entry.rank !== this.entry?.rank) subject.isOutOfOrder = true;
  }
}
