import { abridge, quote, withArticle } from "../diagnostics/wording.ts";
import type { Authorization } from "./authorization.ts";
import type { Declared } from "./declared.ts";
import { isResource, type Parameter, type Type } from "./types.ts";

type Naming = (declared: Declared) => string;

const QUALIFIED: Naming = ({ qualifiedName }) => qualifiedName;

/** As Cadence prints a static type, and as a program writes it: `[UFix64?]`, `Math.Mode`. */
export function typeName(type: Type): string {
  return spell(type, QUALIFIED);
}

/** As Cadence logs a function or its type, where a declared type goes without its contract. */
export function unqualifiedTypeName(type: Type): string {
  return spell(type, ({ name }) => name);
}

function spell(type: Type, naming: Naming): string {
  switch (type.kind) {
    case "number":
    case "supertype":
    case "simple":
      return type.name;
    case "composite":
      return naming(type);
    case "unknown":
      return "<unknown>";
    case "optional":
      return needsParentheses(type.inner) ? `(${spell(type.inner, naming)})?` : `${spell(type.inner, naming)}?`;
    case "array":
      return `[${spell(type.element, naming)}${type.size === undefined ? "" : `; ${type.size}`}]`;
    case "dictionary":
      return `{${spell(type.key, naming)}: ${spell(type.value, naming)}}`;
    case "reference": {
      const entitlements = authorizationText(type.authorization, naming);
      return `${entitlements && `auth(${entitlements}) `}&${spell(type.target, naming)}`;
    }
    case "range":
      return `InclusiveRange<${type.element.name}>`;
    case "capability":
      return type.borrow ? `Capability<${spell(type.borrow, naming)}>` : "Capability";
    case "function": {
      const parameters = type.parameters.map((parameter) => parameterText(parameter, naming));
      return `${type.view ? "view " : ""}fun(${parameters.join(", ")}): ${annotate(type.returns, naming)}`;
    }
    case "intersection":
      return `{${type.interfaces.map(naming).join(", ")}}`;
  }
}

/** Whether Cadence prints it in parentheses before a `?`. */
export function needsParentheses(type: Type): boolean {
  return type.kind === "function" || (type.kind === "reference" && type.authorization.entitlements.length > 0);
}

/** What stands between the parentheses of `auth(…)` or `access(…)`. */
export function authorizationText({ anyOf, entitlements }: Authorization, naming = QUALIFIED): string {
  return entitlements.map(naming).join(anyOf ? " | " : ", ");
}

/** As a program must write it, with `@` before a resource. */
export function annotationText(type: Type): string {
  return annotate(type, QUALIFIED);
}

function annotate(type: Type, naming: Naming): string {
  return `${isResource(type) ? "@" : ""}${spell(type, naming)}`;
}

function parameterText({ label, name, type }: Parameter, naming: Naming): string {
  const annotation = annotate(type, naming);
  return name === undefined ? annotation : `${label ? `${label} ` : ""}${name}: ${annotation}`;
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
    case "capability":
      return type.borrow ? `Capability<${typeIdentifier(type.borrow, identify)}>` : "Capability";
    case "composite":
      return identify(type);
    case "intersection":
      return `{${type.interfaces.map(identify).sort()}}`;
    default:
      return typeName(type);
  }
}

/** As Cadence names the type that it expected and the one that it got: in full, if they would read alike. */
export function contrastedNames(expected: Type, actual: Type): [string, string] {
  const name = typeName(expected) === typeName(actual) ? typeIdentifier : typeName;
  return [name(expected), name(actual)];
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
