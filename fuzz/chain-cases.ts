import type { Corpus, FileSet } from "./corpus.ts";
import { mutate, type Random } from "./mutate.ts";

export type ChainCase =
  | { readonly kind: "transactions"; readonly texts: readonly string[]; readonly files: FileSet }
  | { readonly kind: "tests" | "sequences"; readonly path: string; readonly files: FileSet; readonly sound: FileSet };

const ACCOUNT = "auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account";
const IMPORTS = 'import "Kit"\nimport "Gear"\nimport "Vaults"';
const MOST_TRANSACTIONS = 8;
const MOST_TESTS = 4;

/** Bodies in an order that no test has, some of them joined and some mutated. */
export function transactions({ bodies, chainProject }: Corpus, random: Random): ChainCase {
  const related = [...random.pick(bodies), ...random.pick(bodies)];
  const body = (): string => {
    const text = random.pick(related);
    return `if true {\n${random.below(3) === 0 ? mutate(text, related, random) : text}\n}`;
  };
  const texts = Array.from({ length: 2 + random.below(MOST_TRANSACTIONS - 1) }, () => {
    const parts = Array.from({ length: 1 + random.below(3) }, body);
    return `${IMPORTS}\ntransaction { prepare(me: ${ACCOUNT}) {\n${parts.join("\n")}\n} }`;
  });
  return { kind: "transactions", texts, files: chainProject };
}

/** A few tests of one file. The fault is in those, in the helpers or in a contract. */
export function tests({ chainProject, programs }: Corpus, random: Random): ChainCase {
  const paths = Object.keys(chainProject).filter((each) => each.endsWith(".cdc"));
  const path = random.pick(paths.filter((each) => each.endsWith("_test.cdc")));
  const [head = "", ...all] = (chainProject[path] ?? "").split(/^(?=access\(all\) fun test)/m);
  const first = random.below(all.length);
  const sound: FileSet = { ...chainProject, [path]: head + all.slice(first, first + MOST_TESTS).join("") };
  const faulty = random.below(3) > 0 ? path : random.pick(paths.filter((each) => !each.endsWith("_test.cdc")));
  return { kind: "tests", path, sound, files: { ...sound, [faulty]: mutate(sound[faulty] ?? "", programs, random) } };
}

export function sequences({ harnesses, programs }: Corpus, random: Random): ChainCase {
  const { faulty, harness } = random.pick(harnesses);
  const path = "Subject_test.cdc";
  const contracts = { Subject: { source: "Subject.cdc", aliases: { testing: "0000000000000007" } } };
  const sound: FileSet = { "flow.json": JSON.stringify({ contracts }), "Subject.cdc": faulty, [path]: harness };
  const changed = random.pick([path, "Subject.cdc"]);
  return {
    kind: "sequences",
    path,
    sound,
    files: { ...sound, [changed]: mutate(sound[changed] ?? "", programs, random) },
  };
}
