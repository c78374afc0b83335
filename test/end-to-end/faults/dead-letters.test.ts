import { DeleteObjectCommand } from "@aws-sdk/client-s3";
import { SendMessageCommand } from "@aws-sdk/client-sqs";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { s3Of, sqsOf } from "../../support/aws.ts";
import { eventually, useDesk } from "../../support/desk.ts";
import { startReceiver } from "../../support/receiver.ts";
import { floodBond, troubles } from "./support.ts";

const { intercept, fail, failOnce, seen } = troubles();
const desk = useDesk(() => ({ intercept, retrySeconds: 0.05 }));
const receiver = await startReceiver();
afterAll(receiver.close);
beforeAll(() => desk.put("/v1/webhooks/desk", { url: receiver.url }));

const uploadOf = (id) => desk.get(`/v1/uploads/${id}`);

async function onlyDeadLetter(trouble) {
  await desk.platform.idle();
  trouble.lift();
  const letters = await desk.all("/v1/dead-letters");
  expect(letters).toHaveLength(1);
  return letters[0];
}

test("a poison message on each queue blocks nothing, backs off, shows in the API and can be discarded", async () => {
  const bond = await floodBond(desk, "beside");
  const queues = ["deliver", "ingest", "refit", "reprice"];
  for (const queue of queues) {
    const message = { QueueUrl: desk.platform.resources.queues[queue], MessageBody: `not JSON, for ${queue}` };
    await sqsOf(desk.platform).send(new SendMessageCommand(message));
  }
  expect((await desk.finished(await bond.report(150))).status).toBe("done");
  await desk.platform.idle();
  expect(receiver.about("beside")).toHaveLength(1);

  const letters = (await desk.all("/v1/dead-letters")).sort((a, b) => a.queue.localeCompare(b.queue));
  expect(letters).toMatchObject(queues.map((queue) => ({ queue, body: `not JSON, for ${queue}` })));
  for (const { id } of letters) await desk.remove(`/v1/dead-letters/${id}`);
  expect(await desk.all("/v1/dead-letters")).toEqual([]);

  const waits = seen
    .flatMap((call) => call.match(/^ingest ChangeMessageVisibility .*"VisibilityTimeout":(\d+)/)?.[1] ?? [])
    .map(Number);
  const isForACrash = (seconds) => seconds > 200 && seconds <= 320;
  expect(waits.filter((seconds) => !isForACrash(seconds))).toEqual([5, 30, 120, 600, 5]);
  expect(waits.filter(isForACrash)).toHaveLength(6);
});

test("a repricing that keeps failing leaves the price stale, and its redrive finishes the upload and alerts", async () => {
  const bond = await floodBond(desk, "redriven");
  const trouble = fail(/^reprice PutItem .*results#bonds\/redriven/);
  const upload = await bond.report(150);
  const { id } = await onlyDeadLetter(trouble);
  expect(await uploadOf(upload)).toMatchObject({ status: "processing", warnings: [expect.stringContaining(id)] });
  expect(await bond.price()).toMatchObject({ status: "clear", stale: true });

  await desk.post(`/v1/dead-letters/${id}/redrive`);
  expect(await desk.finished(upload)).toMatchObject({ status: "done", warnings: [] });
  expect(await bond.price()).toMatchObject({ status: "attached", stale: false });
  await eventually(() => receiver.about("redriven").length > 0);
  expect(await desk.all("/v1/dead-letters")).toEqual([]);
});

test("discarding it ends the upload with a warning, and the daily run sends the alert that was stored", async () => {
  const bond = await floodBond(desk, "discarded");
  const trouble = fail(/^reprice SendMessage .*catdesk-deliver/);
  const upload = await bond.report(150);
  await desk.remove(`/v1/dead-letters/${(await onlyDeadLetter(trouble)).id}`);
  expect(await uploadOf(upload)).toMatchObject({ status: "done", warnings: [expect.stringContaining("discarded")] });
  expect((await bond.price()).stale).toBe(true);

  await desk.platform.invoke("schedule", { task: "daily" });
  await desk.platform.idle();
  expect(await bond.price()).toMatchObject({ status: "attached", stale: false });
  expect(receiver.about("discarded")).toHaveLength(1);
});

test("a file whose reading never ends is rejected with its dead letter named, and a redrive reads it", async () => {
  const bond = await floodBond(desk, "unread");
  const before = await bond.price();
  const trouble = fail(/^ingest PutObject/);
  const upload = await bond.report(150);
  const { id } = await onlyDeadLetter(trouble);
  expect(await uploadOf(upload)).toMatchObject({
    status: "rejected",
    errors: [{ message: expect.stringContaining(id) }],
  });
  expect(await bond.price()).toEqual(before);

  await desk.post(`/v1/dead-letters/${id}/redrive`);
  await desk.platform.idle();
  expect(await uploadOf(upload)).toMatchObject({ status: "done", errors: [], counts: { reports: 1 } });
  expect((await bond.price()).status).toBe("attached");
});

test("a file that joined its dataset before its reader failed for good is repriced without a redrive", async () => {
  const bond = await floodBond(desk, "joined");
  const trouble = fail(/^ingest SendMessage/);
  const upload = await bond.report(150);
  await onlyDeadLetter(trouble);
  expect((await uploadOf(upload)).status).toBe("done");
  expect(await bond.price()).toMatchObject({ status: "attached", stale: false });
});

const discardAll = async () => {
  for (const { id } of await desk.all("/v1/dead-letters")) await desk.remove(`/v1/dead-letters/${id}`);
};

async function reportedBond(id) {
  await discardAll();
  const bond = await floodBond(desk, id);
  await desk.finished(await bond.report(150));
  return bond;
}

test.each([
  ["before", (_bond, letter) => desk.post(`/v1/dead-letters/${letter}/redrive`)],
  ["after", (bond) => desk.remove(`/v1/files/loss-reports/${bond}/ebro.csv`)],
])(
  "a deletion in the bucket that keeps failing is warned of until it is made good, though noting that fails %s its write",
  async (when, mend) => {
    const name = `deleted-${when}`;
    const bond = await reportedBond(name);
    const failed = ({ notices }) => notices.filter(({ code }) => code === "withdrawal-failed");
    const trouble = fail(/^ingest PutItem .*sources#loss-reports/);
    const noting = failOnce(/^dead-letter PutItem .*backlogs/, when);
    const object = { Bucket: desk.platform.resources.buckets.uploads, Key: `loss-reports/${name}/ebro.csv` };
    await s3Of(desk.platform).send(new DeleteObjectCommand(object));
    await noting.met();
    const { id } = await onlyDeadLetter(trouble);
    const warned = [{ level: "warning", message: expect.stringMatching(`"ebro.csv".*${id}`) }];
    expect(await bond.price()).toMatchObject({ status: "attached" });
    expect(failed(await bond.price())).toMatchObject(warned);
    expect((await desk.all("/v1/prices")).flatMap(failed)).toMatchObject(warned);

    const clearing = failOnce(/^ingest PutItem .*backlogs/, "before");
    await mend(name, id);
    await desk.platform.idle();
    clearing.lift();
    expect(await bond.price()).toMatchObject({ status: "clear", stale: false });
    expect(failed(await bond.price())).toEqual([]);
  },
);

test("a withdrawal through the API whose notification keeps failing is repriced without a redrive", async () => {
  const bond = await reportedBond("withdrawn");
  const trouble = fail(/^ingest SendMessage/);
  await desk.remove("/v1/files/loss-reports/withdrawn/ebro.csv");
  await onlyDeadLetter(trouble);
  expect(await bond.price()).toMatchObject({ status: "clear", stale: false });
});
