import { writePath } from "../../chain/accounts.ts";
import { accountAs } from "../../chain/chain-values.ts";
import type { Execution } from "../../chain/execution.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import { capabilityOf, isResource, type Parameter, type ReferenceType, type Type } from "../../types/types.ts";
import { heldAs } from "../../values/coercion.ts";
import { newDictionary } from "../../values/dictionaries.ts";
import { abort, type Runtime } from "../../values/runtime.ts";
import { copy, move } from "../../values/transfer.ts";
import {
  type AddressValue,
  type Described,
  Instance,
  isContainer,
  NIL,
  PathMap,
  Reference,
  Tagged,
  type Value,
  withoutSome,
} from "../../values/values.ts";
import { chosen, type Datum, type Domain, type Input, type ListDomain, type RecipeDomain } from "../inputs/domain.ts";
import { partAt } from "./holdings.ts";
import { type Call, distinctEntries, type Holding, spareStorage } from "./recipes.ts";

/** Is told which parts of an input could be built. */
export interface BuildListener {
  tried(domain: Domain): void;
  built(domain: Domain, datum: Datum): void;
}

/** Makes the values that an input stands for, by the calls that a user would make. Any of those can throw. */
export class Builder {
  listener: BuildListener | undefined;
  private readonly interpreter: Interpreter;
  private readonly runtime: Runtime;
  private readonly sources: SourceMap;
  private readonly span: Span;
  private capabilities = 0;

  constructor(interpreter: Interpreter, sources: SourceMap, span: Span) {
    this.interpreter = interpreter;
    this.runtime = interpreter.runtime;
    this.sources = sources;
    this.span = span;
  }

  /** To be called before each input. */
  reset(): void {
    this.capabilities = 0;
  }

  arguments(parameters: readonly Parameter[], domains: readonly Domain[], input: Input, first = 0): Value[] {
    return parameters.map(({ type }, index) =>
      this.held(domains[first + index] as Domain, input[first + index] as Datum, type),
    );
  }

  value(domain: Domain, datum: Datum): Described {
    switch (domain.kind) {
      case "number":
        return new Tagged(domain.type, datum as bigint);
      case "choice":
        return domain.options[datum as number]?.value ?? NIL;
      case "optional":
        return datum === null ? NIL : this.value(domain.inner, datum);
      case "array": {
        const items = (datum as Input).map((item) => this.held(domain.element, item, domain.type.element));
        const array = this.runtime.newArray(domain.type, items, this.span);
        if (isResource(domain.type)) for (const item of items) move(this.runtime, item, array, this.span);
        return array;
      }
      case "list":
        throw new Error("A list is no value");
      default: {
        this.listener?.tried(domain);
        const value =
          domain.kind === "union" ? this.value(...chosen(domain, datum)) : this.follow(domain, datum as Input);
        this.listener?.built(domain, datum);
        return value;
      }
    }
  }

  /** Makes the calls that a value has had since it was made. */
  history(receiver: Instance, { element }: ListDomain, calls: Input): void {
    for (const call of calls) {
      const [domain, datum] = chosen(element, call);
      const { recipe, parts } = domain as RecipeDomain;
      const { name, signature } = recipe as Call;
      this.listener?.tried(domain);
      this.interpreter.callMethod(
        receiver,
        name,
        this.arguments(signature.parameters, parts, datum as Input),
        this.span,
      );
      this.listener?.built(domain, datum);
    }
  }

  private get execution(): Execution {
    return this.runtime.host as Execution;
  }

  private held(domain: Domain, datum: Datum, type: Type): Value {
    return type.kind === "number" && domain.kind === "number"
      ? (datum as bigint)
      : heldAs(this.value(domain, datum), type);
  }

  private follow({ recipe, parts }: RecipeDomain, data: Input): Described {
    const { runtime, span } = this;
    const part = (index: number): Described => this.value(parts.at(index) as Domain, data.at(index) as Datum);
    switch (recipe.kind) {
      case "used": {
        const value = part(0) as Instance;
        this.history(value, parts[1] as ListDomain, data[1] as Input);
        return value;
      }
      case "held":
        return this.find(recipe.holding);
      case "reference":
        return new Reference(recipe.type, part(0), runtime.clock);
      case "capability":
        return this.capability(part(0), recipe.type);
      case "account":
        return accountAs(recipe.type, (part(0) as AddressValue).value, runtime);
      case "dictionary": {
        const {
          parts: [key, value],
        } = (parts[0] as ListDomain).element as RecipeDomain;
        const pairs = distinctEntries(data[0] as Input).map(
          ([first, second]) =>
            [
              this.held(key as Domain, first, recipe.type.key),
              this.held(value as Domain, second, recipe.type.value),
            ] as const,
        );
        return newDictionary(runtime, recipe.type, pairs, span);
      }
      case "closure": {
        const { type } = recipe;
        const result = heldAs(part(0), type.returns);
        return {
          kind: "function",
          type,
          frameSize: type.parameters.length + 1,
          cost: 1,
          cells: [],
          run: () => copy(runtime, result, span),
        };
      }
      case "entry":
      case "mutator":
        throw new Error("Neither an entry nor a mutator call is a value");
      default: {
        const receiver = recipe.kind === "method" ? (part(-1) as Instance) : undefined;
        const made = withoutSome(this.call(recipe, receiver, this.arguments(recipe.signature.parameters, parts, data)));
        return made instanceof Instance && made.type === recipe.makes
          ? made
          : abort("force-nil", recipe.span, `${quote(recipe.name)} gave no ${recipe.makes.name}`);
      }
    }
  }

  private call(
    call: Exclude<Call, { kind: "mutator" }>,
    receiver: Instance | undefined,
    values: readonly Value[],
  ): Value | undefined {
    const { interpreter, span } = this;
    if (call.kind === "construct") return interpreter.construct(call.makes, values, span);
    if (call.kind === "function") return interpreter.callFunction(call.variable, values, this.sources)?.value;
    const target = call.kind === "contract" ? interpreter.contract(call.owner, span) : (receiver as Instance);
    return interpreter.callMethod(target, call.name, values, span)?.value;
  }

  private find(holding: Holding): Instance {
    const { span } = this;
    const { root, route, type } = holding;
    const start =
      "path" in root
        ? this.execution.account(root.address, span).storage.read(root.path)
        : this.interpreter.contract(root.contract, span);
    const value = route.reduce<Value | undefined>(
      (outer, key) => (isContainer(outer) ? withoutSome(partAt(outer, key)) : undefined),
      start,
    );
    return value instanceof Instance && value.type === type
      ? value
      : abort("force-nil", type.span, `an earlier call has moved the ${type.name}`);
  }

  private capability(target: Described, borrow: ReferenceType): Described {
    const { runtime, span } = this;
    const home = isContainer(target) && target.holder instanceof PathMap ? target.holder : undefined;
    const { address, path } = home
      ? { address: home.address, path: String([...home.table].find(([, entry]) => entry?.value === target)?.[0]) }
      : spareStorage(++this.capabilities);
    const account = this.execution.account(address, span);
    if (home === undefined)
      writePath(
        runtime,
        account.storage,
        path,
        isResource(borrow.target) ? move(runtime, target, account.storage, span) : target,
      );
    const id = account.nextCapabilityId.value++;
    account.controllers.set(id, { id, borrow, target: path, tag: "" });
    return { kind: "capability", type: capabilityOf(borrow), address, id };
  }
}
