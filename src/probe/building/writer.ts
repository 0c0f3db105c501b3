import { KEYWORDS } from "../../lexer/keywords.ts";
import { type CompositeType, contractOf } from "../../types/declared.ts";
import { annotationText, typeName } from "../../types/names.ts";
import type { ReferenceType } from "../../types/types.ts";
import { capabilityOf, isResource, type Parameter, type Type, withoutOptionals } from "../../types/types.ts";
import type { ListDomain } from "../inputs/domain.ts";
import { chosen, type Datum, type Domain, type Input, type RecipeDomain, showDatum } from "../inputs/domain.ts";
import { labelled } from "../showing.ts";
import { accountText } from "./holdings.ts";
import { type Call, distinctEntries, type Holding, spareStorage } from "./recipes.ts";

/** An expression, and what can be done with it. */
interface Written {
  readonly text: string;
  /** Set if it is a reference to a resource of the state. */
  readonly holding?: Holding;
}

/** Writes the Cadence that builds an input, with its calls in the order in which a `Builder` makes them. */
export class Writer {
  /** The contracts that the probed file does not import. */
  readonly imports = new Set<string>();
  readonly statements: string[] = [];
  /** The variables that still hold a resource. */
  readonly resources = new Set<string>();
  readonly variables = new Map<string, Type>();
  /** The statements that only borrow what the state holds, by their variables. */
  readonly lookups = new Map<string, string>();
  /** The accounts whose storage it uses. */
  readonly accounts = new Set<bigint>();
  private readonly taken: Set<string>;
  private capabilities = 0;

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set([...taken, "result", ...KEYWORDS]);
  }

  /** As they stand in a call, each with its `<-`. */
  arguments(parameters: readonly Parameter[], domains: readonly Domain[], input: Input): string[] {
    return parameters.map(({ type }, index) => this.given(domains[index] as Domain, input[index] as Datum, type));
  }

  value(domain: Domain, datum: Datum): string {
    return this.write(domain, datum).text;
  }

  /** Writes the calls that a value has had since it was made, and gives the variable that holds it. */
  history(value: string, type: CompositeType, { element }: ListDomain, calls: Input): string {
    if (calls.length === 0) return value;
    const receiver = this.variable(value, type);
    for (const call of calls) {
      const [domain, datum] = chosen(element, call);
      const { recipe, parts } = domain as RecipeDomain;
      const { name, signature } = recipe as Call;
      const args = this.arguments(signature.parameters, parts, datum as Input);
      this.statements.push(
        `${isResource(signature.returns) ? "destroy " : ""}${receiver}.${name}(${labelled(signature.parameters, args)})`,
      );
    }
    return receiver;
  }

  /** A variable for an expression that is none yet. `isReference` if it only leads to a value of the type. */
  variable(value: string, type: Type, isReference = false): string {
    if (this.variables.has(value)) return value;
    const stem =
      type.kind === "composite" ? type.name.replace(/^[A-Z]+(?![a-z])|^./, (first) => first.toLowerCase()) : "value";
    let name = stem;
    for (let number = 2; this.taken.has(name); number++) name = `${stem}${number}`;
    this.taken.add(name);
    this.variables.set(name, type);
    const moves = isResource(type) && !isReference;
    const annotation = type.kind === "composite" ? "" : `: ${annotationText(type)}`;
    this.statements.push(`let ${name}${annotation} ${moves ? "<-" : "="} ${value}`);
    if (moves) this.resources.add(name);
    if (isReference) this.lookups.set(name, this.statements.at(-1) as string);
    return name;
  }

  private given(domain: Domain, datum: Datum, type: Type): string {
    const { text } = this.write(domain, datum);
    if (!isResource(type) || text === "nil") return text;
    this.resources.delete(text);
    return `<-${text}`;
  }

  private write(domain: Domain, datum: Datum): Written {
    switch (domain.kind) {
      case "union":
        return this.write(...chosen(domain, datum));
      case "optional":
        return datum === null ? { text: "nil" } : this.write(domain.inner, datum);
      case "array":
        return {
          text: `[${(datum as Input).map((item) => this.given(domain.element, item, domain.type.element)).join(", ")}]`,
        };
      case "recipe":
        return this.follow(domain, datum as Input);
      default:
        return { text: showDatum(domain, datum) };
    }
  }

  private follow({ recipe, parts }: RecipeDomain, data: Input): Written {
    const part = (index: number): Written => this.write(parts.at(index) as Domain, data.at(index) as Datum);
    switch (recipe.kind) {
      case "used": {
        const contract = recipe.unit && contractOf(recipe.type);
        if (contract) this.imports.add(contract.name);
        const origin = part(0);
        return { ...origin, text: this.history(origin.text, recipe.type, parts[1] as ListDomain, data[1] as Input) };
      }
      case "held":
        if ("address" in recipe.holding.root) this.accounts.add(recipe.holding.root.address);
        return { text: this.variable(recipe.holding.text, recipe.holding.type, true), holding: recipe.holding };
      case "reference": {
        const { text, holding } = part(0);
        return { text: holding ? text : `&${this.variable(text, recipe.type.target)} as ${typeName(recipe.type)}` };
      }
      case "capability":
        return { text: this.capability(part(0), recipe.type) };
      case "account":
        return { text: `getAuthAccount<${typeName(recipe.type)}>(${part(0).text})` };
      case "dictionary": {
        const {
          parts: [key, value],
        } = (parts[0] as ListDomain).element as RecipeDomain;
        const entries = distinctEntries(data[0] as Input).map(
          ([first, second]) =>
            `${this.value(key as Domain, first)}: ${this.given(value as Domain, second, recipe.type.value)}`,
        );
        return { text: `{${entries.join(", ")}}` };
      }
      case "closure": {
        const { view, parameters, returns } = recipe.type;
        const list = parameters.map(({ type }, index) => `_ given${index + 1}: ${annotationText(type)}`).join(", ");
        return { text: `${view ? "view " : ""}fun(${list}): ${annotationText(returns)} { return ${part(0).text} }` };
      }
      case "entry":
      case "mutator":
        throw new Error("Neither an entry nor a mutator call is a value");
      default: {
        const { makes, signature } = recipe;
        const target =
          recipe.kind === "method"
            ? `${part(-1).text}.`
            : recipe.kind === "contract"
              ? `${recipe.owner.qualifiedName}.`
              : "";
        const args = labelled(signature.parameters, this.arguments(signature.parameters, parts, data));
        if (recipe.kind === "construct") {
          const text = `${makes.qualifiedName}(${args})`;
          return { text: isResource(makes) ? this.variable(`create ${text}`, makes) : text };
        }
        const cast = withoutOptionals(signature.returns) === makes ? "" : ` as! ${annotationText(makes)}`;
        return {
          text: this.variable(
            `${target}${recipe.name}(${args})${signature.returns.kind === "optional" ? "!" : ""}${cast}`,
            makes,
          ),
        };
      }
    }
  }

  private capability({ text, holding }: Written, type: ReferenceType): string {
    const { address, path } = holding && "path" in holding.root ? holding.root : spareStorage(++this.capabilities);
    if (holding === undefined) {
      this.resources.delete(text);
      this.statements.push(
        `${accountText(address)}.storage.save(${isResource(type.target) ? "<-" : ""}${text}, to: /storage/${path})`,
      );
    }
    return this.variable(
      `${accountText(address)}.capabilities.storage.issue<${typeName(type)}>(/storage/${path})`,
      capabilityOf(type),
    );
  }
}
