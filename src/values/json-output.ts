import { UINT8 } from "../numbers/table.ts";
import { formatNumber } from "../numbers/text.ts";
import { typeIdentifier } from "../types/names.ts";
import { ROUNDING_RULE, type Type } from "../types/types.ts";
import { type Described, describe, rawValueOf, Tagged } from "./values.ts";

/** A value in the JSON-Cadence Data Interchange Format. */
export interface JsonCadence {
  type: string;
  value?: unknown;
}

/** `undefined` if the value involves a declared type, whose identifier depends on where the program is deployed. */
export function toJsonCadence(value: Described): JsonCadence | undefined {
  if (typeof value === "boolean") return { type: "Bool", value };
  if (typeof value === "string") return { type: "String", value };
  switch (value.kind) {
    case "number":
      return { type: value.type.name, value: formatNumber(value.type, value.value) };
    case "some": {
      const inner = toJsonCadence(value.value);
      return inner && { type: "Optional", value: inner };
    }
    case "nil":
      return { type: "Optional", value: null };
    case "void":
      return { type: "Void" };
    case "array": {
      const items = value.items.map((item) => toJsonCadence(describe(item, value.type.element)));
      return items.includes(undefined) ? undefined : { type: "Array", value: items };
    }
    case "range": {
      const [start, end, step] = [value.start, value.end, value.step].map((part) =>
        toJsonCadence(new Tagged(value.type.element, part)),
      );
      return { type: "InclusiveRange", value: { start, end, step } };
    }
    case "rule": {
      const fields = [{ name: "rawValue", value: toJsonCadence(new Tagged(UINT8, rawValueOf(value))) }];
      return { type: "Enum", value: { id: "RoundingRule", fields } };
    }
    case "type": {
      const staticType = typeToJson(value.type);
      return staticType && { type: "Type", value: { staticType } };
    }
    case "function": {
      const functionType = typeToJson(value.type);
      return functionType && { type: "Function", value: { functionType } };
    }
    case "composite":
      return undefined;
  }
}

function typeToJson(type: Type): object | undefined {
  switch (type.kind) {
    case "number":
    case "supertype":
    case "simple":
      return type === ROUNDING_RULE ? undefined : { kind: type.name };
    case "optional": {
      const inner = typeToJson(type.inner);
      return inner && { kind: "Optional", type: inner };
    }
    case "array": {
      const element = typeToJson(type.element);
      if (element === undefined) return undefined;
      return type.size === undefined
        ? { kind: "VariableSizedArray", type: element }
        : { kind: "ConstantSizedArray", type: element, size: Number(type.size) };
    }
    case "range":
      return { kind: "InclusiveRange", element: typeToJson(type.element) };
    case "function": {
      const parameters = type.parameters.map(({ label, name, type }) => ({
        label: label ?? "",
        id: name ?? "",
        type: typeToJson(type),
      }));
      const returned = typeToJson(type.returns);
      if (returned === undefined || parameters.some((parameter) => parameter.type === undefined)) return undefined;
      return {
        kind: "Function",
        typeID: typeIdentifier(type),
        typeParameters: [],
        parameters,
        return: returned,
        purity: type.view ? "view" : "",
      };
    }
    case "composite":
    case "intersection":
      return undefined;
  }
}
