/// Prepaid credit, and a meter that charges for its use through a capability.
access(all) contract Meter {

    access(all) entitlement Spend

    access(all) let creditPath: StoragePath
    access(all) let pricePerUnit: UFix64

    access(all) resource Credit {
        access(all) var balance: UFix64

        init(balance: UFix64) {
            self.balance = balance
        }

        access(Spend) fun spend(_ amount: UFix64) {
            pre {
                amount <= self.balance: "not enough credit"
            }
            self.balance = self.balance - amount
        }
    }

    access(all) fun welcomeCredit(): @Credit {
        return <-create Credit(balance: 100.0)
    }

    access(all) fun charge(_ credit: auth(Spend) &Credit, units: UFix64) {
        credit.spend(units * self.pricePerUnit)
    }

    init() {
        self.creditPath = /storage/meterCredit
        self.pricePerUnit = 0.25
    }
}
