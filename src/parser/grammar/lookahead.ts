import {
  Alternation,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  type OptionalProductionType,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  Terminal,
} from "chevrotain";

interface Reader {
  LA(distance: number): IToken;
}

interface Composite extends IProduction {
  readonly idx?: number;
  readonly definition?: readonly Composite[];
}

const CLASSES = {
  Alternation,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionWithSeparator,
  RepetitionMandatoryWithSeparator,
} satisfies Record<OptionalProductionType | "Alternation", unknown>;

/**
 * LL(1): the next token picks the first alternative that can start with it and whose gate is open. Chevrotain's own
 * strategy works out every decision at start-up; this one waits until a program meets it.
 */
export const oneTokenLookahead: ILookaheadStrategy = {
  validate: (options) => new LLkLookaheadStrategy({ maxLookahead: 1 }).validate(options),

  buildLookaheadForAlternation({ rule, prodOccurrence }) {
    let candidates: number[][] | undefined;
    return function (this: unknown, alternatives?: IOrAlt<unknown>[]) {
      candidates ??= candidatesByToken(find(rule, "Alternation", prodOccurrence));
      for (const index of candidates[(this as Reader).LA(1).tokenTypeIdx] ?? []) {
        if (alternatives?.[index]?.GATE?.() !== false) return index;
      }
      return undefined;
    };
  },

  buildLookaheadForOptional({ rule, prodType, prodOccurrence }) {
    let starts: Set<number> | undefined;
    return function (this: unknown) {
      starts ??= startsOf(find(rule, prodType, prodOccurrence));
      return starts.has((this as Reader).LA(1).tokenTypeIdx);
    };
  },
};

/** The parts of one numbered decision within a rule. */
function find(within: Composite, type: keyof typeof CLASSES, occurrence: number): readonly Composite[] {
  if (within instanceof NonTerminal) return [];
  const parts = within.definition ?? [];
  if (within.idx === occurrence && within instanceof CLASSES[type]) return parts;
  return parts.flatMap((part) => find(part, type, occurrence));
}

function candidatesByToken(alternatives: readonly Composite[]): number[][] {
  const candidates: number[][] = [];
  for (const [index, alternative] of alternatives.entries()) {
    for (const token of startsOf([alternative])) candidates[token] = [...(candidates[token] ?? []), index];
  }
  return candidates;
}

function startsOf(sequence: readonly Composite[]): Set<number> {
  const starts = new Set<number>();
  addStarts(sequence, starts);
  return starts;
}

/** Adds the token types that a sequence can start with, and tells whether it must read a token. */
function addStarts(sequence: readonly Composite[], starts: Set<number>): boolean {
  return sequence.some((production) => {
    if (production instanceof Terminal) {
      const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
      for (const type of [tokenTypeIdx, ...categoryMatches]) starts.add(type);
      return true;
    }
    const parts = production.definition ?? [];
    if (production instanceof Alternation) return parts.map((part) => addStarts([part], starts)).every(Boolean);
    const optional = [Option, Repetition, RepetitionWithSeparator].some((type) => production instanceof type);
    return addStarts(parts, starts) && !optional;
  });
}
