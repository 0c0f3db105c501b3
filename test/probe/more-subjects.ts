// Faults that only a narrow set of inputs shows, each with a sound twin. The labels are model-labelled.

export interface ProbeSubject {
  name: string;
  source: string;
  ranges: Record<string, string>;
  property?: string;
  finding: string | null;
}

/** `⟦faulty¦sound⟧` in the members gives the two twins. */
function twins(name: string, finding: string, ranges: string, members: string, property?: string): ProbeSubject[] {
  const version = (which: string) => ({
    source: `access(all) contract Subject {${members.replace(/⟦(.*?)¦(.*?)⟧/gs, which)}\n}`,
    ranges: Object.fromEntries(ranges.split(" ").map((range) => range.split("="))),
    ...(property && { property }),
  });
  return [
    { name, finding, ...version("$1") },
    { name: `${name}, mended`, finding: null, ...version("$2") },
  ];
}

export const MORE_SUBJECTS: ProbeSubject[] = [
  twins(
    "midpoint near the top",
    "avoidable-abort",
    "low=0..9223372036854775900 high=0..9223372036854775900",
    `
    fun f(low: UInt64, high: UInt64): UInt64 {
      pre { low <= high }
      return ⟦(low + high) / 2¦low + (high - low) / 2⟧
    }`,
  ),
  twins(
    "ceiling division at the top",
    "avoidable-abort",
    "a=0..18446744073709551615 b=2..1000",
    `
    fun f(a: UInt64, b: UInt64): UInt64 {
      return ⟦(a + b - 1) / b¦a / b + (a % b == 0 ? 0 : 1)⟧
    }`,
  ),
  twins(
    "sum that meets a cap",
    "avoidable-abort",
    "held=1000..900000000 bought=1000..900000000 cap=500000000..1500000000",
    `
    fun f(held: UInt64, bought: UInt64, cap: UInt64): UInt64 {
      if held + bought > cap { return 0 }
      return ⟦cap - held - bought - 1 + 10¦cap + 9 - held - bought⟧
    }`,
  ),
  twins(
    "two ties at once",
    "avoidable-abort",
    "a=1000..90000000 b=1000..90000000 c=1000..90000000",
    `
    fun f(a: UInt64, b: UInt64, c: UInt64): UInt64 {
      if a * 3 + 17 == b {
        if c == b + 86400 { return ⟦a - b + c¦a + c - b⟧ }
      }
      return a
    }`,
  ),
  twins(
    "one second of each week",
    "avoidable-abort",
    "now=1600000000..2000000000",
    `
    fun f(now: UInt64): UInt64 {
      let into = (now - 1234567) % 604800
      return ⟦604798 - into + 2¦604800 - into⟧
    }`,
  ),
  twins(
    "a band of a ratio",
    "avoidable-abort",
    "debt=1000.0..50000000.0 collateral=1000.0..50000000.0",
    `
    fun f(debt: UFix64, collateral: UFix64): UFix64 {
      let ratio = debt / collateral
      if ratio <= 0.8123 || ratio >= 0.81231 { return 0.0 }
      return ⟦debt * debt / collateral¦debt.multiplyDivide(debt, collateral)⟧
    }`,
  ),
  twins(
    "negating the least",
    "avoidable-abort",
    "x=-9223372036854775808..9223372036854775807",
    `
    fun f(x: Int64): UInt64 {
      return x < 0 ? ⟦UInt64(-x)¦UInt64(-Int128(x))⟧ : UInt64(x)
    }`,
  ),
  twins(
    "mean of an array",
    "avoidable-abort",
    "values=0.0..9000000000.0",
    `
    fun f(values: [UFix64]): UFix64 {
      pre { values.length > 0 }
      var sum: ⟦UFix64¦UFix128⟧ = 0.0
      for value in values { sum = sum + ⟦value¦UFix128(value)⟧ }
      return UFix64(sum / ⟦UFix64¦UFix128⟧(values.length))
    }`,
  ),
  twins(
    "one case of a switch",
    "avoidable-abort",
    "code=0..4000000000 amount=1..1000000000000",
    `
    fun f(code: UInt32, amount: UInt64): UInt64 {
      switch code {
      case 7: return amount
      case 747000747: return ⟦amount * 1000000000 / 2000000000¦amount / 2⟧
      }
      return 0
    }`,
  ),
  twins(
    "rate in a field",
    "precision-loss",
    "amount=1.0..1000000.0 days=1..365",
    `
    let daily: ⟦UFix64¦UFix128⟧
    init() { self.daily = 0.001 / 365.0 }
    fun f(amount: UFix64, days: UInt16): UFix64 {
      return UFix64(UFix128(amount) * UFix128(self.daily) * UFix128(days))
    }`,
  ),
  twins(
    "difference of near quotients",
    "precision-loss",
    "a=100000.0..90000000.0 b=100000.0..90000000.0",
    `
    fun f(a: UFix64, b: UFix64): UFix64 {
      pre { a >= b }
      return ⟦(a / 7000.0 - b / 7000.0) * 1000.0¦(a - b) / 7.0⟧
    }`,
  ),
  twins(
    "the last seconds of a term",
    "precision-loss",
    "total=1.0..1000000.0 start=1600000000..1700000000 now=1600000000..1900000000",
    `
    fun f(total: UFix64, start: UInt64, now: UInt64): UFix64 {
      let end = start + 31536000
      if now <= start { return total }
      if now >= end { return 0.0 }
      return ⟦total * (UFix64(end - now) / 31536000.0)¦total.multiplyDivide(UFix64(end - now), 31536000.0)⟧
    }`,
  ),
  twins(
    "a whole multiple",
    "precision-loss",
    "amount=1000.0..9000000.0 lot=3.0..900.0",
    `
    fun f(amount: UFix64, lot: UFix64): UFix64 {
      if amount % lot != 0.0 { return amount }
      return ⟦amount * (0.0001 / lot) * lot¦amount * 0.0001⟧
    }`,
  ),
  twins(
    "a third that comes back whole",
    "precision-loss",
    "shares=1.0..1000.0",
    `
    fun f(shares: UFix64): UInt64 {
      return UInt64(⟦shares / 3.0 * 3.0¦shares * 3.0 / 3.0⟧) * 1000
    }`,
  ),
  twins(
    "halving that rounds up",
    "endless",
    "low=0..1000000000 high=0..1000000000 goal=0..1000000000",
    `
    fun f(low: UInt64, high: UInt64, goal: UInt64): UInt64 {
      pre { low <= goal && goal <= high }
      var a = low
      var b = high
      while a < b {
        let middle = (a + b) / 2
        if middle == goal { return middle }
        if middle < goal { a = middle⟦¦ + 1⟧ } else { b = middle }
      }
      return a
    }`,
  ),
  twins(
    "decay that stalls",
    "endless",
    "balance=1000.0..1000000.0 floor=0.0..500.0",
    `
    fun f(balance: UFix64, floor: UFix64): UFix64 {
      var left = balance
      while left > floor⟦¦ + 0.00001⟧ {
        // cadnum-allow precision-loss
        left = left - left * 0.25
      }
      return left
    }`,
  ),
  twins(
    "an index that stays",
    "endless",
    "values=0..1000000",
    `
    fun f(values: [UInt64]): [UInt64] {
      var i = 1
      while i < values.length {
        if values[i - 1] ⟦>=¦>⟧ values[i] {
          values[i - 1] <-> values[i]
          if i > 1 { i = i - 1 }
        } else { i = i + 1 }
      }
      return values
    }`,
  ),
  twins(
    "a fee tier's edge",
    "property",
    "amount=1.0..90000000.0",
    `
    view fun fee(_ amount: UFix64): UFix64 {
      let tier = 1234.5 * 1000.0
      if amount < tier { return amount * 0.003 }
      if amount ⟦>¦>=⟧ tier { return tier * 0.003 + (amount - tier) * 0.001 }
      return 0.0
    }
    fun f(amount: UFix64): UFix64 { return self.fee(amount) }`,
    "result > 0.0",
  ),
  twins(
    "a leap century",
    "property",
    "year=1970..60000",
    `
    fun f(year: UInt64): UInt64 {
      return year % 4 == 0 && (year % 100 != 0⟦¦ || year % 400 == 0⟧) ? 366 : 365
    }`,
    "year % 400 != 0 || result == 366",
  ),
  twins(
    "a round half",
    "property",
    "a=1000000..900000000000 b=100003..900000",
    `
    fun f(a: UInt64, b: UInt64): UInt64 {
      return a / b + (a % b * 2 ⟦>¦>=⟧ b ? 1 : 0)
    }`,
    "result == (2 * a + b) / (2 * b)",
  ),
  twins(
    "a root one too high",
    "property",
    "n=1000000..1000000000000000000",
    `
    fun f(n: UInt64): UInt64 {
      post { result * result <= n }
      var root: UInt64 = 0
      var bit: UInt64 = 1 << 30
      while bit > 0 {
        if (root + bit) * (root + bit) <= n⟦ + 1¦⟧ { root = root + bit }
        bit = bit >> 1
      }
      return root
    }`,
  ),
  twins(
    "a product at a threshold",
    "property",
    "price=3..900000 size=3..900000",
    `
    fun f(price: UInt64, size: UInt64): UInt64 {
      post { result < 4294967296 }
      let value = price * size
      return value ⟦>¦>=⟧ 4294967296 ? 4294967295 : value
    }`,
  ),
  twins(
    "a fixed-point root",
    "endless",
    "x=0.5..1000000.0",
    `
    fun f(x: UFix64): UFix64 {
      var next = (x + 1.0) / 2.0
      var root = next + 1.0
      while next ⟦!=¦<⟧ root {
        root = next
        next = (x / next + next) / 2.0
      }
      return root
    }`,
  ),
].flat();
