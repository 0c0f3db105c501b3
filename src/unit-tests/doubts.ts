import { isConstant, isPlain } from "../chain/deployment/places.ts";
import type { Engine } from "../chain/engine.ts";
import type { Statement, Variable } from "../checker/tree.ts";
import { type Node, walk } from "../checker/walk.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { Host } from "../values/host.ts";

/**
 * Tests share their state. When one is cut short, what the rest of it might have changed becomes unknown: each contract's
 * fields, but for constants, and the top-level variables that it can reach.
 */
export class Doubts {
  private readonly engine: Engine;
  private readonly statements: readonly Statement[];
  /** The first function that was cut short. */
  private cause: string | undefined;

  constructor(engine: Engine, statements: readonly Statement[]) {
    this.engine = engine;
    this.statements = statements;
  }

  /** The host that stops a run as it reads an unknown field. */
  guard(host: Host): Host {
    return {
      ...host,
      deploy: (contract, span) => {
        host.deploy(contract, span);
        this.watchContracts();
      },
      read: (contract, field, span) => {
        if (this.cause && !isConstant(field)) this.refuse(`${contract.type.name}.${field.name}`, this.cause, span);
        host.read(contract, field, span);
      },
    };
  }

  cutShort(name: string, code: Node): void {
    const { runtime, interpreter } = this.engine;
    this.cause ??= name;
    this.watchContracts();
    for (const variable of this.reachedFrom(code)) {
      if (variable.role === "function" || (variable.role !== "var" && isPlain(variable.type))) continue;
      runtime.assign(runtime.cellOf(variable), undefined);
      interpreter.initializers.set(variable, () => this.refuse(variable.name, name, variable.span));
    }
  }

  watchContracts(): void {
    const { runtime } = this.engine;
    if (this.cause === undefined) return;
    for (const type of runtime.named.values()) {
      const contract = type.kind === "composite" ? runtime.contract(type) : undefined;
      if (contract) contract.watched = true;
    }
  }

  private refuse(place: string, cause: string, span: Span): never {
    const message = `${quote(place)} is unknown, since ${quote(cause)} did not run to its end`;
    throw new Halt({ ...unsupported("what a skipped test may have changed", span), message, notes: [] });
  }

  /** Any function of a type that the file declares counts as reached. */
  private reachedFrom(code: Node): Set<Variable> {
    const reached = new Set<Variable>();
    const visit = (roots: readonly Node[]): void =>
      walk(roots, (node) => {
        if (node.kind === "variable" && node.variable.slot === undefined) reached.add(node.variable);
      });
    visit([code, ...this.statements.filter(({ kind }) => kind === "type")]);
    const declarations = new Map(this.statements.map((each) => ["variable" in each && each.variable, each]));
    for (const variable of reached) {
      const declaration = declarations.get(variable);
      if (declaration) visit([declaration]);
      // A faulty function of a helper file cannot have run.
      else this.engine.runtime.attempt(() => visit(variable.define ? [variable.define()] : []));
    }
    return reached;
  }
}
