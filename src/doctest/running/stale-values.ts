import { runsNoCode } from "../reading/shapes.ts";
import type { ExampleStatement } from "../reading/statements.ts";
import type { Footprint, Holder } from "./footprint.ts";
import { UnknownValues } from "./unknown-values.ts";

/**
 * A statement that fails changes nothing. Where it fails by mistake, its author counted on the change, so what it would
 * have changed is stale, and so is all that is computed from that.
 */
export class StaleValues {
  private readonly values = new UnknownValues();
  private readonly users = new WeakSet<ExampleStatement>();

  noteMistake(statement: ExampleStatement, { uses }: Footprint): void {
    if (!runsNoCode(statement)) this.values.assumeRan(uses, {});
  }

  /** For each statement that does not fail. */
  note(statement: ExampleStatement, footprint: Footprint): void {
    this.values.link(footprint);
    if (!this.hasAny(footprint.uses.keys())) return;
    this.users.add(statement);
    if (!runsNoCode(statement)) this.values.assumeRan(footprint.uses, {});
    for (const holder of footprint.declares) this.values.add(holder, {});
  }

  hasAny(holders: Iterable<Holder>): boolean {
    return this.values.why(holders) !== undefined;
  }

  areUsedBy(statement: ExampleStatement): boolean {
    return this.users.has(statement);
  }
}
