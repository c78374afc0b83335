// A clean run of each step lists its calls. Then many lanes, each with documents of its own, take the step side by
// side, and in each a different one of those calls fails.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { bondOn, daysFromNow, lossReport } from "../../support/book.ts";
import { useDesk } from "../../support/desk.ts";
import { startReceiver } from "../../support/receiver.ts";
import { deliveredAlerts, persistent, textOf } from "./support.ts";

const CLEAN = "lane-00";
const LANE = /lane-\d\d/g;
/** Ids that the platform makes up: of uploads, alerts, changes, tasks, notes, blobs and secrets. */
const MADE_UP = /(?:up|msg|chg)_\w{25}|[\da-f]{8}-[\da-f-]{27}|[\da-f]{64}|[\da-f]{32}/g;
const lanes = Array.from({ length: 99 }, (_, n) => `lane-${String(n + 1).padStart(2, "0")}`);

let judge = (_call) => undefined;
let requests: Promise<unknown> | undefined;
let maySweep = false;
const desk = useDesk(() => ({
  clock: { fixed: Date.now() },
  async intercept(call) {
    // The minute's sweep would follow up the notes of earlier faults, and its jobs would pass for the step's own calls.
    if (call.function === "schedule") return maySweep ? undefined : "before";
    // A withdrawal's notification races its request, and the calls to be made would depend on the winner.
    if (call.function === "ingest") await requests;
    return judge(call);
  },
}));
const client = persistent(desk);
const receiver = await startReceiver();
afterAll(receiver.close);
beforeAll(() => desk.put("/v1/webhooks/desk", { url: receiver.url }));

async function take(step, inLanes) {
  requests = Promise.all(inLanes.map(step));
  await requests;
  await desk.platform.idle();
}

const owners = new Map();

/** The lane that a call works for, known by its name or by an id first seen beside that name. */
function laneOf(text) {
  const ids = text.match(MADE_UP) ?? [];
  const lane = text.match(LANE)?.[0] ?? ids.map((id) => owners.get(id)).find(Boolean);
  // A result may name a blob that all lanes share.
  const own = ids.filter((id) => id.length < 64 || text.startsWith("arn:aws:s3"));
  for (const id of own) if (lane && !owners.has(id)) owners.set(id, lane);
  return lane;
}

/** Gives a function that names each call alike in every lane: `reprice PutItem results#bonds/ 2` is the second such. */
function namer() {
  const counts = new Map();
  return (call) => {
    const text = textOf(call);
    const lane = laneOf(text);
    const target = text.match(/":?pk":\{"S":"([^"]+)/)?.[1] ?? call.resources[0].split(":").at(-1);
    const kind = `${call.function} ${call.action} ${target.replace(LANE, "").replace(MADE_UP, "")}`;
    if (!lane) return { name: kind };
    counts.set(lane + kind, (counts.get(lane + kind) ?? 0) + 1);
    return { lane, name: `${kind} ${counts.get(lane + kind)}` };
  };
}

/** Every way for one of the step's calls to fail. A read has no effect, so it fails only before. */
async function faultsOf(step) {
  const nameOf = namer();
  const faults = new Map();
  judge = (call) => {
    const { name, lane } = nameOf(call);
    const timings = /^(Get|BatchGet|Query)/.test(call.action) ? ["before"] : ["before", "after"];
    for (const when of timings) faults.set(name + when, { name, when, isShared: !lane });
  };
  await take(step, [CLEAN]);
  return [...faults.values()];
}

/** Takes the step in every lane, and gives the faults that found no call. One that works for no lane hits any. */
async function inject(step, faults, inLanes = lanes) {
  const nameOf = namer();
  const waiting = new Set(faults.map((fault, at) => ({ ...fault, lane: inLanes[at] })));
  judge = (call) => {
    const { name, lane } = nameOf(call);
    const fault = [...waiting].find((each) => each.name === name && (!lane || each.lane === lane));
    waiting.delete(fault);
    return fault?.when;
  };
  await take(step, inLanes);
  judge = () => undefined;
  return [...waiting].map(({ name }) => name);
}

const uploads = new Map();
/** Quick to price, and with the lane's name in each blob that it makes. */
const indexOf = (name) => ({
  currency: "EUR",
  classes: [{ name, occurrence: { type: "poisson", rate: 0.3 }, severity: { type: "constant", value: 40 } }],
});

async function upload(lane) {
  uploads.set(lane, await client.send("loss-reports", lane, `${lane}.csv`, lossReport([lane, 30, 9, 150, 150])));
}

/** Checks that each lane's subject has each version in the trail once, by the key that made it, and gives the actions. */
async function trailOf(kind, inLanes = lanes) {
  maySweep = true;
  await desk.platform.invoke("schedule", { task: "sweep" });
  maySweep = false;
  await desk.platform.idle();
  const trail = (await desk.all("/v1/audit")).reverse();
  return [CLEAN, ...inLanes].map((lane) => {
    const own = trail.filter(({ subject }) => subject === `${kind}/${lane}`);
    expect(own.map(({ version, by }) => [lane, version, by.name])).toEqual(
      own.map((_, at) => [lane, at + 1, "first key"]),
    );
    return own.map(({ action }) => action).join();
  });
}

