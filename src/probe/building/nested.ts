import type { Span } from "../../diagnostics/span.ts";
import type { Unit } from "../../program/unit.ts";
import type { Domain } from "../inputs/domain.ts";

/** Gives the domain for a parameter of one of the calls that build a value. `span` is that of the function's name. */
export type Narrowing = (name: string, span: Span, domain: Domain) => Domain;

/** The same domains, with each parameter inside them as `narrow` gives it. What they shared, they still share. */
export function withNested(domains: readonly Domain[], narrow: Narrowing): Domain[] {
  const done = new Map<Domain, Domain>();
  const visit = (domain: Domain): Domain => {
    const known = done.get(domain) ?? rebuilt(domain);
    done.set(domain, known);
    return known;
  };
  const rebuilt = (domain: Domain): Domain => {
    switch (domain.kind) {
      case "number":
      case "choice":
        return domain;
      case "optional":
        return { ...domain, inner: visit(domain.inner) };
      case "array":
      case "list":
        return { ...domain, element: visit(domain.element) };
      case "union":
        return { ...domain, options: domain.options.map(visit) };
      case "recipe": {
        const { recipe } = domain;
        const parts = domain.parts.map(visit).map((part, index) => {
          const name = "signature" in recipe ? recipe.signature.parameters[index]?.name : undefined;
          return name !== undefined && "span" in recipe ? narrow(name, recipe.span, part) : part;
        });
        return { ...domain, parts };
      }
    }
  };
  return domains.map(visit);
}

/** The names of the parameters inside them. */
export function nestedNames(domains: readonly Domain[]): string[] {
  const names = new Set<string>();
  withNested(domains, (name, _, domain) => {
    names.add(name);
    return domain;
  });
  return [...names];
}

/** The files that they need and that the probed one does not import. */
export function outsideUnits(domains: readonly Domain[]): Unit[] {
  const reached = new Set(domains);
  const units = new Set<Unit>();
  for (const domain of reached) {
    if (domain.kind === "recipe" && domain.recipe.kind === "used" && domain.recipe.unit) units.add(domain.recipe.unit);
    for (const inner of innerDomains(domain)) reached.add(inner);
  }
  return [...units];
}

function innerDomains(domain: Domain): readonly Domain[] {
  if (domain.kind === "union") return domain.options;
  if (domain.kind === "recipe") return domain.parts;
  if (domain.kind === "optional") return [domain.inner];
  return domain.kind === "array" || domain.kind === "list" ? [domain.element] : [];
}
