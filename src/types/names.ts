import { abridge, quote, withArticle } from "../diagnostics/wording.ts";
import type { Authorization } from "./authorization.ts";
import type { Declared } from "./declared.ts";
import { isResource, type Parameter, type Type } from "./types.ts";

/** As Cadence prints a static type, and as a program writes it: `[UFix64?]`, `Math.Mode`. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case "number":
    case "supertype":
    case "simple":
      return type.name;
    case "composite":
      return type.qualifiedName;
    case "unknown":
      return "<unknown>";
    case "optional":
      return type.inner.kind === "function" ? `(${typeName(type.inner)})?` : `${typeName(type.inner)}?`;
    case "array":
      return `[${typeName(type.element)}${type.size === undefined ? "" : `; ${type.size}`}]`;
    case "dictionary":
      return `{${typeName(type.key)}: ${typeName(type.value)}}`;
    case "reference": {
      const entitlements = authorizationText(type.authorization);
      return `${entitlements && `auth(${entitlements}) `}&${typeName(type.target)}`;
    }
    case "range":
      return `InclusiveRange<${type.element.name}>`;
    case "function":
      return `${type.view ? "view " : ""}fun(${type.parameters.map(parameterText).join(", ")}): ${annotationText(type.returns)}`;
    case "intersection":
      return `{${type.interfaces.map(({ qualifiedName }) => qualifiedName).join(", ")}}`;
  }
}

/** What stands between the parentheses of `auth(…)` or `access(…)`. */
export function authorizationText({ anyOf, entitlements }: Authorization): string {
  return entitlements.map(({ qualifiedName }) => qualifiedName).join(anyOf ? " | " : ", ");
}

/** As a program must write it, with `@` before a resource. */
export function annotationText(type: Type): string {
  return `${isResource(type) ? "@" : ""}${typeName(type)}`;
}

function parameterText({ label, name, type }: Parameter): string {
  return name === undefined ? annotationText(type) : `${label ? `${label} ` : ""}${name}: ${annotationText(type)}`;
}

/** Sixteen digits, with no `0x`. */
export function addressDigits(address: bigint): string {
  return address.toString(16).padStart(16, "0");
}

/** As on a chain for what lies in a contract, `A.0000000000000001.Math.Mode`; else the bare name. */
export function declaredIdentifier({ address, qualifiedName }: Declared): string {
  return address === undefined ? qualifiedName : `A.${addressDigits(address)}.${qualifiedName}`;
}

/** The `identifier` of a run-time type: `[(UFix64)?]`. */
export function typeIdentifier(type: Type, identify = declaredIdentifier): string {
  switch (type.kind) {
    case "optional":
      return `(${typeIdentifier(type.inner, identify)})?`;
    case "array":
      return `[${typeIdentifier(type.element, identify)}${type.size === undefined ? "" : `;${type.size}`}]`;
    case "dictionary":
      return `{${typeIdentifier(type.key, identify)}:${typeIdentifier(type.value, identify)}}`;
    case "reference": {
      const { anyOf, entitlements } = type.authorization;
      const listed = entitlements
        .map(identify)
        .sort()
        .join(anyOf ? "|" : ",");
      return `${listed && `auth(${listed})`}&${typeIdentifier(type.target, identify)}`;
    }
    case "function": {
      const parameters = type.parameters.map((parameter) => typeIdentifier(parameter.type, identify));
      return `${type.view ? "view " : ""}fun(${parameters.join(",")}):${typeIdentifier(type.returns, identify)}`;
    }
    case "composite":
      return identify(type);
    case "intersection":
      return `{${type.interfaces.map(identify).sort()}}`;
    default:
      return typeName(type);
  }
}

/** For a sentence: plain if it is one word, else as code. */
export function mention(type: Type): string {
  const name = typeName(type);
  return /^[\w.]+$/.test(name) ? abridge(name) : quote(name);
}

/** For a sentence, with its article: "an Int". */
export function mentionOne(type: Type): string {
  return /^`[AEIOa]/.test(mention(type)) ? `an ${mention(type)}` : withArticle(mention(type));
}
