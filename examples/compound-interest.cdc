// Interest compounded per second
//
// 1,000 tokens earn 5% a year, compounded every second, for one hour.
// `pow`, `multiplyDivide` and `RoundingRule` are newer than Cadence v1.10.5.

let year = 31_536_000.0

// The rate per second is below UFix64's smallest step, so it earns nothing.
// cadnum-allow truncates-to-zero
let rate64 = 0.05 / year               // is `0.0`
1000.0 * (1.0 + rate64).pow(3600.0)    // is `1000.0`

// UFix128 keeps 24 places. `pow` compounds all 3,600 seconds at once.
let rate128 = (0.05 as UFix128) / UFix128(year)
let grown = (rate128 + 1.0).pow(3600.0) * 1000.0
// `grown` is `1000.005707778841860495301000`

// To pay it out, round to 8 places. Rounding once moves it a step at most.
let down = RoundingRule.towardZero
let up = RoundingRule.awayFromZero
UFix64(grown, rounding: down)          // is `1000.00570777`
UFix64(grown, rounding: up)            // is `1000.00570778`

// Now keep the balance in a UFix64, so that it is rounded every second.
fun afterAnHour(_ start: UFix64, _ rule: RoundingRule): UFix64 {
    var balance = start
    for second in InclusiveRange(1, 3600) {
        balance = balance + balance.multiplyDivide(0.05, year, rounding: rule)
    }
    return balance
}

// Each second earns about 158.55 steps. That becomes 158 or 159, the same
// way 3,600 times, so even "nearest" ends over 1,600 steps from `grown`.
let halfAway = RoundingRule.nearestHalfAway
let halfEven = RoundingRule.nearestHalfEven
afterAnHour(1000.0, down)              // is `1000.00568800`
afterAnHour(1000.0, up)                // is `1000.00572400`
afterAnHour(1000.0, halfAway)          // is `1000.00572400`
afterAnHour(1000.0, halfEven)          // is `1000.00572400`

// The two "nearest" rules differ only on a tie, such as two and a half steps.
let tie: UFix128 = 0.000000025
UFix64(tie, rounding: halfAway)        // is `0.00000003`
UFix64(tie, rounding: halfEven)        // is `0.00000002`
