import { expect } from "@jest/globals";

export const PATIENCE_MS = 20_000;

/** Waits until what `read` gives equals `expected`, which may hold jest's matchers. */
export async function eventually(read, expected) {
  for (const deadline = Date.now() + PATIENCE_MS; ; ) {
    const actual = await read();
    try {
      return expect(actual).toEqual(expected);
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}
