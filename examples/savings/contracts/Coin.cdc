/// Play money. It is as small as one can be, and follows no standard.
access(all) contract Coin {

    access(all) entitlement Withdraw

    access(all) var supply: UFix64

    access(all) resource Vault {
        access(all) var balance: UFix64

        init(balance: UFix64) {
            self.balance = balance
        }

        access(Withdraw) fun withdraw(amount: UFix64): @Vault {
            self.balance = self.balance - amount
            return <-create Vault(balance: amount)
        }

        access(all) fun deposit(from: @Vault) {
            self.balance = self.balance + from.balance
            destroy from
        }
    }

    access(all) resource Minter {
        access(all) fun mint(amount: UFix64): @Vault {
            Coin.supply = Coin.supply + amount
            return <-create Vault(balance: amount)
        }
    }

    /// Anyone may ask for one.
    access(all) fun welcomeGift(): @Vault {
        self.supply = self.supply + 100.0
        return <-create Vault(balance: 100.0)
    }

    init() {
        self.supply = 0.0
        self.account.storage.save(<-create Minter(), to: /storage/minter)
    }
}
