import { expect, test } from "@jest/globals";
import { Session } from "../../src/index.ts";

const SETUP = `
resource Coin { var n: Int; init() { self.n = 1 }; fun set(_ n: Int) { self.n = n } }
struct Box { var rows: [[Int]]; init() { self.rows = [[1]] }; fun reset() { self.rows = [] } }
let coins <- [<-create Coin()]
let first = [&coins[0] as &Coin]
let box = Box()
let boxes = {1: Box(), 2: Box()}
let builder = StringBuilder()`;

const STATE = "[first[0].n, coins.length, box, boxes, builder.toString()] as [AnyStruct]";

test.each([
  "first[0].set(2)",
  "destroy coins.removeFirst()",
  "coins.append(<-coins.removeFirst())",
  "box.rows[0].append(2)",
  "box.reset()",
  "boxes.remove(key: 1); boxes[1] = box",
  'builder.append("a")',
  'for key in boxes { panic("in a loop") }',
])("a failed input leaves no trace of %s", (change) => {
  const session = new Session();
  session.evaluate(SETUP);
  const { result } = session.evaluate(STATE);
  expect(session.evaluate(`${change}\n1 / 0`).outcome).toBe("runtime-error");
  expect(session.evaluate(STATE)).toMatchObject({ outcome: "ok", result });
  expect(session.evaluate("boxes[3] = box").outcome).toBe("ok");
});
