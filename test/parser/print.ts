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
    case "dictionary":
      return `{${printType(type.key)}: ${printType(type.value)}}`;
    default:
      return `${type.authorization ? `auth(${authorization(type.authorization)}) ` : ""}&${printType(type.target)}`;
  }
}

function authorization({ level, mapping, entitlements, anyOf }) {
  if (level === "mapped") return `mapping ${printType(mapping)}`;
  return level === "entitled" ? entitlements.map(printType).join(anyOf ? " | " : ", ") : level;
}

const parameter = (each) =>
  `${each.label ? `${each.label.text} ` : ""}${each.name.text}: ${annotation(each.annotation)}${maybe(" = ", each.defaultValue)}`;
const parameterList = ({ parameters }) => `(${parameters.map(parameter).join(", ")})`;
const sequence = (statements) => block({ statements });
const conditions = ({ preconditions, postconditions }) =>
  maybe(" pre ", preconditions.length > 0 && preconditions, sequence) + maybe(" post ", postconditions, sequence);

function definition(node, head = "fun ") {
  const signature = `${node.view ? "view " : ""}${head}${parameterList(node)}${maybe(": ", node.returns, annotation)}`;
  return signature + conditions(node) + maybe(" ", node.body, block);
}

const importedName = ({ name, alias }) => name.text + (alias ? ` as ${alias.text}` : "");
const mappingRule = ({ from, to }) => (to ? `${printType(from)} -> ${printType(to)}` : `include ${printType(from)}`);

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
  dictionary: (n) => `{${n.entries.map(({ key, value }) => `${print(key)}: ${print(value)}`).join(", ")}}`,
  path: (n) => `/${n.domain.text}/${n.identifier.text}`,
  reference: (n) => `(& ${print(n.operand)})`,
  attach: (n) => `(attach ${print(n.call)} to ${print(n.base)})`,
  remove: (n) => `remove ${printType(n.attachment)} from ${print(n.value)}`,
  emit: (n) => `emit ${print(n.call)}`,
  test: (n) => print(n.test) + maybe(": ", n.message),
  pragma: (n) => `#${print(n.expression)}`,
  import: ({ names, location }) =>
    `import(${names.map(importedName).join(", ")}) ${location.kind} ${location.text ?? location.value}`,
  field: (n) => `${n.keyword ?? "field"} ${n.name.text}: ${annotation(n.annotation)}`,
  special: (n) => definition(n.definition, n.name.text),
  case: (n) => `case ${n.name.text}`,
  event: (n) => `event ${n.name.text}${parameterList(n)}`,
  entitlement: (n) => `entitlement ${n.name.text}`,
  mapping: (n) => `mapping ${n.name.text} {${n.rules.map(mappingRule).join("; ")}}`,
  transaction: (n) =>
    `transaction${parameterList(n)} ${sequence([...n.fields, n.prepare, n.execute].filter(Boolean))}${conditions(n)}`,
  unparsed: (n) => `<${["unparsed", ...n.declares.map(({ text }) => text)].join(" ")}>`,
  variable: (n) =>
    `${n.constant ? "let" : "var"} ${n.name.text}${maybe(": ", n.annotation, annotation)} ${n.transfer.operator} ${print(n.value)}${n.second ? ` ${n.second.transfer.operator} ${print(n.second.value)}` : ""}`,
  function: (n) => definition(n.definition, `fun ${n.name.text}`),
  type: (n) =>
    `${n.category}${n.isInterface ? " interface" : ""} ${n.name.text}${maybe(" for ", n.base, printType)}(${n.conformances.map(printType).join(", ")})${maybe(" ", n.members.length > 0 && n.members, sequence)}`,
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

export function print(node) {
  return (node.access ? `${authorization(node.access)}:` : "") + (PRINTERS[node.kind]?.(node) ?? node.kind);
}

/** A source's tree as text, with every operation in parentheses; or the code of its problem. */
export function tree(source) {
  const parsed = parse(source);
  return parsed.ok ? parsed.program.statements.map(print).join("; ") : parsed.problem.code;
}
