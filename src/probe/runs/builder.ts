import type { SourceMap } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import type { Parameter, Type } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import { type Described, NIL, Tagged, type Value } from "../../values/values.ts";
import type { Datum, Domain, Input } from "../inputs/domain.ts";

/** Makes the values that an input stands for. */
export class Builder {
  private readonly interpreter: Interpreter;
  readonly sources: SourceMap;
  private readonly span: Span;

  constructor(interpreter: Interpreter, sources: SourceMap, span: Span) {
    this.interpreter = interpreter;
    this.sources = sources;
    this.span = span;
  }

  arguments(parameters: readonly Parameter[], domains: readonly Domain[], input: Input): Value[] {
    return parameters.map(({ type }, index) => this.held(domains[index] as Domain, input[index] as Datum, type));
  }

  private held(domain: Domain, datum: Datum, type: Type): Value {
    return type.kind === "number" ? (datum as bigint) : heldAs(this.described(domain, datum), type);
  }

  private described(domain: Domain, datum: Datum): Described {
    switch (domain.kind) {
      case "number":
        return new Tagged(domain.type, datum as bigint);
      case "choice":
        return domain.options[datum as number]?.value ?? NIL;
      case "optional":
        return datum === null ? NIL : this.described(domain.inner, datum);
      case "array": {
        const items = (datum as Input).map((item) => this.held(domain.element, item, domain.type.element));
        return this.interpreter.runtime.newArray(domain.type, items, this.span);
      }
    }
  }
}
