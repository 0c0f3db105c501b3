import "Meter"

// The right pattern: issue a capability, use it, and delete its controller.
//
//     cadnum run transactions/pay.cdc 10.0 --signer alice
transaction(units: UFix64) {
    prepare(signer: auth(SaveValue, IssueStorageCapabilityController, GetStorageCapabilityController) &Account) {
        if signer.storage.type(at: Meter.creditPath) == nil {
            signer.storage.save(<-Meter.welcomeCredit(), to: Meter.creditPath)
        }

        let credit = signer.capabilities.storage.issue<auth(Meter.Spend) &Meter.Credit>(Meter.creditPath)
        Meter.charge(credit.borrow()!, units: units)
        signer.capabilities.storage.getController(byCapabilityID: credit.id)?.delete()
    }
}
