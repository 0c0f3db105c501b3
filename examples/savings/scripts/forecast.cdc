import "Savings"

/// What a deposit is worth after some days.
access(all) fun main(amount: UFix64, days: Int): UFix64 {
    let deposit <- Savings.open(balance: amount)
    deposit.accrue(days: days)
    let balance = deposit.balance
    destroy deposit
    return balance
}
