import "Coin"
import "Interest"
import "Savings"

/// The bank mints what a saver's coins have earned.
transaction(saver: Address, days: Int) {
    prepare(bank: auth(BorrowValue) &Account) {
        let minter = bank.storage.borrow<&Coin.Minter>(from: /storage/minter) ?? panic("the signer has no minter")
        let vault = getAccount(saver).capabilities.borrow<&Coin.Vault>(/public/vault) ?? panic("the saver has no vault")
        vault.deposit(from: <-minter.mint(amount: Interest.earned(vault.balance, apr: Savings.apr, days: days)))
    }
}
