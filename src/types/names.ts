import { abridge, quote, withArticle } from "../diagnostics/wording.ts";
import { isResource, type Parameter, TYPE, type Type } from "./types.ts";

/** As Cadence prints it: `[UFix64?]`. */
export function typeName(type: Type): string {
  return spell(type, TYPE.name);
}

/** As it stands between the brackets of a printed `Type<…>()`, where `Type` itself has another name. */
export function runtimeTypeName(type: Type): string {
  return spell(type, "MetaType");
}

function spell(type: Type, nameOfType: string): string {
  switch (type.kind) {
    case "number":
    case "supertype":
    case "simple":
    case "composite":
      return type === TYPE ? nameOfType : type.name;
    case "optional":
      return type.inner.kind === "function" ? `(${typeName(type.inner)})?` : `${spell(type.inner, nameOfType)}?`;
    case "array":
      return `[${spell(type.element, nameOfType)}${type.size === undefined ? "" : `; ${type.size}`}]`;
    case "range":
      return `InclusiveRange<${type.element.name}>`;
    case "function":
      return `${type.view ? "view " : ""}fun(${type.parameters.map(parameterText).join(", ")}): ${annotationText(type.returns)}`;
    case "intersection":
      return `{${type.interfaces.map(({ name }) => name).join(", ")}}`;
  }
}

/** As a program must write it, with `@` before a resource. */
export function annotationText(type: Type): string {
  return `${isResource(type) ? "@" : ""}${typeName(type)}`;
}

function parameterText({ label, name, type }: Parameter): string {
  return name === undefined ? annotationText(type) : `${label ? `${label} ` : ""}${name}: ${annotationText(type)}`;
}

/** The `identifier` of a run-time type: `[(UFix64)?]`. */
export function typeIdentifier(type: Type): string {
  switch (type.kind) {
    case "optional":
      return `(${typeIdentifier(type.inner)})?`;
    case "array":
      return `[${typeIdentifier(type.element)}${type.size === undefined ? "" : `;${type.size}`}]`;
    case "function": {
      const parameters = type.parameters.map((parameter) => typeIdentifier(parameter.type));
      return `${type.view ? "view " : ""}fun(${parameters.join(",")}):${typeIdentifier(type.returns)}`;
    }
    case "intersection":
      return `{${type.interfaces.map(({ name }) => name).sort()}}`;
    default:
      return typeName(type);
  }
}

/** For a sentence: plain if it is one word, else as code. */
export function mention(type: Type): string {
  const name = typeName(type);
  return /^\w+$/.test(name) ? abridge(name) : quote(name);
}

/** For a sentence, with its article: "an Int". */
export function mentionOne(type: Type): string {
  return /^`[AEIO]/.test(mention(type)) ? `an ${mention(type)}` : withArticle(mention(type));
}
