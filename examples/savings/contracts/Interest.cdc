/// The maths of a yearly rate that is paid out each day.
access(all) contract Interest {

    /// UFix64 keeps eight places, so a little of the rate is lost here.
    access(all) view fun dailyRate(_ apr: UFix64): UFix64 {
        return apr / 365.0
    }

    /// What a principal earns when each day's interest is added to it.
    access(all) view fun earned(_ principal: UFix64, apr: UFix64, days: Int): UFix64 {
        pre {
            days >= 0: "time cannot run backwards"
        }
        let rate = self.dailyRate(apr)
        var balance = principal
        var day = 0
        while day < days {
            balance = balance + balance * rate
            day = day + 1
        }
        return balance - principal
    }

    /// One holder's part of a payout. The product can overflow, though the part would fit.
    access(all) view fun share(_ payout: UFix64, held: UFix64, total: UFix64): UFix64 {
        return payout * held / total
    }
}
