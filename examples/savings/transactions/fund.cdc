import "Coin"

/// Opens a vault for each of two savers.
transaction {
    prepare(first: auth(Storage, Capabilities) &Account, second: auth(Storage, Capabilities) &Account) {
        for saver in [first, second] {
            saver.storage.save(<-Coin.welcomeGift(), to: /storage/vault)
            saver.capabilities.publish(saver.capabilities.storage.issue<&Coin.Vault>(/storage/vault), at: /public/vault)
        }
    }
}
