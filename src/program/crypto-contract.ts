/**
 * What `import Crypto` gives. Projects do not list it, so cadnum brings its own. Fields have the names and the order that
 * they have on Flow, since logs and results show them. A negative index aborts, as it does there.
 */
export const CRYPTO_CONTRACT = `access(all) contract Crypto {
    /// One key's signature, and where that key lies in its list.
    access(all) struct KeyListSignature {
        access(all) let keyIndex: Int
        access(all) let signature: [UInt8]

        init(keyIndex: Int, signature: [UInt8]) {
            self.keyIndex = keyIndex
            self.signature = signature
        }
    }

    access(all) struct KeyListEntry {
        access(all) let keyIndex: Int
        access(all) let publicKey: PublicKey
        access(all) let hashAlgorithm: HashAlgorithm
        access(all) let weight: UFix64
        access(all) let isRevoked: Bool

        init(keyIndex: Int, publicKey: PublicKey, hashAlgorithm: HashAlgorithm, weight: UFix64, isRevoked: Bool) {
            self.keyIndex = keyIndex
            self.publicKey = publicKey
            self.hashAlgorithm = hashAlgorithm
            self.weight = weight
            self.isRevoked = isRevoked
        }
    }

    /// Keys that sign together. Those who sign must weigh 1.0 or more.
    access(all) struct KeyList {
        access(self) let entries: [KeyListEntry]

        init() {
            self.entries = []
        }

        access(all) fun get(keyIndex: Int): KeyListEntry? {
            return keyIndex < self.entries.length ? self.entries[keyIndex] : nil
        }

        access(all) fun add(_ publicKey: PublicKey, hashAlgorithm: HashAlgorithm, weight: UFix64): KeyListEntry {
            let last = self.entries.length
            self.entries.append(
                KeyListEntry(keyIndex: last, publicKey: publicKey, hashAlgorithm: hashAlgorithm, weight: weight, isRevoked: false)
            )
            return self.entries[last]
        }

        /// The key keeps its place, so that no other changes its index.
        access(all) fun revoke(keyIndex: Int) {
            if let key = self.get(keyIndex: keyIndex) {
                self.entries[keyIndex] = KeyListEntry(
                    keyIndex: keyIndex, publicKey: key.publicKey, hashAlgorithm: key.hashAlgorithm, weight: key.weight, isRevoked: true
                )
            }
        }

        /// One bad signature spoils the set, even if the others weigh enough.
        access(all) fun verify(signatureSet: [KeyListSignature], signedData: [UInt8], domainSeparationTag: String): Bool {
            let signers: [Int] = []
            var total = 0.0
            for signed in signatureSet {
                if let key = self.get(keyIndex: signed.keyIndex) {
                    let counts = !key.isRevoked && !signers.contains(key.keyIndex) && key.publicKey.verify(
                        signature: signed.signature,
                        signedData: signedData,
                        domainSeparationTag: domainSeparationTag,
                        hashAlgorithm: key.hashAlgorithm
                    )
                    if counts {
                        signers.append(key.keyIndex)
                        total = total + key.weight
                        continue
                    }
                }
                return false
            }
            return total >= 1.0
        }
    }

    access(all) fun hash(_ data: [UInt8], algorithm: HashAlgorithm): [UInt8] {
        return algorithm.hash(data)
    }

    access(all) fun hashWithTag(_ data: [UInt8], tag: String, algorithm: HashAlgorithm): [UInt8] {
        return algorithm.hashWithTag(data, tag: tag)
    }
}
`;
