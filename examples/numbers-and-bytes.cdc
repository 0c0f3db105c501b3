// Converting a number, or reading its bytes
//
// A conversion keeps the number, and stores it in whatever bytes the new
// type needs. Reading bytes keeps the bytes, and may give another number.

// A UFix64 is stored as a whole count of steps of 0.00000001.
let price = 1.5
let bytes = price.toBigEndianBytes()
String.encodeHex(bytes)                // is "0000000008f0d180"

// Converted, 1.5 loses its fraction. Its bytes give the count of steps.
UInt64(price)                          // is `1`
UInt64.fromBigEndianBytes(bytes)       // is `150000000`

// The other way: the number 5, or five steps.
let five: UInt64 = 5
let fiveBytes = five.toBigEndianBytes()
UFix64(five)                           // is `5.0`
UFix64.fromBigEndianBytes(fiveBytes)   // is `0.00000005`

// A negative number is stored in two's complement. `UInt8(debt)` would
// abort, since no UInt8 is -1, but its one byte can be read as a UInt8.
let debt: Int8 = -1
let byte = debt.toBigEndianBytes()     // is `[255]`
UInt8.fromBigEndianBytes(byte)         // is `255`

// Converting to a wider type keeps the sign. Reading an Int16 from one byte
// pads it with zeros, and the sign is lost.
Int16(debt)                            // is `-1`
Int16.fromBigEndianBytes(byte)         // is `255`

// Reading gives an optional, which is nil if there are too many bytes.
UInt8.fromBigEndianBytes([1, 0])       // is `nil`
