export function requireSame(claim: string, first: unknown, second: unknown): void {
  const [a, b] = [JSON.stringify(first), JSON.stringify(second)];
  if (a !== b) throw new Error(`expected that ${claim}:\n${a}\n${b}`);
}
