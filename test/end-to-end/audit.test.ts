import { DeleteObjectCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { s3Of } from "../support/aws.ts";
import { bondOn, daysFromNow, floodIndex, lossReport } from "../support/book.ts";
import { clientOf, eventually, useDesk } from "../support/desk.ts";
import { startReceiver } from "../support/receiver.ts";
import { troubles } from "./faults/support.ts";

const trouble = troubles();
const desk = useDesk(() => ({ intercept: trouble.intercept }));
const receiver = await startReceiver(({ path }) => (path === "/gone" ? 410 : 204));
afterAll(receiver.close);
const users = {};
const trail = async (query) => (await desk.get(`/v1/audit?${query}`)).items.reverse();
const brief = async (subject) =>
  (await trail(`subject=${subject}`)).map(({ version, action, by }) => `${version} ${action} ${by.name ?? by.type}`);

beforeAll(async () => {
  for (const name of ["ana", "ben"]) {
    const { id, key } = await desk.post("/v1/keys", { name, scope: "write" });
    const client = clientOf({ ...desk.platform, apiKey: key });
    const on = (headers, method, path, body) => client.call(method, `/v1/${path}`, body, key, headers);
    users[name] = { id, ...client, on };
  }
  await desk.apply({ "indexes/floods": floodIndex });
});

describe("the trail", () => {
  test("names the key, the version and the fields of each change to a document, and of nothing else", async () => {
    const { ana, ben } = users;
    await ana.put("/v1/bonds/a", bondOn("floods"));
    await ben.put("/v1/bonds/a", bondOn("floods"));
    await ben.call("PUT", "/v1/bonds/a", bondOn("absent"));
    const { updatedAt } = await ben.put("/v1/bonds/a", bondOn("floods", { attachment: 90 }, { name: "A" }));
    await ana.remove("/v1/bonds/a");
    await ana.put("/v1/bonds/ab", bondOn("floods"));
    expect(await brief("bonds/a")).toEqual(["1 create ana", "2 edit ben", "3 delete ana"]);
    expect(await trail(`by=${ben.id}`)).toEqual([
      {
        id: expect.any(String),
        at: updatedAt,
        by: { type: "key", id: ben.id, name: "ben", address: "127.0.0.1" },
        action: "edit",
        subject: "bonds/a",
        version: 2,
        fields: [
          { field: "trigger.attachment", from: "100", to: "90" },
          { field: "name", to: '"A"' },
        ],
      },
    ]);
    expect(await trail(`since=${updatedAt}&until=${updatedAt}`)).toMatchObject([{ action: "edit" }]);
  });

  test("leads from an alert to the key that sent its report, and to the key that withdrew it", async () => {
    const { id, sha256 } = await users.ana.upload(
      "loss-reports",
      "floods",
      "ebro.csv",
      lossReport(["Ebro", 30, 9, 150]),
    );
    const [{ data }] = await desk.all("/v1/alerts");
    expect(await trail(`subject=${data.cause.source}`)).toMatchObject([
      {
        version: data.cause.version,
        by: { name: "ana", principal: "000000000000" },
        filename: "ebro.csv",
        upload: id,
        sha256,
      },
    ]);

    // The bucket's notification is acted on before the request gets any further.
    const held = trouble.hold(/^write PutItem .*sources#loss-reports/);
    const withdrawing = users.ben.remove("/v1/files/loss-reports/floods/ebro.csv");
    await eventually(async () => (await brief("loss-reports")).length === 2);
    held.lift();
    await withdrawing;
    expect(await brief("loss-reports")).toEqual(["1 upload ana", "2 withdraw ben"]);
  });

  test("names S3's principal for a file written or deleted in the bucket, and leaves out a rejected one", async () => {
    const at = { Bucket: desk.platform.resources.buckets.uploads, Key: "loss-reports/direct/a.csv" };
    const bodies = [lossReport(["Ebro", 30, 9, 1]), "no report"];
    for (const command of [
      ...bodies.map((Body) => new PutObjectCommand({ ...at, Body })),
      new DeleteObjectCommand(at),
    ]) {
      await s3Of(desk.platform).send(command);
      await desk.platform.idle();
    }
    const by = { type: "s3", id: "000000000000", address: "127.0.0.1" };
    expect(await trail("subject=loss-reports/direct")).toMatchObject([
      { action: "upload", by },
      { action: "withdraw", by },
    ]);
  });

  test("has keys, webhooks and replays, and comes whole in pages", async () => {
    await users.ana.put("/v1/webhooks/w", { url: receiver.url, bonds: ["none"] });
    await users.ben.post("/v1/webhooks/w/rotate");
    await users.ana.remove("/v1/webhooks/w");
    const [alert] = await desk.all("/v1/alerts");
    await users.ben.put("/v1/webhooks/w", { url: receiver.url, bonds: ["none"] });
    await users.ben.post(`/v1/alerts/${alert.id}/replay`, { webhook: "w" });
    expect(await brief("webhooks")).toEqual(["1 create ana", "2 rotate ben", "3 delete ana", "4 create ben"]);
    expect(await trail("subject=alerts")).toMatchObject([{ action: "replay", subject: `alerts/${alert.id}` }]);
    expect((await trail("subject=keys")).map(({ by }) => by.name ?? by.id)).toEqual([
      "first-key",
      "first key",
      "first key",
    ]);

    const paged = [];
    for (let page = { next: "" }; page.next !== null; paged.push(...page.items)) {
      page = await desk.get(`/v1/audit?by=ana&limit=2${page.next && `&cursor=${page.next}`}`);
    }
    expect(paged).toEqual((await desk.all("/v1/audit")).filter(({ by }) => by.name === "ana"));
  });

  test.each(["webhooks", "audit"])("has a 410's disabling once, though its write to %s failed", async (partition) => {
    const id = `gone-${partition}`;
    await desk.put(`/v1/webhooks/${id}`, { url: `${receiver.url}/gone`, bonds: ["none"] });
    const failing = trouble.fail(new RegExp(`^deliver PutItem .*"pk":\\{"S":"${partition}"\\}.*disable`));
    await desk.post(`/v1/alerts/${(await desk.all("/v1/alerts"))[0].id}/replay`, { webhook: id });
    await failing.met();
    failing.lift();
    await desk.platform.idle();
    await desk.platform.invoke("schedule", { task: "sweep" });
    expect(await brief(`webhooks/${id}`)).toEqual(["1 create first key", "2 disable platform"]);
  });

  test("gets a change whose writer died, from the next writer or from the sweep", async () => {
    const { id } = await desk.post("/v1/keys", { name: "brief", scope: "read" });
    const failing = trouble.fail(/^write PutItem .*"pk":\{"S":"audit"\}.*(bonds\/orphan|revoke)/);
    expect((await users.ana.call("PUT", "/v1/bonds/orphan", bondOn("floods"))).status).toBe(500);
    expect((await desk.call("DELETE", `/v1/keys/${id}`)).status).toBe(500);
    failing.lift();
    await users.ben.remove("/v1/bonds/orphan");
    expect(await brief("bonds/orphan")).toEqual(["1 create ana", "2 delete ben"]);
    await desk.platform.invoke("schedule", { task: "sweep" });
    expect((await trail(`subject=keys/${id}`)).map(({ action }) => action)).toEqual(["create", "revoke"]);
  });
});

describe.each([
  ["curves/EUR", (n) => ({ rates: [{ tenor: 1, rate: n / 100 }] })],
  ["webhooks/guarded", (n) => ({ url: receiver.url, bonds: [`b${n}`] })],
])("the ETag of %s", (path, content) => {
  const put = (user, headers, n) => users[user].on(headers, "PUT", path, content(n));
  const etag = async () => (await users.ana.on({}, "GET", path)).headers.get("etag");

  test("lets it be created only once", async () => {
    expect((await put("ana", { "if-match": "*" }, 1)).status).toBe(412);
    expect((await put("ana", { "if-none-match": "*" }, 1)).headers.get("etag")).toBe('"1"');
    expect(await put("ben", { "if-none-match": "*" }, 1)).toMatchObject({ status: 412, body: { version: 1 } });
  });

  test("lets one of several editors through, whose request alone may be repeated", async () => {
    const read = { "if-match": await etag() };
    const answers = await Promise.all([2, 3, 4, 5].map((n) => put("ana", read, n)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412]);
    const won = 2 + answers.findIndex(({ status }) => status === 200);
    expect(await desk.get(`/v1/${path}`)).toMatchObject({ ...content(won), version: 2 });
    expect([(await put("ana", read, won)).status, (await put("ben", read, won)).status]).toEqual([200, 412]);
  });

  test("is matched strongly and in lists, guards a deletion, and is never used again", async () => {
    expect((await put("ana", { "if-match": 'W/"2"' }, 6)).status).toBe(412);
    expect((await put("ana", { "if-match": "2" }, 6)).body.detail).toMatch(/^If-Match: .*quotes included/);
    expect((await put("ana", { "if-match": '"1", "2"' }, 6)).status).toBe(200);
    expect((await users.ben.on({ "if-match": '"2"' }, "DELETE", path)).status).toBe(412);
    expect((await users.ben.on({ "if-match": '"3"' }, "DELETE", path)).status).toBe(204);
    await put("ben", {}, 1);
    expect(await etag()).toBe('"5"');
  });
});

describe("a document's GET", () => {
  const unless = (tag, path, key) => desk.call("GET", `/v1/${path}`, undefined, key, { "if-none-match": tag });
  const etagOf = async (path, key) => (await desk.call("GET", `/v1/${path}`, undefined, key)).headers.get("etag");

  test.each(["curves/EUR", "webhooks/guarded", "indexes/floods"])("of %s is 304 to one who holds it", async (path) => {
    await desk.platform.idle();
    const etag = await etagOf(path);
    for (const tag of [etag, `W/${etag}`, `"0", ${etag}`, "*"]) {
      const { status, body, headers } = await unless(tag, path);
      expect([status, body, headers.get("etag")]).toEqual([304, "", etag]);
    }
    for (const tag of ['"0"', "no tag"]) expect((await unless(tag, path)).status).toBe(200);
    expect((await unless("*", `${path}X`)).status).toBe(404);
  });

  test("is sent again when more than its version changes, though its ETag still lets an edit through", async () => {
    await desk.apply({ "indexes/tagged": floodIndex });
    const etag = await etagOf("indexes/tagged");
    await desk.upload("loss-reports", "tagged", "ebro.csv", lossReport(["Ebro", 30, 9, 5]));
    for (const tag of [etag, '"1"']) {
      expect(await unless(tag, "indexes/tagged")).toMatchObject({ status: 200, body: { version: 1, events: [{}] } });
    }
    const edit = (user, unit) => users[user].on({ "if-match": etag }, "PUT", "indexes/tagged", { ...floodIndex, unit });
    expect([(await edit("ana", "million")).status, (await edit("ben", "billion")).status]).toEqual([200, 412]);
  });

  test("gives a webhook's whole address to one who holds it cut short", async () => {
    await desk.put("/v1/webhooks/hidden", { url: `${receiver.url}/token`, bonds: ["none"] });
    const { key } = await desk.post("/v1/keys", { name: "viewer", scope: "read" });
    const etag = await etagOf("webhooks/hidden", key);
    expect((await unless(etag, "webhooks/hidden", key)).status).toBe(304);
    expect((await unless(etag, "webhooks/hidden")).body.url).toBe(`${receiver.url}/token`);
  });
});

describe("an import", () => {
  const HEADER = "Name,Ccy,Held,Maturity,Spread,EL,Peril";
  async function send(user, headers, name, spread = "7%") {
    const file = btoa(`${HEADER}\n${name},USD,2m,${daysFromNow(700)},${spread},2%,US wind`);
    return (await users[user].on(headers, "POST", "portfolios/fund/import", { file })).status;
  }
  const [isNew, first] = [{ "if-none-match": "*" }, { "if-match": '"1"' }];

  test("stores nothing unless its portfolio is as expected", async () => {
    expect(await send("ana", first, "Gale")).toBe(412);
    expect(await send("ana", isNew, "Gale")).toBe(200);
    expect([await send("ana", isNew, "Gale"), await send("ben", isNew, "Gale")]).toEqual([200, 412]);
    expect([await send("ana", isNew, "Gust"), await send("ana", { "if-match": '"2"' }, "Gust")]).toEqual([412, 412]);
    expect((await desk.call("GET", "/v1/bonds/gust")).status).toBe(404);
  });

  test("may be sent again if it was cut short or its answer was lost, but another sheet may not", async () => {
    const read = { "if-match": (await desk.call("GET", "/v1/portfolios/fund")).headers.get("etag") };
    trouble.failOnce(/^write PutItem .*"pk":\{"S":"sources#portfolios"/, "before");
    for (const status of [500, 200, 200]) expect(await send("ana", read, "Gust")).toBe(status);
    expect([await send("ben", read, "Gust"), await send("ana", read, "Gust", "8%")]).toEqual([412, 412]);
    expect([await brief("portfolios/fund"), await brief("bonds/gust")]).toEqual([
      ["1 create ana", "2 edit ana"],
      ["1 create ana"],
    ]);
  });

  test("has its conditions in the OpenAPI document, as a GET has its 304", async () => {
    const { paths } = await desk.get("/v1/openapi.json");
    const headersOf = ({ parameters }) => parameters.filter((each) => each.in === "header").map(({ name }) => name);
    const [{ post }, { get }] = [paths["/v1/portfolios/{id}/import"], paths["/v1/bonds/{id}"]];
    expect([headersOf(post), headersOf(get)]).toEqual([["If-Match", "If-None-Match"], ["If-None-Match"]]);
    expect(get.responses).toHaveProperty("304");
  });
});
