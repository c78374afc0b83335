import { beforeAll, beforeEach, expect, test } from "@jest/globals";
import { probePlatforms } from "./support.ts";

const { start } = probePlatforms();
const hooks = { intercept: (_call) => undefined, disturb: (_message) => undefined };
let platform: Awaited<ReturnType<typeof start>>;

beforeAll(async () => {
  platform = await start({
    profile: "small",
    checkPolicies: true,
    intercept: (call) => hooks.intercept(call),
    disturb: (message) => hooks.disturb(message),
  });
  await platform.idle();
});
beforeEach(() => {
  hooks.intercept = hooks.disturb = () => undefined;
});

test("a call outside the function's policy is denied and listed, a presigned one too", async () => {
  await expect(platform.invoke("read", ["note", "forbidden", 1])).rejects.toThrow("dynamodb:PutItem");
  await expect(platform.invoke("write", ["describe", "a/b/c"])).rejects.toThrow("s3:GetObject");
  await expect(platform.invoke("write", ["notes", "secrets"])).rejects.toThrow("dynamodb:Query");
  const putAs = async (name) =>
    (await fetch(await platform.invoke(name, ["presign", "a/b/ñ"]), { method: "PUT" })).status;
  expect([await putAs("ingest"), await putAs("write")]).toEqual([403, 200]);
  await platform.idle();

  expect(await platform.notes("forbidden")).toEqual([]);
  expect(platform.violations).toMatchObject([
    { function: "read", service: "dynamodb", action: "PutItem" },
    { function: "write", service: "s3", action: "GetObject" },
    { function: "write", service: "dynamodb", action: "Query", partitions: ["secrets"] },
    { function: "ingest", service: "s3", action: "PutObject", resources: ["arn:aws:s3:::catdesk-uploads/a/b/ñ"] },
  ]);
});

test.each([
  ["before", []],
  ["after", [1]],
])("a call can fail %s it takes effect, and the SDK does not retry it", async (fault, stored) => {
  const seen = [];
  hooks.intercept = (call) => (call.function === "deliver" && seen.push(call.action) ? fault : undefined);
  await expect(platform.invoke("deliver", ["note", fault, 1])).rejects.toThrow(`Failed ${fault}`);
  expect(seen).toEqual(["PutItem"]);
  expect(await platform.notes(fault)).toEqual(stored);
});

test.each([
  ["duplicate", [1, 1]],
  ["postpone", [1]],
])("a message told to %s is disturbed once and not lost", async (fate, stored) => {
  const seen = [];
  hooks.disturb = ({ queue }) => seen.push(queue) && fate;
  await platform.send("deliver", ["note", fate, 1]);
  await platform.idle();
  expect(seen).toEqual(["deliver"]);
  expect(await platform.notes(fate)).toEqual(stored);
});

test("a new account's eleventh run is throttled: a request is refused, and a message waits its turn", async () => {
  await platform.send("deliver", ["note", "throttled", 1], 1);
  const runs = await Promise.allSettled(
    Array.from({ length: 11 }, () => platform.invoke("read", ["sleep", 1500])).concat(
      fetch(`${platform.url}/v1/health`).then(({ status }) => status),
    ),
  );
  expect(runs.filter(({ reason }) => reason?.name === "Throttled")).toHaveLength(1);
  expect(runs.at(-1).value).toBe(503);
  await platform.idle();
  expect([await platform.notes("throttled"), await platform.notes("dead")]).toEqual([[1], []]);
  expect(platform.usage().mostAtOnce).toBe(10);
});

test("a function's buffers count towards a new account's 512 MB", async () => {
  await expect(platform.invoke("compute", ["hold", 500])).rejects.toThrow(/held \d+ MB, and has 512/);
  expect(await platform.invoke("compute", ["hold", 300])).toBe(300 * 2 ** 20);
});

test("the handlers' clock can be fixed or shifted, and their calls still work", async () => {
  platform.setClock({ fixed: Date.UTC(2011, 2, 11) });
  expect(await platform.invoke("write", ["time"])).toEqual([Date.UTC(2011, 2, 11), "2011-03-11T00:00:00.000Z"]);
  expect(await platform.notes("nothing")).toEqual([]);

  platform.setClock({ shift: 1e9 });
  const before = Date.now();
  const [shifted] = await platform.invoke("write", ["time"]);
  expect(shifted - 1e9).toBeGreaterThanOrEqual(before);
  expect(shifted - 1e9).toBeLessThanOrEqual(Date.now());
});

test("a reset drops what is stored or queued, and opens again under new conditions", async () => {
  const upload = async () => {
    await fetch(await platform.invoke("write", ["presign", "a/b/c"]), { method: "PUT" });
    await platform.idle();
  };
  await upload();
  await platform.send("deliver", ["note", "later", 1], 900);
  platform.setClock({ fixed: 0 });
  hooks.intercept = () => "before";

  await platform.reset();
  await platform.idle();
  expect(await platform.skipDelays()).toBe(0);
  expect(await platform.notes("s3")).toEqual([]);
  await expect(platform.invoke("ingest", ["describe", "a/b/c"])).rejects.toThrow("does not exist");
  expect((await platform.invoke("write", ["time"]))[0]).toBeGreaterThan(0);
  expect(await platform.notes("schedule")).toEqual([["schedule", "sweep", null]]);
  await upload();
  expect(await platform.notes("s3")).toHaveLength(1);
});
