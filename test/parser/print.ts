import { parse } from "../../src/parser/parse.ts";

const list = (nodes) => nodes.map(print).join(", ");
const annotation = ({ resource, type }) => (resource ? "@" : "") + printType(type);
const annotations = (all) => all.map(annotation).join(", ");
const block = ({ statements }) => `{${statements.map(print).join("; ")}}`;
const maybe = (before, node, show = print) => (node ? before + show(node) : "");

function printType(type) {
  switch (type.kind) {
    case "named":
      return [type.name, ...type.nested].map(({ text }) => text).join(".");
    case "optional":
      return `(${printType(type.inner)})?`;
    case "array":
      return `[${printType(type.element)}${maybe("; ", type.size)}]`;
    case "function":
      return `(${type.view ? "view " : ""}fun(${annotations(type.parameters)})${maybe(": ", type.returns, annotation)})`;
    case "intersection":
      return `{${type.interfaces.map(printType).join(", ")}}`;
    case "instantiated":
      return `${printType(type.generic)}<${annotations(type.arguments)}>`;
    default:
      return print(type);
  }
}

function definition({ view, parameters, returns, preconditions, postconditions, body }, name = "") {
  const parameter = (each) =>
    `${each.label ? `${each.label.text} ` : ""}${each.name.text}: ${annotation(each.annotation)}`;
  const conditions = (all) => `{${all.map(({ test, message }) => print(test) + maybe(": ", message)).join("; ")}}`;
  const head = `${view ? "view " : ""}fun ${name}(${parameters.map(parameter).join(", ")})${maybe(": ", returns, annotation)}`;
  const pre = preconditions.length > 0 ? ` pre ${conditions(preconditions)}` : "";
  return `${head}${pre}${maybe(" post ", postconditions, conditions)} ${block(body)}`;
}

const argument = ({ label, value }) => (label ? `${label.text}: ` : "") + print(value);

const PRINTERS = {
  number: (n) => `${n.negative ? "-" : ""}${n.digits}${n.places ? `e-${n.places}` : ""}`,
  string: (n) => JSON.stringify(n.value),
  template: (n) => `template(${JSON.stringify(n.texts)}, ${list(n.values)})`,
  bool: (n) => String(n.value),
  array: (n) => `[${list(n.elements)}]`,
  identifier: (n) => n.text,
  closure: (n) => definition(n),
  unary: (n) => `(${n.operator} ${print(n.operand)})`,
  dereference: (n) => `(* ${print(n.operand)})`,
  binary: (n) => `(${print(n.left)} ${n.operator} ${print(n.right)})`,
  conditional: (n) => `(${print(n.test)} ? ${print(n.whenTrue)} : ${print(n.whenFalse)})`,
  cast: (n) => `(${print(n.operand)} ${n.operator} ${annotation(n.target)})`,
  force: (n) => `${print(n.operand)}!`,
  member: (n) => `${print(n.receiver)}${n.chained ? "?." : "."}${n.name.text}`,
  index: (n) => `${print(n.receiver)}[${print(n.index)}]`,
  call: (n) =>
    `${print(n.callee)}${n.typeArguments.length ? `<${annotations(n.typeArguments)}>` : ""}(${n.arguments.map(argument).join(", ")})`,
  create: (n) => `(create ${print(n.call)})`,
  destroy: (n) => `(destroy ${print(n.operand)})`,
  unsupported: (n) => `<${[n.feature, ...(n.declares ?? []).map(({ text }) => text)].join(" ")}>`,
  variable: (n) =>
    `${n.constant ? "let" : "var"} ${n.name.text}${maybe(": ", n.annotation, annotation)} ${n.transfer.operator} ${print(n.value)}${maybe(" <- ", n.secondValue)}`,
  function: (n) => definition(n.definition, n.name.text),
  type: (n) =>
    `${n.isResource ? "resource" : "struct"}${n.isInterface ? " interface" : ""} ${n.name.text}(${n.conformances.map(printType).join(", ")})`,
  expression: (n) => print(n.expression),
  assignment: (n) => `${print(n.target)} ${n.transfer.operator} ${print(n.value)}`,
  swap: (n) => `${print(n.left)} <-> ${print(n.right)}`,
  if: (n) =>
    `if ${n.branches.map(({ test, body }) => `${print(test)} ${block(body)}`).join(" | ")}${maybe(" else ", n.otherwise, block)}`,
  guard: (n) => `guard ${print(n.test)} else ${block(n.otherwise)}`,
  while: (n) => `while ${print(n.test)} ${block(n.body)}`,
  for: (n) => `for ${n.index ? `${n.index.text}, ` : ""}${n.element.text} in ${print(n.iterable)} ${block(n.body)}`,
  switch: (n) =>
    `switch ${print(n.subject)} ${n.cases.map((each) => `${each.value ? print(each.value) : "default"} ${block(each)}`).join(" | ")}`,
  return: (n) => `return${maybe(" ", n.value)}`,
};

function print(node) {
  return (node.access ? `${node.access.level}:` : "") + (PRINTERS[node.kind]?.(node) ?? node.kind);
}

/** A source's tree as text, with every operation in parentheses; or the code of its problem. */
export function tree(source) {
  const parsed = parse(source);
  return parsed.ok ? parsed.program.statements.map(print).join("; ") : parsed.problem.code;
}
