import { FLOW_ITEM } from "../../chain/system/flow-token.ts";
import { Transcript } from "../../chain/transcript.ts";
import type { SourceMap } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import { scan } from "../../lexer/scan.ts";
import { SYSTEM_CONTRACTS } from "../../program/system-contracts.ts";
import type { AssumptionKind } from "../../values/host.ts";
import { formatAddress } from "../../values/printer.ts";
import { fragment, type WhyUnknown } from "../running/results.ts";

/**
 * The accounts and paths at which a page has had something, now or earlier. An example that finds nothing anywhere else
 * counts on a state that the page never built.
 */
export class BuiltState {
  /** A set-up answers for how much FLOW there is. */
  readonly hasFlow: boolean;
  private readonly places = new Set<string>();
  /** By the example at hand. */
  private readonly found = new Set<string>();
  private readonly filled = new Set<string>();

  constructor(hasFlow: boolean) {
    this.hasFlow = hasFlow;
  }

  get isEmpty(): boolean {
    return this.places.size + this.found.size === 0;
  }

  has(place: string): boolean {
    return this.places.has(place) || this.found.has(place);
  }

  add(address: bigint, item?: string): void {
    this.found.add(placeOf(address)).add(placeOf(address, item));
  }

  /** Says whether the path is taken by something that was there before this example. */
  fill(address: bigint, path: string, isTaken: boolean): boolean {
    this.add(address, path);
    if (!isTaken) this.filled.add(placeOf(address, path));
    return !this.filled.has(placeOf(address, path));
  }

  /** For a transaction that fails by mistake: what it was to store is as good as never built. */
  dropExample(): void {
    this.found.clear();
  }

  startExample(): void {
    for (const place of this.found) this.places.add(place);
    this.found.clear();
    this.filled.clear();
  }
}

function placeOf(address: bigint, item?: string): string {
  const account = `the account ${formatAddress(address)}`;
  return item === undefined ? `something in ${account}` : `${item} in ${account}`;
}

/** How far before one of its arguments an event is looked for. */
const EVENT_REACH = 1_000;

/** Whether this code ends among the arguments of an event. */
function endsInEvent(code: string): boolean {
  const tokens = scan(code).flatMap(({ kind, start, end }) => (kind === "comment" ? [] : code.slice(start, end)));
  let depth = 0;
  for (let index = tokens.length - 1; index >= 0 && !/^[{}]$/.test(tokens[index] ?? ""); index--) {
    if (tokens[index] === ")") depth++;
    if (tokens[index] !== "(") continue;
    const head = tokens.slice(Math.max(index - 4, 0), index).join(" ");
    if (depth === 0 && /\b(?:emit \w+(?: \. \w+)?|event ResourceDestroyed)$/.test(head)) return true;
    depth = Math.max(depth - 1, 0);
  }
  return false;
}

/** A transcript that also keeps what a run has looked for in accounts. */
export class StoryTranscript extends Transcript {
  usesAccounts = false;
  /** The path at which it found, in its way, what an earlier example left. */
  clash: string | undefined;
  private readonly built: BuiltState;
  private readonly missedItems = new Set<string>();
  private readonly accounts = new Set<bigint>();
  /** By offset, since a loop comes to the same place again and again. */
  private readonly inEvents = new Map<number, boolean>();

  constructor(built: BuiltState) {
    super();
    this.built = built;
  }

  /** Whether it looked for a path, or the like, that the page never filled. */
  get lacksItem(): boolean {
    return [...this.missedItems].some((place) => !this.built.has(place));
  }

  /** Set if it looked for such an item, or into an account that the page never used. */
  get whyUnbuilt(): WhyUnknown | undefined {
    const places = [...this.missedItems, ...Array.from(this.accounts, (address) => placeOf(address))];
    const place = places.find((each) => !this.built.has(each));
    return place === undefined ? undefined : fragment(`it needs ${place}, which the page has not put there`);
  }

  looked(address: bigint, item?: string, isThere = false): void {
    this.usesAccounts = true;
    this.accounts.add(address);
    if (item === undefined) return;
    if (isThere || (item === FLOW_ITEM && this.built.hasFlow)) this.built.add(address, item);
    else this.missedItems.add(placeOf(address, item));
  }

  filling(address: bigint, path: string, isTaken: boolean): void {
    if (this.built.fill(address, path, isTaken)) this.clash = placeOf(address, path);
  }

  /**
   * Every standard token emits its `uuid`, and asks where it is deployed. No claim is about an event, and Flow's own
   * contracts work alike wherever they lie, so neither counts.
   */
  override assume(kind: AssumptionKind, span: Span, sources: SourceMap, isGiven = false): void {
    const { start } = span;
    const file = sources.fileAt(start);
    if (kind === "location" && SYSTEM_CONTRACTS.has(/(\w+)\.cdc$/.exec(file?.path ?? "")?.[1] ?? "")) return;
    const from = Math.max(start - EVENT_REACH, file?.start ?? 0);
    const isInEvent = this.inEvents.get(start) ?? endsInEvent(sources.slice(from, start));
    this.inEvents.set(start, isInEvent);
    if (!isInEvent) super.assume(kind, span, sources, isGiven);
  }
}
