// Casts and conversions
//
// A cast, `x as T`, never changes a number. A conversion, `T(x)`, makes a
// new number from an old one while the program runs.

// `as` tells the checker which type a literal is to have.
1                            // has type `Int`
1 as UInt8                   // has type `UInt8`
1.5 as Fix128                // has type `Fix128`

// A variable has its type already, so the checker rejects `n as UInt8`.
// Convert it instead.
let n = 200                  // has type `Int`
UInt8(n)                     // is `200`
UFix64(n)                    // is `200.0`

// A conversion can lose something. It drops the fraction, and if the rest
// does not fit it aborts, unless the new type is a Word, which wraps around.
UInt8(2.99)                  // is `2`
Word8(n + 100)               // is `44`, 300 less 256

// An upcast moves a value to a wider static type. It stays an Int inside.
let number = n as Number     // has type `Number`

// `as?` and `as!` ask what it is inside, and never whether it would fit.
number as? UInt8             // is `nil`
number as? Int               // is `200`
number as! Int               // is `200`

// Resources follow the same rules. Every Kitty is an NFT, so `as` goes up.
resource interface NFT {}
resource Kitty: NFT {}
let nft <- create Kitty() as @{NFT}   // has type `{NFT}`

// Not every NFT is a Kitty, so the way back down needs `as!` or `as?`.
let kitty <- nft as! @Kitty           // has type `Kitty`
destroy kitty
