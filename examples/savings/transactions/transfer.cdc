import "Coin"

transaction(amount: UFix64, to: Address) {
    let payment: @Coin.Vault

    prepare(sender: auth(BorrowValue) &Account) {
        let vault = sender.storage.borrow<auth(Coin.Withdraw) &Coin.Vault>(from: /storage/vault)
            ?? panic("the sender has no vault")
        self.payment <- vault.withdraw(amount: amount)
    }

    execute {
        let vault = getAccount(to).capabilities.borrow<&Coin.Vault>(/public/vault) ?? panic("the recipient has no vault")
        vault.deposit(from: <-self.payment)
    }
}
