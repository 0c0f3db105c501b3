import type { Variable } from "../checker/tree.ts";
import { OUTCOME_OF_CODE } from "../diagnostics/codes.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote, withArticle } from "../diagnostics/wording.ts";
import { UINT64 } from "../numbers/table.ts";
import type { Unit } from "../program/unit.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import type { CompositeType, DeclaredType, Member } from "../types/declared.ts";
import { typeName } from "../types/names.ts";
import { type FunctionType, type Parameter, type Type, unknownIn } from "../types/types.ts";
import type { Catalogue } from "./building/catalogue.ts";
import { type Body, bodiesOf, bodyOfFunction } from "./building/code-facts.ts";
import { Domains } from "./building/domains.ts";
import { outsideUnits } from "./building/nested.ts";
import { type Domain, domainOf, type Input } from "./inputs/domain.ts";
import type { UnfitParameter } from "./report.ts";
import { showLine } from "./showing.ts";

/** A function that a file declares. */
export interface Declared {
  readonly name: string;
  /** Of its name. */
  readonly span: Span;
  /** Whether its own body has arithmetic. It is known only with a catalogue. */
  readonly hasArithmetic?: boolean | undefined;
}

export interface Skipped extends Declared {
  readonly skipped: string;
  readonly unfit?: UnfitParameter;
  readonly signature?: FunctionType;
}

/** A function that a probe can call. */
export interface Subject extends Declared {
  readonly callee: Callee;
  readonly signature: FunctionType;
  /** For a struct's method, those of its `init` and then its own. */
  readonly parameters: readonly Parameter[];
  /** One for each parameter, and then those that `extras` points to. */
  readonly domains: readonly Domain[];
  /** Only where values may be built. */
  readonly extras?: Extras | undefined;
}

/** What a call takes besides its arguments, each as an index into the domains, and what is known of its code. */
export interface Extras {
  /** The resource that the method is called on, or the value whose interface has it. */
  readonly receiver?: number;
  /** The calls that a struct has had since its `init`. */
  readonly history?: number;
  /** The seconds that pass before the call. */
  readonly clock?: number;
  /** The files of the project that its values need, and that the probed one does not import. */
  readonly outside: readonly Unit[];
  /** The file's top-level names, which an example must not declare again. */
  readonly takenNames: readonly string[];
  /** Neither it nor what it calls has arithmetic, a conversion, a loop or a post-condition. */
  readonly cannotFail: boolean;
}

export type Callee =
  | { readonly kind: "function"; readonly variable: Variable }
  | { readonly kind: "contract" | "struct"; readonly owner: CompositeType; readonly name: string }
  /** `type` is a resource, or an interface that gives the method a default. */
  | { readonly kind: "value"; readonly owner: DeclaredType; readonly name: string; readonly type: Type };

/** What a range calls the seconds that pass before a call. */
export const CLOCK = "secondsPassed";
const TEN_YEARS = 315_360_000n;

export function isSubject(each: Subject | Skipped): each is Subject {
  return !("skipped" in each);
}

/** How many of its `parameters` belong to its struct's `init`. They come first. */
export function countInitParameters({ parameters, signature }: Subject): number {
  return parameters.length - signature.parameters.length;
}

/** The seconds that pass before the call, if the input has any. */
export function secondsIn({ extras }: Subject, input: Input): number | undefined {
  const seconds = extras?.clock === undefined ? null : input[extras.clock];
  return typeof seconds === "bigint" ? Number(seconds) : undefined;
}

/** In the order of the file. Without a `catalogue`, a function whose arguments must be built is skipped. */
export function functionsOf(file: OpenedFile, catalogue?: Catalogue): (Subject | Skipped)[] {
  return new Subjects(file, catalogue).all().sort((a, b) => a.span.start - b.span.start);
}

class Subjects {
  private readonly file: OpenedFile;
  private readonly catalogue: Catalogue | undefined;
  private readonly domains: Domains | undefined;

  constructor(file: OpenedFile, catalogue: Catalogue | undefined) {
    this.file = file;
    this.catalogue = catalogue;
    this.domains = catalogue && new Domains(catalogue);
  }

  all(): (Subject | Skipped)[] {
    const topLevel = this.file
      .functions()
      .map(({ name, span, found }) =>
        "code" in found
          ? { name, span, skipped: found.message }
          : this.subject(
              { name, span, hasArithmetic: this.hasArithmetic(() => bodyOfFunction(found)) },
              { kind: "function", variable: found },
              found.type,
            ),
      );
    return [...topLevel, ...this.file.types().flatMap((type) => this.ofType(type))];
  }

  private hasArithmetic(bodies: () => readonly Body[]): boolean | undefined {
    const [own] = this.catalogue ? bodies() : [];
    return own && this.catalogue?.facts.does(own, "arithmetic");
  }

