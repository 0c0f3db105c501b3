import type { Context } from "../checker/context.ts";
import type { Transaction, Variable } from "../checker/tree.ts";
import type { CompositeType, Member } from "../types/declared.ts";
import { isResource } from "../types/types.ts";

/** A transaction's `prepare` or `execute`, when that is checked a statement at a time. */
export class TransactionPhase {
  private readonly type: CompositeType;
  /** In `execute`, which may move the resources out of the fields. */
  private readonly movableFields: ReadonlyMap<Member, Variable> | undefined;

  constructor({ type }: Transaction, name: "prepare" | "execute", self: Variable) {
    this.type = type;
    const standIn = (field: Member): Variable => ({ ...self, name: `self.${field.name}`, type: field.type });
    const resources = type.fields.filter((field) => isResource(field.type));
    this.movableFields = name === "execute" ? new Map(resources.map((field) => [field, standIn(field)])) : undefined;
  }

  enter(context: Context): void {
    context.container = this.type;
    context.function.movableFields = this.movableFields;
    if (this.movableFields === undefined) context.function.initializes = this.type;
  }

  /** A field counts as set even by a statement that is dropped, or every later use would be an error too. */
  leave({ flow, top }: Context): void {
    for (const field of this.type.fields) if (flow.isSet(field)) top.flow.set(field);
  }
}
