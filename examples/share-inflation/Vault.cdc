/// Savers pay in and get shares, each of which is worth a part of all that the vault holds.
/// It has a fault that no single call shows. `cadnum probe Vault_test.cdc` finds it.
access(all) contract Vault {
    access(all) var assets: UFix64
    access(all) var totalShares: UFix64

    access(all) resource Position {
        access(all) var shares: UFix64

        access(all) view fun worth(): UFix64 {
            return self.shares == 0.0 ? 0.0 : Vault.scale(self.shares, by: Vault.assets, over: Vault.totalShares)
        }

        access(all) fun deposit(amount: UFix64) {
            let minted = Vault.totalShares == 0.0 ? amount : Vault.scale(amount, by: Vault.totalShares, over: Vault.assets)
            self.shares = self.shares + minted
            Vault.totalShares = Vault.totalShares + minted
            Vault.assets = Vault.assets + amount
        }

        access(all) fun redeem(): UFix64 {
            let owed = self.worth()
            Vault.totalShares = Vault.totalShares - self.shares
            Vault.assets = Vault.assets - owed
            self.shares = 0.0
            return owed
        }

        init() {
            self.shares = 0.0
        }
    }

    access(all) fun open(): @Position {
        return <-create Position()
    }

    /// Earnings arrive this way, and raise the worth of every share. Anyone may call it.
    access(all) fun donate(amount: UFix64) {
        pre { self.totalShares > 0.0: "there is nobody to give it to" }
        self.assets = self.assets + amount
    }

    access(contract) view fun scale(_ amount: UFix64, by: UFix64, over: UFix64): UFix64 {
        return UFix64(UFix128(amount) * UFix128(by) / UFix128(over))
    }

    init() {
        self.assets = 0.0
        self.totalShares = 0.0
    }
}