test.each([
  ["storing an index", (lane) => client.put(`indexes/${lane}`, indexOf(lane)), [], "indexes", "create"],
  ["storing a bond", (lane) => client.put(`bonds/${lane}`, bondOn(lane)), [], "bonds", "create"],
  ["an upload", upload, ["bond.attached"], "loss-reports", "upload"],
  [
    "a withdrawal",
    (lane) => client.remove(`files/loss-reports/${lane}/${lane}.csv`),
    ["bond.attached", "bond.reverted"],
    "loss-reports",
    "upload,withdraw",
  ],
])(
  "%s ends as in a clean run, whichever call fails before or after it takes effect",
  async (_name, step, alerts, kind, actions) => {
    const faults = await faultsOf(step);
    expect(faults.length).toBeGreaterThan(15);
    expect(faults.length).toBeLessThanOrEqual(lanes.length);
    const missed = await inject(step, faults);
    // Whether a blob is read depends on what the thread has cached.
    expect(missed.filter((name) => !name.includes("GetObject catdesk-data"))).toEqual([]);

    const indexes = (await desk.all("/v1/indexes")).map(({ state, stale }) => [state, stale]);
    expect(indexes).toEqual([CLEAN, ...lanes].map(() => ["ready", false]));
    const figures = ({ price, status, state, stale }) => ({ price, status, state, stale });
    const [clean, ...book] = (await desk.all("/v1/prices")).map(figures);
    if (clean) expect(clean).toMatchObject({ price: expect.any(Number), stale: false });
    expect(book).toEqual(clean ? lanes.map(() => clean) : []);

    const statuses = new Map((await desk.all("/v1/uploads")).map(({ id, status }) => [id, status]));
    for (const id of uploads.values()) expect(statuses.get(id)).toBe("done");
    const alertsAbout = await deliveredAlerts(desk, receiver);
    for (const lane of [CLEAN, ...lanes]) expect([lane, alertsAbout(lane)]).toEqual([lane, alerts]);
    expect(await desk.all("/v1/dead-letters")).toEqual([]);
    // In one lane the client sends its bytes again, having lost the bucket's answer, and that is a second change.
    expect([[], [`upload,${actions}`]]).toContainEqual((await trailOf(kind)).filter((own) => own !== actions));
  },
  300_000,
);

const marked = lanes.slice(0, 35);
const sendSheet = (lane) => client.send("marks", lane, `${lane}.csv`, `Bond,Date,Price\n${lane},${daysFromNow(-1)},80`);

test.each([
  ["a broker's sheet", sendSheet, 80],
  ["its withdrawal", (lane) => client.remove(`files/marks/${lane}/${lane}.csv`), undefined],
])(
  "%s reaches its bond, whichever call fails",
  async (_name, step, mark) => {
    // The first cases have tried the calls that any file makes, and those of a reprice.
    const isOwn = ({ name }) =>
      /bond-marks|sheet-keys|sources#(marks|bonds)|SendMessage/.test(name) && !name.startsWith("reprice");
    const faults = (await faultsOf(step)).filter(isOwn);
    expect(faults.length).toBeGreaterThan(10);
    expect(faults.length).toBeLessThanOrEqual(marked.length);
    // The read of the book names no lane. Its fault could end another lane's withdrawal before that met its own.
    const [shared, own] = [true, false].map((wanted) => faults.filter(({ isShared }) => isShared === wanted));
    expect(await inject(step, own, marked.slice(0, own.length))).toEqual([]);
    expect(await inject(step, shared, marked.slice(own.length))).toEqual([]);
    const book = (await desk.all("/v1/prices")).slice(0, marked.length + 1);
    expect(book.map((line) => [line.bond, line.mark?.price, line.stale])).toEqual(
      [CLEAN, ...marked].map((lane) => [lane, mark, false]),
    );
    expect((await desk.all("/v1/uploads")).filter(({ status }) => status === "processing")).toEqual([]);
    expect(await desk.all("/v1/dead-letters")).toEqual([]);
  },
  300_000,
);

const few = lanes.slice(0, 20);
const subscriptionOf = (lane) => ({ url: receiver.url, bonds: [lane] });

test.each([
  ["storing a webhook", (lane) => client.put(`webhooks/${lane}`, subscriptionOf(lane)), "create"],
  ["deleting one", (lane) => client.remove(`webhooks/${lane}`), "create,delete"],
])("%s is in the trail once, whichever call fails", async (_name, step, actions) => {
  const faults = await faultsOf(step);
  expect(faults.length).toBeGreaterThan(8);
  expect(faults.length).toBeLessThanOrEqual(few.length);
  expect(await inject(step, faults, few)).toEqual([]);
  expect(new Set(await trailOf("webhooks", few))).toEqual(new Set([actions]));
  expect(await desk.all("/v1/webhooks")).toHaveLength(actions === "create" ? few.length + 2 : 1);
});
