import { NOWHERE, type Span } from "../diagnostics/span.ts";
import { mentionOne, typeName } from "../types/names.ts";
import { isSubtype } from "../types/subtyping.ts";
import type { ReferenceType, Type } from "../types/types.ts";
import { abort } from "./runtime.ts";
import { type Described, type PathMap, Reference, typeOf, VOID } from "./values.ts";

/** A reference that follows a path. It finds whatever lies there when it is used, and is never invalidated. */
export class StorageReference extends Reference {
  readonly storage: PathMap;
  readonly identifier: string;
  /** The expression that last gave this reference. An error in using it points there. */
  seenAt: Span;
  private fitting: Described | undefined;

  constructor(type: ReferenceType, storage: PathMap, identifier: string, seenAt = NOWHERE) {
    super(type, VOID, -1);
    this.storage = storage;
    this.identifier = identifier;
    this.seenAt = seenAt;
  }

  /** Whether a use of it would succeed now. */
  get leadsSomewhere(): boolean {
    const stored = this.storage.read(this.identifier);
    if (stored === undefined || (stored !== this.fitting && !isSubtype(typeOf(stored), this.type.target))) return false;
    this.fitting = stored;
    return true;
  }

  override get target(): Described {
    if (this.leadsSomewhere) return this.fitting as Described;
    const stored = this.storage.read(this.identifier);
    const found = stored === undefined ? undefined : typeOf(stored);
    const mismatch = found && `type mismatch: expected \`${typeName(this.type.target)}\`, got \`${typeName(found)}\``;
    const holds = found ? `${mentionOne(found)}, and not ${mentionOne(this.type.target)}` : "nothing";
    return abort("storage-mismatch", this.seenAt, `this refers to /storage/${this.identifier}, which holds ${holds}`, {
      notes: ["A reference into storage follows its path, and finds what lies there each time that it is used."],
      phrase: `dereference failed\n${mismatch ?? "no value is stored at this path"}`,
    });
  }

  override get ownType(): Type {
    return this.type;
  }

  override as(type: ReferenceType): StorageReference {
    return new StorageReference(type, this.storage, this.identifier, this.seenAt);
  }
}
