import { resolved } from "../checker/bindings.ts";
import type { Span } from "../diagnostics/span.ts";
import type { Unit } from "../program/unit.ts";
import type { Entitlement } from "../types/authorization.ts";
import type { DeclaredType, NamedType } from "../types/declared.ts";
import type { Type } from "../types/types.ts";
import { ANY_STRUCT, arrayOf, capabilityOf, dictionaryOf, isResource, optional, referenceTo } from "../types/types.ts";
import { heldAs } from "../values/coercion.ts";
import { COST } from "../values/costs.ts";
import type { Runtime } from "../values/runtime.ts";
import type { Container, Described, Value } from "../values/values.ts";
import { DictionaryValue, describe, type Instance, Some } from "../values/values.ts";

/** Gives the declaration that has the same address and name in another world, or the same one if that has none. */
export type Translation = <Named extends DeclaredType | Entitlement>(declared: Named) => Named;

export function counterpartIn<Named extends DeclaredType | Entitlement>(
  unit: Unit | undefined,
  declared: Named,
): Named {
  const found = unit && typeIn(unit, declared.qualifiedName.split("."));
  return found?.kind === declared.kind ? (found as Named) : declared;
}

/** By the names that lead to it: its contract's, then its own. */
export function typeIn(unit: Unit, [outermost = "", ...nested]: readonly string[]): NamedType | undefined {
  const module = unit.module();
  return nested.reduce(
    (outer, name) => (outer && "nested" in outer ? outer.nested.get(name) : undefined),
    "code" in module ? undefined : resolved(module.top.types.own(outermost)),
  );
}

/**
 * Copies values from one world into the one that the runtime is in. A type is its address and its name, so each world may
 * have a declaration of its own for it, with other fields: after an update of its contract, or in a test file.
 */
export class Crossing {
  protected readonly runtime: Runtime;
  protected readonly span: Span;
  private readonly translate: Translation;

  constructor(runtime: Runtime, translate: Translation, span: Span) {
    this.runtime = runtime;
    this.translate = (declared) => (declared.address === undefined ? declared : translate(declared));
    this.span = span;
  }

  type<Kind extends Type>(type: Kind): Kind {
    return mapDeclared(type, this.translate) as Kind;
  }

  /** An exact copy, resources too. `holder` is the container that it will lie in. */
  copy(value: Value, holder?: Container): Value {
    if (typeof value !== "object") return value;
    switch (value.kind) {
      case "some":
        return new Some(this.copy(value.value, holder) as Described);
      case "array": {
        const array = this.runtime.newArray(this.type(value.type), [], this.span);
        array.items = value.items.map((item) => this.copy(item, array));
        return heldBy(array, holder);
      }
      case "dictionary": {
        const dictionary = new DictionaryValue(this.type(value.type), new Map(), this.runtime.epoch);
        this.runtime.charge(COST.dictionary + COST.entry * value.size, this.span);
        for (const [digest, { key, value: held, rank }] of value.entries)
          dictionary.table.set(digest, { key: this.copy(key), value: this.copy(held, dictionary), rank });
        return heldBy(dictionary, holder);
      }
      case "composite":
        return heldBy(
          this.instance(value, (part, _, instance) => this.copy(part, instance)),
          holder,
        );
      case "type":
      case "case":
      case "capability":
        return { ...value, type: this.type(value.type) } as Described;
      default:
        return value;
    }
  }

  /** Fields go by their names. Attachments follow them. */
  protected instance(source: Instance, cross: (part: Value, type: Type, instance: Instance) => Value): Instance {
    const type = this.type(source.type);
    const instance = this.runtime.newInstance(type, [], this.span);
    const own = type.fields.map((field) => {
      const from = source.type === type ? field : source.type.members.get(field.name);
      const part = from?.kind === "field" ? source.fields[from.index] : undefined;
      return part === undefined || from === undefined
        ? undefined
        : heldAs(cross(describe(part, from.type), field.type, instance) as Described, field.type);
    });
    const attachments = source.fields.slice(source.type.fields.length);
    instance.fields = [...own, ...attachments.map((part) => part && cross(part, ANY_STRUCT, instance))];
    instance.uuid = source.uuid;
    instance.watched = source.watched;
    return instance;
  }
}

function heldBy<Held extends Container>(container: Held, holder: Container | undefined): Held {
  if (isResource(container.type)) container.holder = holder;
  return container;
}

function mapDeclared(type: Type, translate: Translation): Type {
  const map = (part: Type): Type => mapDeclared(part, translate);
  switch (type.kind) {
    case "composite":
      return translate(type);
    case "intersection":
      return { ...type, interfaces: type.interfaces.map(translate) };
    case "optional":
      return optional(map(type.inner));
    case "array":
      return type.element.kind === "number" ? type : arrayOf(map(type.element), type.size);
    case "dictionary":
      return dictionaryOf(map(type.key), map(type.value));
    case "reference":
      return referenceTo(map(type.target), {
        ...type.authorization,
        entitlements: type.authorization.entitlements.map(translate),
      });
    case "capability":
      return capabilityOf(type.borrow && map(type.borrow));
    case "function":
      return {
        ...type,
        parameters: type.parameters.map((each) => ({ ...each, type: map(each.type) })),
        returns: map(type.returns),
      };
    default:
      return type;
  }
}
