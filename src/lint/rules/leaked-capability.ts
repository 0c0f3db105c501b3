import { preludeEntitlement } from "../../checker/builtins/prelude.ts";
import type { Expression, ExpressionOf, Variable } from "../../checker/tree.ts";
import type { Node } from "../../checker/walk.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { abridge } from "../../diagnostics/wording.ts";
import { anyOf, grants } from "../../types/authorization.ts";
import type { Member } from "../../types/declared.ts";
import { type ReferenceType, type Type, withoutOptionals } from "../../types/types.ts";
import type { Subject } from "../subject.ts";

type Native = ExpressionOf<"builtin">;

/** Where a capability may lie and still be gone when the transaction ends: a local variable, or a transaction's field. */
type Holder = Variable | Member;

const ISSUES = /^Account\.(Storage|Account)Capabilities\.issue(WithType)?$/;
const FINDS_CONTROLLERS = /^Account\.(Storage|Account)Capabilities\.(getControllers?|forEachController)$/;
const INSPECTS = /^Capability\.(borrow|check|address)$/;

/** A capability that is issued and then dropped. Its controller stays in the account, and nothing else tells of it. */
export function leakedCapability(subject: Subject): Problem[] {
  const issues = subject.nodes.filter(isIssue);
  // What a script changes is thrown away.
  if (issues.length === 0 || subject.syntax.kind === "script") return [];
  const flow = new CapabilityFlow(subject);
  const holders = new Set(issues.map((issue) => flow.destinationOf(issue)));
  if (subject.nodes.some((node) => mayReachAnyController(node, holders))) return [];
  return issues
    .filter((issue) => flow.isDropped(issue))
    .map((issue) => warn(subject, issue, flow.destinationOf(issue)));
}

function isNative(node: Node | undefined, name: RegExp): node is Native {
  return node?.kind === "builtin" && name.test(node.native ?? "");
}

function isIssue(node: Node): node is Native {
  return isNative(node, ISSUES) && node.use === "call";
}

function holderAt(node: Node | undefined): Holder | undefined {
  if (node?.kind === "variable") return node.variable.slot === undefined ? undefined : node.variable;
  if (node?.kind === "force") return holderAt(node.operand);
  return node?.kind === "field" && node.member.owner.category === "transaction" ? node.member : undefined;
}

/** The capability whose `id` this is. */
function ownerOfId(node: Node | undefined): Expression | undefined {
  return isNative(node, /^Capability\.id$/) ? node.receiver : undefined;
}

/** A controller can be had without its capability: by path, or by any code that is handed the account. */
function mayReachAnyController(node: Node, holders: ReadonlySet<Holder | undefined>): boolean {
  if (node.kind === "unknown") return node.parts.some(({ type }) => isEntitledAccount(type));
  if (node.kind === "call" || node.kind === "method" || node.kind === "construction")
    return node.arguments.some(({ type }) => isEntitledAccount(type));
  if (!isNative(node, FINDS_CONTROLLERS)) return false;
  // To ask for the controller of one capability says nothing of the others.
  const holder = holderAt(ownerOfId(node.arguments[0]));
  return holder === undefined || !holders.has(holder);
}

function isEntitled(type: Type | undefined): type is ReferenceType {
  return type?.kind === "reference" && type.authorization.entitlements.length > 0;
}

function isEntitledAccount(type: Type): boolean {
  const inner = withoutOptionals(type);
  return isEntitled(inner) && inner.target.kind === "composite" && /^Account\b/.test(inner.target.qualifiedName);
}

/** Follows a capability through the holders that it passes. Any use that it does not know may keep it. */
class CapabilityFlow {
  private readonly parents: ReadonlyMap<Node, Node | undefined>;
  private readonly uses = new Map<Holder, Node[]>();
  private readonly isKept = new Map<Holder, boolean>();

  constructor({ visits }: Subject) {
    this.parents = new Map(visits.map(({ node, parent }) => [node, parent]));
    for (const { node } of visits) {
      const holder = node.kind === "force" ? undefined : holderAt(node);
      if (holder && this.uses.get(holder)?.push(node) === undefined) this.uses.set(holder, [node]);
    }
  }

  isDropped(issue: Native): boolean {
    // An entitled one that is issued and not even named is meant for other code, which finds it by its controller.
    if (this.parents.get(issue)?.kind === "expression" && isEntitled(issue.typeArgument)) return false;
    const holder = this.destinationOf(issue);
    return holder ? !this.mayKeep(holder) : this.isSpent(issue);
  }

  /** The holder that this value is put into. */
  destinationOf(value: Node): Holder | undefined {
    const { node, parent } = this.outermost(value);
    if (parent?.kind === "declaration") return parent.variable.slot === undefined ? undefined : parent.variable;
    return parent?.kind === "assignment" && parent.value === node ? holderAt(parent.target) : undefined;
  }

  private mayKeep(first: Holder): boolean {
    const known = this.isKept.get(first);
    if (known !== undefined) return known;
    const reached = new Set([first]);
    for (const holder of reached) {
      for (const use of this.uses.get(holder) ?? []) {
        const next = this.destinationOf(use);
        if (next) reached.add(next);
        else if (!this.isSpent(use)) {
          this.isKept.set(first, true);
          return true;
        }
      }
    }
    for (const holder of reached) this.isKept.set(holder, false);
    return false;
  }

  /** Whether this use hands on neither the capability nor its id, by which its controller could be found. */
  private isSpent(use: Node): boolean {
    const { node, parent } = this.outermost(use);
    switch (parent?.kind) {
      case "expression":
        // At the top level it is a snippet's result.
        return this.parents.get(parent) !== undefined;
      case "equality":
        return true;
      case "assignment":
        return parent.target === node;
      case "builtin":
        if (ownerOfId(parent)) return this.isSpent(parent);
        return parent.id === "global.log" || (isNative(parent, INSPECTS) && parent.use !== "reference");
      default:
        return false;
    }
  }

  /** Past the operators that give back the value that they take. */
  private outermost(value: Node): { node: Node; parent: Node | undefined } {
    let [node, parent] = [value, this.parents.get(value)];
    while (parent?.kind === "force" || parent?.kind === "cast" || parent?.kind === "coalesce")
      [node, parent] = [parent, this.parents.get(parent)];
    return { node, parent };
  }
}

function warn(subject: Subject, issue: Native, holder: Holder | undefined): Problem {
  const kind = ISSUES.exec(issue.native ?? "")?.[1];
  const issuer = issue.receiver ? abridge(subject.text(issue.receiver).replace(/\s*\n\s*/g, "")) : "…";
  const name = holder === undefined ? "capability" : holder.kind === "variable" ? holder.name : `self.${holder.name}`;
  const id = `${name}${holder?.type.kind === "optional" ? "!" : ""}.id`;
  const entitlement = `Get${kind}CapabilityController`;
  const wanted = anyOf(["Capabilities", `${kind}Capabilities`, entitlement].map(preludeEntitlement));
  const held = issue.receiver && withoutOptionals(issue.receiver.type);
  const mayDelete = held?.kind === "reference" && grants(held.authorization, wanted);
  const when = holder ? "after its last use," : "name it `capability`, and after its last use";
  const help = `${when} delete its controller: \`${issuer}.getController(byCapabilityID: ${id})?.delete()\``;
  return {
    code: "leaked-capability",
    span: issue,
    message: "this capability is never published, stored or deleted",
    label: "its controller fills the account's storage for ever",
    help: mayDelete ? help : `${help}. For that, add \`${entitlement}\` to the account's \`auth(…)\``,
  };
}