  private ofType(owner: DeclaredType): (Subject | Skipped)[] {
    const nested = [...owner.nested.values()].flatMap((type) =>
      type.kind === "composite" || type.kind === "interface" ? this.ofType(type) : [],
    );
    const own = [...owner.members.values()].filter(
      ({ kind, hasStatements }) => kind === "function" && (hasStatements || owner.kind === "composite"),
    );
    return [...own.map((member) => this.ofMember(owner, member)), ...nested];
  }

  private ofMember(owner: DeclaredType, { name, span, type }: Member): Subject | Skipped {
    const { catalogue, domains } = this;
    const declared = {
      name: `${owner.qualifiedName}.${name}`,
      span,
      hasArithmetic: this.hasArithmetic(() => bodiesOf(owner, name)),
    };
    const isInterface = owner.kind === "interface";
    if (!isInterface && (owner.category === "contract" || owner.category === "struct"))
      return this.subject(declared, { kind: owner.category, owner, name }, type);
    if (!catalogue || !domains || (owner.category !== "resource" && owner.category !== "struct"))
      return { ...declared, skipped: `it belongs to ${isInterface ? "an interface" : withArticle(owner.category)}` };
    const types = isInterface ? catalogue.conformersOf(owner).filter(({ members }) => !members.has(name)) : [owner];
    const receiver = domains.receiver(types);
    if (receiver === undefined)
      return {
        ...declared,
        skipped:
          types.length === 0
            ? "no type of the project takes this default from its interface"
            : `no way was found to make ${withArticle(owner.name)}`,
      };
    const ownType: Type = isInterface ? { kind: "intersection", interfaces: [owner] } : owner;
    return this.subject(declared, { kind: "value", owner, name, type: ownType }, type, receiver);
  }

  private subject(declared: Declared, callee: Callee, signature: Type, receiver?: Domain): Subject | Skipped {
    if (signature.kind !== "function") {
      return { ...declared, skipped: unknownIn(signature)?.cause?.message ?? "its signature has an error" };
    }
    const ofInit = callee.kind === "struct" ? callee.owner.constructorType.parameters : [];
    const parameters = [...ofInit, ...signature.parameters];
    const domains: Domain[] = [];
    for (const [index, { name = "", type }] of parameters.entries()) {
      const domain = this.domains ? this.domains.of(type) : domainOf(type);
      if (domain === undefined) {
        const isOfInit = index < ofInit.length;
        const whose = isOfInit ? `the parameter ${quote(name)} of its \`init\`` : `its parameter ${quote(name)}`;
        const unfitType = unknownIn(type) ? undefined : typeName(type);
        const skipped = `${whose} has ${unfitType ? `the type ${quote(unfitType)}` : "a type that cadnum does not know"}`;
        return { ...declared, signature, skipped, unfit: { type: unfitType ?? "unknown", ofInit: isOfInit } };
      }
      domains.push(domain);
    }
    return this.withExtras({ ...declared, callee, signature, parameters, domains }, receiver);
  }

  private withExtras(subject: Subject, receiver: Domain | undefined): Subject {
    const { catalogue, file } = this;
    if (catalogue === undefined) return subject;
    const { callee } = subject;
    const { facts } = catalogue;
    const bodies = callee.kind === "function" ? bodyOfFunction(callee.variable) : bodiesOf(callee.owner, callee.name);
    const history = callee.kind === "struct" ? this.domains?.history(callee.owner) : undefined;
    // `--block-time` fixes the time of the call. With set-ups it is only the time at which they start.
    const isTimeFree = file.state.blockTime === undefined || (file.state.setup?.length ?? 0) > 0;
    const seconds: Domain = { kind: "number", type: UINT64, low: 1n, high: TEN_YEARS, isGiven: true, needsCast: false };
    const clock: Domain | undefined =
      isTimeFree && facts.may(bodies, "clock") ? { kind: "optional", inner: seconds } : undefined;
    const domains = [...subject.domains];
    const indices = Object.entries({ receiver, history, clock }).flatMap(([name, domain]) =>
      domain ? [[name, domains.push(domain) - 1]] : [],
    );
    const extras: Extras = {
      ...Object.fromEntries(indices),
      outside: outsideUnits(domains),
      takenNames: file.topLevelNames(),
      cannotFail: bodies.length > 0 && !facts.may(bodies, "arithmetic") && !facts.may(bodies, "other-fault"),
    };
    return { ...subject, domains, extras };
  }
}

/** Why a function could not be run, as the end of the sentence "skipped, as …". */
export function describeObstacle(file: OpenedFile, { code, feature, message, help, span }: Problem): string {
  const place = file.place(span);
  const where = showLine(place.file, place.line);
  if (code !== "unsupported")
    return `${OUTCOME_OF_CODE[code] === "type-error" ? "it has an error" : "it stops"} at ${where}: ${message}`;
  const flag = /--(set [^`]*|block-\w+)/.exec(help ?? "")?.[0];
  const reason = message === `cadnum does not support ${feature}` ? `it needs ${feature}` : message;
  return flag ? `${reason} (give ${quote(flag)})` : reason;
}
