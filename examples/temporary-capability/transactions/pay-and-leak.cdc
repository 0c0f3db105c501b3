import "Meter"

// The wrong pattern. The variable is gone when the transaction ends, but the controller that
// `issue` made is not: each payment leaves one more in the account. `cadnum check` warns of it.
//
//     cadnum run transactions/pay-and-leak.cdc 10.0 --signer alice
transaction(units: UFix64) {
    prepare(signer: auth(SaveValue, IssueStorageCapabilityController) &Account) {
        if signer.storage.type(at: Meter.creditPath) == nil {
            signer.storage.save(<-Meter.welcomeCredit(), to: Meter.creditPath)
        }

        let credit = signer.capabilities.storage.issue<auth(Meter.Spend) &Meter.Credit>(Meter.creditPath)
        Meter.charge(credit.borrow()!, units: units)
    }
}
