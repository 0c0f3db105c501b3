import { describe } from "@jest/globals";
import { answers } from "../support/answers.ts";

const TICKETS = `
struct Ticket {
  var price: Int
  init() { self.price = 10 }
  fun raise() { self.price = self.price + 1 }
}
attachment Fee for Ticket {
  var amount: Int
  init(_ amount: Int) { self.amount = amount }
  fun total(): Int { return base.price + self.amount }
  fun double() { self.amount = 2 * self.amount }
}
attachment Stamp for Ticket {}
let ticket = attach Fee(2) to Ticket()`;

const COINS = `
resource Coin { event ResourceDestroyed(mark: Int? = self[Mark]?.n) }
attachment Mark for Coin {
  event ResourceDestroyed(n: Int = self.n)
  let n: Int
  init() { self.n = 7 }
}
fun hidden(_ mark: &Mark): &Mark { return mark }
let coin <- attach Mark() to <-create Coin()`;

describe("an attachment belongs to one value, and is copied with it", () => {
  answers(
    [
      ["ticket.raise(); ticket[Fee]!.total()", "13: Int"],
      ["ticket[Stamp] == nil", "true: Bool"],
      ["let stamped = attach Stamp() to ticket; ticket[Stamp] == nil", "true: Bool"],
      ["let copy = ticket; copy[Fee]!.double(); [ticket[Fee]!.total(), copy[Fee]!.total()]", "[12, 14]: [Int]"],
      ["log(ticket)", "Ticket(price: 10, $Fee: Fee(amount: 2)) | ok"],
      ["attach Fee(3) to ticket", "duplicate-attachment"],
      ["remove Fee from ticket; remove Fee from ticket; (attach Fee(3) to ticket)[Fee]!.total()", "13: Int"],
    ],
    TICKETS,
  );
});

describe("`forEachAttachment` visits each, in no order that a program may rely on", () => {
  answers(
    [
      [
        "var n = 0; (attach Stamp() to ticket).forEachAttachment(fun(_: &AnyStructAttachment) { n = n + 1 }); n",
        "2: Int",
      ],
      ["ticket.forEachAttachment(fun(each: &AnyStructAttachment) { log(each.getType()) })", "Type<Fee>() | ok"],
      [
        "let both = attach Stamp() to ticket; both.forEachAttachment(fun(each: &AnyStructAttachment) { log(each) })",
        "unsupported",
      ],
      ["ticket.forEachAttachment(fun(_: &AnyStructAttachment) { remove Fee from ticket })", "mutated-during-iteration"],
    ],
    TICKETS,
  );
});

describe("on a resource it moves with its base, and is destroyed first", () => {
  answers(
    [
      ["destroy coin", "Mark.ResourceDestroyed(n: 7) | Coin.ResourceDestroyed(mark: 7) | ok"],
      ["remove Mark from coin; destroy coin", "Mark.ResourceDestroyed(n: 7) | Coin.ResourceDestroyed(mark: nil) | ok"],
      ["let mark = hidden(coin[Mark]!); let moved <- coin; mark.n", "invalidated-reference"],
    ],
    COINS,
  );
});
