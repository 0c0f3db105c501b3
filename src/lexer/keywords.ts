const words = (list: string): string[] => list.trim().split(/\s+/);

/** Keywords that nothing can be named. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  words(`
    access as attachment auth break case catch const continue contract create default destroy else emit entitlement
    enum event execute export false final finally for fun goto guard if import in include init interface internal is
    let mapping native nil post pre prepare priv pub repeat require requires resource return self static struct switch
    throw throws transaction true try typealias var where while
  `),
);

/** The reserved words, and those that mean something in some places but can be names too. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  ...RESERVED_WORDS,
  ...words("account all attach from remove to type view"),
]);

/** The keywords that a program in the subset has a use for. */
export const SUBSET_KEYWORDS: readonly string[] = words(`
  access all as break case continue create default destroy else false for from fun guard if import in interface let nil
  post pre resource return self struct switch true var view while
`);
