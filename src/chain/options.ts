/** What a chain would know. */
export interface StateOptions {
  /** Values for contracts' fields, as literals: `{ "Pool.rate": "0.003" }`. They are given after deployment. */
  readonly set?: Readonly<Record<string, string>> | undefined;
  /** The current block's `timestamp`: seconds, or `now`. By default it is one fixed time. */
  readonly blockTime?: string | number | bigint | undefined;
  readonly blockHeight?: string | number | bigint | undefined;
  /** For `revertibleRandom` and the random beacon. */
  readonly seed?: string | number | bigint | undefined;
}

export interface ArgumentOptions {
  /** Arguments for a script's `main`, as Cadence literals. A `String` parameter takes bare text. */
  readonly args?: readonly string[] | undefined;
  /** The same as a JSON-Cadence array, instead of `args`. */
  readonly argsJson?: string | undefined;
}
