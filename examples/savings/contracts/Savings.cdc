import "Interest"

/// Deposits that earn the contract's yearly rate.
access(all) contract Savings {

    access(all) event Accrued(interest: UFix64, balance: UFix64)

    access(all) let apr: UFix64

    access(all) resource Deposit {
        access(all) var balance: UFix64

        init(balance: UFix64) {
            self.balance = balance
        }

        access(all) fun accrue(days: Int) {
            let interest = Interest.earned(self.balance, apr: Savings.apr, days: days)
            self.balance = self.balance + interest
            emit Accrued(interest: interest, balance: self.balance)
        }
    }

    access(all) fun open(balance: UFix64): @Deposit {
        return <-create Deposit(balance: balance)
    }

    init() {
        self.apr = 0.05
    }
}
