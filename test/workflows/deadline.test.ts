import { expect, test } from "@jest/globals";
import { inTime, withinTime } from "../../shared/workflows/support/deadline.ts";

/** The function's time, of which 2 s are kept for the refusal. */
const [SHORT, LONG] = [2050, 600_000];
const refusal = { status: 422, message: expect.stringMatching(/within the 30 seconds.*Ask for less/) };

function forever() {
  for (;;);
}

test("a model that never ends is stopped, and its request is refused", async () => {
  await expect(withinTime(SHORT, async () => inTime(forever))).rejects.toMatchObject(refusal);
});

test("so is a wait that never ends", async () => {
  await expect(withinTime(SHORT, () => new Promise(() => undefined))).rejects.toMatchObject(refusal);
});

test("a model that ends in time gives its answer, or its own error", async () => {
  expect(await withinTime(LONG, async () => inTime(() => 7))).toBe(7);
  const failing = () => JSON.parse("{");
  await expect(withinTime(LONG, async () => inTime(failing))).rejects.toMatchObject({ name: "SyntaxError" });
});

test("work in the background has no deadline", () => {
  expect(inTime(() => 7)).toBe(7);
});
