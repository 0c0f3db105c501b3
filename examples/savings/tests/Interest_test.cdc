import Test
import "Interest"

access(all) fun setup() {
    let error = Test.deployContract(name: "Interest", path: "../contracts/Interest.cdc", arguments: [])
    Test.expect(error, Test.beNil())
}

access(all) fun testDailyRateIsTruncated() {
    Test.assertEqual(0.00013698, Interest.dailyRate(0.05))
}

access(all) fun testCompoundingBeatsSimpleInterest() {
    Test.expect(Interest.earned(1000.0, apr: 0.05, days: 365), Test.beGreaterThan(50.0))
}

access(all) fun testTimeRunsForwards() {
    Test.expectFailure(fun () {
        Interest.earned(1000.0, apr: 0.05, days: -1)
    }, errorMessageSubstring: "backwards")
}
