import type { Variable } from "../checker/tree.ts";
import type { CompositeType } from "../types/declared.ts";
import { Journal } from "./journal.ts";
import { Cell } from "./values.ts";

/** The values that outlive a call: contracts and top-level variables, all that those hold, and their history. */
export class Heap {
  readonly journal = new Journal();
  private readonly cells = new WeakMap<Variable | CompositeType, Cell>();

  cellOf(name: Variable | CompositeType): Cell {
    let cell = this.cells.get(name);
    if (cell === undefined) {
      cell = new Cell(undefined, -1);
      this.cells.set(name, cell);
    }
    return cell;
  }
}
