import "Coin"

access(all) fun main(saver: Address): UFix64 {
    return getAccount(saver).capabilities.borrow<&Coin.Vault>(/public/vault)?.balance ?? 0.0
}
