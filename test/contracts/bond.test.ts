import { expect, test } from "@jest/globals";
import { bondCover, payoutsSoFar, triggerStatus } from "../../shared/contracts/bond.ts";
import { instantOf } from "../../shared/time.ts";

const cover = (trigger) =>
  bondCover({ face: 100, riskStart: "2026-01-01", riskEnd: "2027-12-31", maturity: "2027-12-31", trigger });
function status(trigger, figures) {
  const events = Object.entries(figures).map(([date, reported]) => ({ occurred: instantOf(date), reported }));
  const { extends: _, ...standing } = triggerStatus(cover({ type: "index", ...trigger }), events);
  return standing;
}

test.each([
  ["aggregate", 420, 0.8],
  ["largest-event", 180, 0.2],
  ["first-event", 140, 0.1],
  ["annual-aggregate", 240, 0.35 + 0.2],
])("the %s basis reads the index from the events of the risk period", (basis, index, lost) => {
  const figures = { "2025-12-31T23:59": 900, "2026-12-31T23:59": 100, "2026-01-01": 140, "2027-01-01": 180 };
  const answer = status({ attachment: 100, exhaustion: 500, basis }, { ...figures, "2028-01-01": 900 });
  expect(answer).toEqual({ status: "attached", index, lost: expect.closeTo(lost, 12) });
});

test("the last day of the risk period counts whole", () => {
  expect(status({ attachment: 100 }, { "2027-12-31T23:59:59": 150 }).lost).toBe(0.5);
});

test("an index equal to the attachment is clear, though its sum rounds above it", () => {
  expect(status({ attachment: 0.3 }, { "2026-02-01": 0.1, "2026-03-01": 0.2 }).status).toBe("clear");
});

test("an index equal to the exhaustion exhausts, though its sum rounds below it", () => {
  const answer = status({ attachment: 0.5, exhaustion: 0.8 }, { "2026-02-01": 0.1, "2026-03-01": 0.7 });
  expect(answer).toMatchObject({ status: "exhausted", lost: 1 });
});

test("one dollar above an attachment of forty billion attaches", () => {
  expect(status({ attachment: 4e10 }, { "2026-02-01": 4e10 + 1 }).status).toBe("attached");
});

test("a binary bond is lost once the divided index reaches the attachment", () => {
  const binary = { attachment: 30, payout: "binary", divisor: 1e8 };
  expect(status(binary, { "2026-02-01": 3e9 })).toEqual({ status: "exhausted", index: 30, lost: 1 });
  expect(status(binary, { "2026-02-01": 3e9 - 1 }).status).toBe("clear");
});

test.each([
  [0, "clear"],
  [0.3, "attached"],
  [0.7 + 0.1 + 0.2, "exhausted"],
])("a parametric bond that has paid %d is %s", (paid, wanted) => {
  const parametric = cover({ type: "parametric" });
  expect(triggerStatus(parametric, payoutsSoFar(parametric.start, paid)).status).toBe(wanted);
});
