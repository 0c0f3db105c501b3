import type { Variable } from "../../checker/tree.ts";
import type { Property } from "../../probe/properties.ts";
import type { Encoder } from "../encoding/encoder.ts";
import type { Place } from "../encoding/places.ts";
import { withoutChanges } from "../encoding/places.ts";
import type { Symbolic } from "../encoding/values.ts";
import { NOTHING, UNSET } from "../encoding/values.ts";
import { not } from "../terms/logic.ts";

/**
 * Works out a property's `before(…)` parts, and gives what checks the rest once the call has returned. A property is asked
 * only of calls that return, so whatever stops it at the start counts only then.
 */
export function beginProperty(
  encoder: Encoder,
  property: Property,
  values: readonly Symbolic[],
  self: Place,
): (result: Symbolic) => void {
  const { paths } = encoder;
  const variables = new Map<Variable, Place>();
  const places = [...values, UNSET].map((value): Place => ({ slot: paths.newSlot(value), steps: [] }));
  for (const [index, parameter] of property.parameters.entries()) variables.set(parameter, places[index] ?? self);

  const inProperty = (body: () => Symbolic): Symbolic => {
    const outer = encoder.activation;
    encoder.activation = { variables, slots: [], returns: [], breaks: [], continues: [] };
    encoder.allowsRefusals = false;
    try {
      return body();
    } finally {
      encoder.activation = outer;
      encoder.allowsRefusals = true;
    }
  };

  const stops = paths.dryRun(() =>
    inProperty(() => {
      withoutChanges(encoder, () => encoder.statements(property.befores));
      return NOTHING;
    }),
  );
  return (result) => {
    for (const { when, ...ending } of stops) paths.endIf(when, ending);
    paths.write((places.at(-1) as Place).slot, result);
    const [statement] = property.body;
    if (statement?.kind !== "return" || statement.value === undefined) throw new Error("A property is one expression");
    const { value } = statement;
    const holds = encoder.expect(
      "bool",
      inProperty(() => encoder.expression(value)),
      property,
    );
    encoder.abortIf(not(holds.term), property, "condition-failed");
  };
}
