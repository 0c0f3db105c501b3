import { unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import type { Access, Member } from "../../types/declared.ts";
import { view } from "../../types/signatures.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { type FunctionType, INTEGER, INVALID, optional, type Type, unknown } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { OnDemand } from "../on-demand.ts";
import { checkModifier, PUBLIC, resolveAccess } from "./access.ts";
import { resolveAnnotation, resolveType } from "./annotations.ts";
import type { DeclaredMember, Signature } from "./declaration.ts";
import { type Declaration, hasConditions, hasStatements, initializerOf } from "./declaration.ts";
import { checkMappedField, refuseMapping } from "./mappings.ts";
import { nativeSignature } from "./natives.ts";
import { parametersOf, signatureOf } from "./signatures.ts";

class LazyMember implements DeclaredMember {
  readonly kind: Member["kind"];
  readonly name: string;
  readonly span: Span;
  readonly owner: Declaration;
  readonly index: number;
  readonly keyword: Member["keyword"];
  readonly definition: ast.FunctionExpression | undefined;
  readonly signature: OnDemand<Signature>;

  constructor(
    owner: Declaration,
    index: number,
    { name, keyword, definition }: { name: ast.Name; keyword: Member["keyword"]; definition?: ast.FunctionExpression },
    resolve: (context: Context) => Signature,
  ) {
    this.kind = definition ? "function" : "field";
    this.name = name.text;
    this.span = name;
    this.owner = owner;
    this.index = index;
    this.keyword = keyword;
    this.definition = definition;
    this.signature = new OnDemand(owner.inside, resolve);
  }

  get type(): Type {
    return this.signature.isPending ? INVALID : this.signature.value.type;
  }

  get access(): Access {
    return this.signature.value.access;
  }

  get hasStatements(): boolean {
    return this.definition !== undefined && hasStatements(this.definition);
  }

  get hasConditions(): boolean {
    return this.definition !== undefined && hasConditions(this.definition);
  }
}

/** Of two members with one name, the first counts. */
export function collectMembers(owner: Declaration): Map<string, DeclaredMember> {
  const members = new Map<string, DeclaredMember>();
  let fields = 0;
  const add = (head: ConstructorParameters<typeof LazyMember>[2], resolve: (context: Context) => Signature): void => {
    if (members.has(head.name.text)) return;
    members.set(head.name.text, new LazyMember(owner, head.definition ? -1 : fields++, head, resolve));
  };
  const { syntax } = owner;
  if (syntax.kind === "event") {
    syntax.parameters.forEach(({ name }, index) => {
      add({ name, keyword: "let" }, () => ({ type: parameterType(owner, index), access: PUBLIC }));
    });
  } else if (owner.category === "enum") {
    add({ name: { ...syntax.name, text: "rawValue" }, keyword: "let" }, () => ({
      type: parameterType(owner, 0),
      access: PUBLIC,
    }));
  } else {
    for (const node of syntax.members) {
      if (node.kind === "field") add(node, (context) => resolveField(context, owner, node));
      else if (node.kind === "function")
        add({ ...node, keyword: "let" }, (context) => resolveFunction(context, owner, node));
      else if (node.kind === "unparsed") {
        const signature = { type: unknown(node.problem), access: PUBLIC };
        for (const name of node.declares) add({ name, keyword: "var" }, () => signature);
      }
    }
  }
  return members;
}

function parameterType({ constructorType }: Declaration, index: number): Type {
  return constructorType.parameters[index]?.type ?? INVALID;
}

function resolveField(context: Context, owner: Declaration, node: ast.FieldDeclaration): Signature {
  checkModifier(context, node.access, owner);
  const type = resolveAnnotation(context, node.annotation);
  if (node.access?.level === "mapped") checkMappedField(context, node.access, type);
  return { type, access: resolveAccess(context, node.access) };
}

function resolveFunction(context: Context, owner: Declaration, node: ast.FunctionDeclaration): Signature {
  checkModifier(context, node.access, owner);
  refuseMapping(context, node.access);
  const access = resolveAccess(context, node.access);
  const type = (node.definition.native ? nativeSignature : signatureOf)(context, node.definition);
  return type.kind === "generic" ? { type: INVALID, generic: type, access } : { type, access };
}

/** For an interface, the `init` that it demands. */
export function resolveConstructor(context: Context, owner: Declaration): { type: FunctionType; access: Access } {
  const { syntax } = owner;
  const made = owner.kind === "composite" ? owner : INVALID;
  if (syntax.kind === "event") {
    const parameters = parametersOf(context, syntax.parameters);
    return { type: { ...view({}, made), parameters, required: parameters.length, constructs: made }, access: PUBLIC };
  }
  if (owner.category === "enum")
    return {
      type: { ...view({ rawValue: rawType(context, syntax) }, optional(made)), constructs: made },
      access: PUBLIC,
    };
  const initializer = initializerOf(owner);
  refuseMapping(context, initializer?.access);
  const signature = initializer
    ? signatureOf(context, { ...initializer.definition, returns: undefined })
    : view({}, made);
  return {
    type: { ...signature, returns: made, constructs: made },
    access: resolveAccess(context, initializer?.access),
  };
}

function rawType(context: Context, { name, conformances }: ast.TypeDeclaration): Type {
  const [written, extra] = conformances;
  const refuse = (span: Span, message: string): Type =>
    context.unknown({ code: "invalid-declaration", span, message, help: `write ${`\`enum ${name.text}: UInt8\``}` });
  if (written === undefined) return refuse(name, "an enum needs a type for its raw values");
  if (extra) return refuse(extra, "an enum has one raw type, and no interfaces");
  const type = resolveType(context, written);
  if (type.kind === "unknown" || (type.kind === "number" && type.places === 0)) return type;
  return type.kind === "supertype" && isSubtype(type, INTEGER)
    ? context.unknown(unsupported("enums whose raw type is a supertype", written))
    : refuse(written, "an enum's raw values must be integers");
}
