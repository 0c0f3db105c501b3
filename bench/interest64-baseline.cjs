// workloads/interest64.cdc in plain JavaScript, with the same range checks.
const SCALE = 100_000_000n;
const MAX = 2n ** 64n - 1n;

function checked(value) {
  if (value > MAX) throw new RangeError("overflow");
  return value;
}

const add = (a, b) => checked(a + b);
const multiply = (a, b) => checked((a * b) / SCALE);
const divide = (a, b) => checked((a * SCALE) / b);
const show = (value) => `${value / SCALE}.${String(value % SCALE).padStart(8, "0")}`;

function main() {
  let balance = 1000n * SCALE;
  let fees = 0n;
  for (let period = 0n; period < 1_000_000n; period += 1n) {
    const interest = divide(multiply(balance, 5_000_000n), 52_560_000_000_000n);
    fees = add(fees, multiply(interest, 10_000_000n));
    balance = add(balance, interest);
  }
  process.stdout.write(`[${show(balance)}, ${show(fees)}]\n`);
}

if (process.argv[2] !== "--idle") main();
