// An exit fee: the order of * and /
//
// A pool charges 2.5% to leave on the first day, and less each day until
// nothing is due after a year. The fee is full * daysLeft / 365.
// `multiplyDivide` and `RoundingRule` are newer than Cadence v1.10.5.

let stake = 4_000_000.0
let full = stake * 0.025               // is `100000.0`
let daysLeft = 100.0

// Each * and / drops the digits past the eighth place. Divide first, and
// the multiplication magnifies that loss 100,000 times.
let share = daysLeft / 365.0           // is `0.2739726`
full * share                           // is `27397.26`

// Multiply first, and digits are dropped only once, at the end.
full * daysLeft / 365.0                // is `27397.26027397`

// But then the product must fit. Count the same time in seconds, and
// `full * seconds` is 864 billion: past UFix64.max, so it would abort.
let seconds = daysLeft * 86_400.0      // is `8640000.0`
let year = 365.0 * 86_400.0            // is `31536000.0`
UFix64.max                             // is `184467440737.09551615`

// Saturating is no cure. It stops at the maximum, and the fee is wrong.
full.saturatingMultiply(seconds) / year   // is `5849.42417355`

// With `multiplyDivide` the product is exact, and only the fee must fit.
full.multiplyDivide(seconds, year)        // is `27397.26027397`

// It also lets you say who gets the last step: here, the pool.
let up = RoundingRule.awayFromZero
full.multiplyDivide(seconds, year, rounding: up)   // is `27397.26027398`

// Without `multiplyDivide`, compute in a wider type and convert back.
let product = UFix128(full) * UFix128(seconds)   // is `864000000000.0`
UFix64(product / UFix128(year))                      // is `27397.26027397`
