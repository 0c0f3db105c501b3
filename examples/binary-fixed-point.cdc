// Binary fixed point, as in Move
//
// UFix64 counts in steps of 1/10^8. Move's `fixed_point32` counts in steps
// of 1/2^32: a UInt64 with 32 bits for the whole part and 32 for the
// fraction. Each function below works in UInt128, so that no bit is lost on
// the way, and `UInt64(...)` aborts if the result does not fit.

fun fromRatio(_ numerator: UInt64, _ denominator: UInt64): UInt64 {
    let steps = (UInt128(numerator) << 32) / UInt128(denominator)
    assert(steps > 0 || numerator == 0, message: "the ratio is too small")
    return UInt64(steps)
}

fun multiply(_ amount: UInt64, by steps: UInt64): UInt64 {
    return UInt64((UInt128(amount) * UInt128(steps)) >> 32)
}

fun divide(_ amount: UInt64, by steps: UInt64): UInt64 {
    return UInt64((UInt128(amount) << 32) / UInt128(steps))
}

// 3/4 has a power of two below the line, so it is exact in binary.
let threeQuarters = fromRatio(3, 4)    // is `0xC000_0000`
multiply(1000, by: threeQuarters)      // is `750`
divide(750, by: threeQuarters)         // is `1000`

// A fee of 0.0125 is 1/80, and 80 has a factor of five. In binary it would
// be 53687091.2 steps, and the 0.2 is dropped.
let fee = fromRatio(125, 10_000)       // is `53687091`
UFix128(fee) / 4_294_967_296.0         // is `0.012499999953433871269226`

// So the fee comes out a token short, and dividing by it gives too much.
multiply(1_000_000, by: fee)           // is `12499`
divide(12_500_000, by: fee)            // is `1000000003`

// In UFix64, 0.0125 is exactly 1,250,000 steps.
1_000_000.0 * 0.0125                   // is `12500.0`
12_500_000.0 / 0.0125                  // is `1000000000.0`

// Neither base is exact for everything: a third is cut short in both.
multiply(3, by: fromRatio(1, 3))       // is `0`
let third = 1.0 / 3.0                  // is `0.33333333`
third * 3.0                            // is `0.99999999`
