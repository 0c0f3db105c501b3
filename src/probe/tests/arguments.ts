// A test passes values, so the arguments of a deployment or a set-up must be written as Cadence.
import { property } from "../../chain/arguments/json-types.ts";
import { typeName } from "../../types/names.ts";
import { ADDRESS, CHARACTER, STRING, type Type, withoutOptionals } from "../../types/types.ts";
import { isOneCharacter } from "../../unicode/clusters.ts";
import { formatValue } from "../../values/format.ts";
import { showAddress } from "../showing.ts";

/** A set-up's argument. As on a command line, text needs no quotes, an address no `0x`, and `@who` is an account. */
export function commandLineArgument(text: string, type: Type, addressOf: (who: string) => bigint): string {
  const inner = withoutOptionals(type);
  const isBareText = inner === STRING && !text.startsWith('"') && (type === STRING || text !== "nil");
  if (isBareText || (inner === CHARACTER && isOneCharacter(text))) return typed(formatValue(text), type);
  if (inner === ADDRESS && /^[\da-f]+$/i.test(text)) return typed(`0x${text}`, type);
  const literal = text.replace(/"(?:[^"\\]|\\.)*"|Type<.*?>\(\)|@([\w-]+)/g, (whole, who?: string) =>
    who === undefined ? whole : showAddress(addressOf(who)),
  );
  return typed(literal, type);
}

/** An argument of a deployment in `flow.json`, which is JSON-Cadence. */
export function jsonArgument(json: unknown, type: Type): string {
  const isContainer = ["Array", "Dictionary", "Optional"].includes(String(property(json, "type")));
  return isContainer ? typed(jsonLiteral(json), type) : jsonLiteral(json);
}

function jsonLiteral(json: unknown): string {
  const [kind, value] = [String(property(json, "type")), property(json, "value")];
  const items: unknown[] = Array.isArray(value) ? value : [];
  switch (kind) {
    case "Optional":
      return value === null ? "nil" : jsonLiteral(value);
    case "Array":
      return `[${items.map(jsonLiteral).join(", ")}]`;
    case "Dictionary":
      return `{${items.map((item) => `${jsonLiteral(property(item, "key"))}: ${jsonLiteral(property(item, "value"))}`).join(", ")}}`;
    case "Path":
      return `/${property(value, "domain")}/${property(value, "identifier")}`;
    case "String":
      return formatValue(String(value));
    case "Character":
      return `${formatValue(String(value))} as Character`;
    default:
      // The test then stops in `setup`, and this is the reason that it is left out.
      if (typeof value === "object") return `panic("no literal spells this ${kind} argument in flow.json")`;
      return `${value} as ${kind}`;
  }
}

function typed(literal: string, type: Type): string {
  return type === STRING ? literal : `${literal} as ${typeName(type)}`;
}
