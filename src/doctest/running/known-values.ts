import { accountPlace, type Place } from "../../chain/deployment/places.ts";
import type { Program, Variable } from "../../checker/tree.ts";
import type { Workspace } from "../../run/workspace.ts";
import type { ExampleStatement } from "../reading/example-code.ts";
import { changedNames, wordsOf } from "../reading/names.ts";
import { hasJoinedLine, isTransaction, mayChangeAccount, runsNoCode } from "../reading/shapes.ts";
import type { StoryTranscript } from "../story/built-state.ts";
import type { Story } from "../story/story.ts";
import { ACCOUNTS, mayChangeSigners, mayWrite, PageEffects } from "./page-effects.ts";
import type { WhyUnknown } from "./results.ts";
import { SuspectValues } from "./suspect-values.ts";
import { forgetValues } from "./unknown-values.ts";

/** A statement, with what the checker made of it. One that does not parse has no program. */
export interface Taken {
  readonly statement: ExampleStatement;
  readonly program: Program | undefined;
  /** The top-level names in it. */
  readonly uses: Iterable<string>;
  /** For a transaction whose fence names them. */
  readonly signers?: readonly bigint[] | undefined;
}

/** What a statement's values rest on that its author may not have counted on. */
export interface Suspicion {
  /** A statement that failed by mistake was to change them. */
  readonly isStale: boolean;
  /** They come from a state that the page never built. */
  readonly whyUnbuilt: WhyUnknown | undefined;
}

/** Which values of one scope are as the author expects, after statements that did not run, failed, or found nothing. */
export class KnownValues {
  readonly effects: PageEffects;
  private readonly story: Story;
  private readonly workspace: Workspace;
  private readonly stale: SuspectValues;
  private readonly unbuilt: SuspectValues;
  /** Told of each place on the chain that is forgotten. */
  onLoss: ((place: Place, why: WhyUnknown) => void) | undefined;

  constructor(story: Story, workspace: Workspace, parent?: KnownValues) {
    this.story = story;
    this.workspace = workspace;
    this.effects = new PageEffects(story, workspace, parent?.effects);
    this.stale = new SuspectValues(parent?.stale);
    this.unbuilt = new SuspectValues(parent?.unbuilt);
  }

  adopt(branch: KnownValues): void {
    this.stale.adopt(branch.stale);
    this.unbuilt.adopt(branch.unbuilt);
  }

  forget(places: Iterable<Place>, why: WhyUnknown): void {
    const lost = [...places];
    forgetValues(this.workspace, lost, why, this.story.options.maxSteps);
    for (const place of lost) if (place.kind !== "variable") this.onLoss?.(place, why);
  }

  /** For a statement that may well be right, and did not run. Gives the places that it may have changed. */
  skip(taken: Taken, why: WhyUnknown): Set<Place> {
    const { statement, program } = taken;
    const lost = runsNoCode(statement) ? new Set<Place>() : this.changedBy(taken, [...wordsOf(statement)]);
    // A piece of a transaction is mostly shown again as part of the whole. While accounts are empty, it can spoil nothing.
    if (!isTransaction(statement) && !this.story.hasStorage)
      for (const place of lost) if (place.kind === "account") lost.delete(place);
    this.forget([...lost, ...variablesDeclaredBy(program)], why);
    return lost;
  }

  /** A statement that fails changes nothing, but where it fails by mistake its author counted on the change. */
  noteMistake(taken: Taken): void {
    if (!runsNoCode(taken.statement)) this.stale.add(this.changedBy(taken, changedNames(taken.statement)), {});
  }

  /** Of a statement that has run, perhaps only until it aborted. */
  suspicionOf(program: Program, transcript: StoryTranscript): Suspicion {
    const { stale, unbuilt } = this;
    const reads = stale.isEmpty && unbuilt.isEmpty ? [] : [...this.effects.of(program).reads];
    if (transcript.usesAccounts) reads.push(ACCOUNTS);
    return { isStale: stale.why(reads) !== undefined, whyUnbuilt: transcript.whyUnbuilt ?? unbuilt.why(reads) };
  }

  suspicionOfVariable(variable: Variable): Suspicion {
    return { isStale: this.stale.why([variable]) !== undefined, whyUnbuilt: this.unbuilt.why([variable]) };
  }

  /** What a statement computes from suspect values is suspect too. */
  spread(taken: Taken, { isStale, whyUnbuilt }: Suspicion, transcript: StoryTranscript): void {
    const { statement, program } = taken;
    // Two lines that run together compute what their author did not mean.
    const isAmiss = isStale || hasJoinedLine(statement);
    if ((!isAmiss && !whyUnbuilt) || !program || runsNoCode(statement)) return;
    const changed = [...this.changedBy(taken, [])];
    const writes = mayWrite(program.statements);
    const places = writes ? changed : changed.filter(({ kind }) => kind === "variable");
    if (isAmiss) this.stale.add(places, {});
    // To give an empty account a key, or a contract, changes it as the author expects.
    const isOnlyEmpty = transcript.whyUnbuilt !== undefined && !transcript.lacksItem;
    if (whyUnbuilt)
      this.unbuilt.add(isOnlyEmpty ? places.filter(({ kind }) => kind === "variable") : places, whyUnbuilt);
  }

  /** `words` are those to go by if there is no tree. */
  private changedBy({ statement, program, uses, signers }: Taken, words: readonly string[]): Set<Place> {
    const { effects, workspace } = this;
    const isUnseen = (name: string): boolean => (workspace.bindingOf(name)?.kind ?? "unknown name") === "unknown name";
    const unseen = program ? [...uses].filter(isUnseen) : words;
    const places = [...effects.named(unseen), ...(program ? effects.of(program).changes : [])];
    if (program?.transaction) {
      if (mayChangeSigners(program.transaction)) places.push(...(signers?.map(accountPlace) ?? [ACCOUNTS]));
    } else if (mayChangeAccount(statement) || (!program && isTransaction(statement))) places.push(ACCOUNTS);
    return effects.withSharers(places);
  }
}

function variablesDeclaredBy(program: Program | undefined): Variable[] {
  return (program?.statements ?? []).flatMap((statement) => ("variable" in statement ? statement.variable : []));
}
