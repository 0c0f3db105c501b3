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

/** For completion. It leaves out the words that Cadence only reserves, or has removed. */
export const SUGGESTED_KEYWORDS: readonly string[] = words(`
  access account all as attach attachment auth break case continue contract create default destroy else emit
  entitlement enum event execute false for from fun guard if import in include init interface let mapping nil
  post pre prepare remove resource return self struct switch to transaction true var view while
`);

/** The event that a resource emits as it is destroyed. Only its parameters have default values, and they must. */
export const DESTROY_EVENT = "ResourceDestroyed";
