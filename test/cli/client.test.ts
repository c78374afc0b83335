import { createServer } from "node:http";
import { afterAll, beforeEach, expect, test } from "@jest/globals";
import { close, listen } from "../../infra/local/loopback.ts";
import { useTerminal } from "./support.ts";

// A stand-in for the API, for what a healthy platform never does.
let requests = [];
let answer = (_url, _method) => [500];
const server = createServer((request, response) => {
  requests.push(`${request.method} ${request.url}`);
  const [status, body = "", headers = {}] = answer(new URL(request.url, url), request.method);
  response.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
});
const url = await listen(server);
afterAll(() => close(server));
beforeEach(() => {
  requests = [];
});

const { run, json, succeed, write } = useTerminal({ CATDESK_URL: `${url}/`, CATDESK_API_KEY: "a-key" });

test("a list follows every page, empty ones too, and waits out throttling", async () => {
  const pages = {
    null: { items: [{ id: 1 }], next: "a+b" },
    "a+b": { items: [], next: "c" },
    c: { items: [{ id: 2 }], next: null },
  };
  answer = ({ searchParams }) => (requests.length === 2 ? [429] : [200, pages[searchParams.get("cursor")]]);
  expect(await json("alerts")).toEqual([{ id: 1 }, { id: 2 }]);
  expect(await json("alerts --limit 1")).toEqual([{ id: 1 }]);
});

test.each([
  ["a redirect", [307, "", { location: `${url}/elsewhere` }]],
  ["a web page", [200, "<html>"]],
])("%s is a failure, and leads to no other request", async (_, reply) => {
  answer = () => reply;
  expect(await run("prices")).toMatchObject({ status: 1, stderr: expect.stringContaining("Check --url") });
  expect(requests).toHaveLength(1);
});

test("dead letters are listed, and all are redriven", async () => {
  const letter = (id) => ({ id, queue: "reprice", sentAt: "2026-01-01T00:00:00.000Z", body: "{}" });
  answer = (_, method) => (method === "GET" ? [200, { items: ["d1", "d2"].map(letter), next: null }] : [204]);
  expect(await succeed("dead-letters")).toMatch(/^d2 +reprice +2026-01-01 00:00 +\{\}$/m);
  await succeed("dead-letters redrive --all");
  expect(requests.slice(-2)).toEqual(["POST /v1/dead-letters/d1/redrive", "POST /v1/dead-letters/d2/redrive"]);
});

test("an upload that never ends is given up, with a word on where to look", async () => {
  const stuck = { status: "processing", filename: "a.csv", progress: { recomputed: 3, stepsLeft: 1 } };
  answer = (_, method) => [200, method === "POST" ? { id: "u", url: `${url}/bucket`, headers: {} } : stuck];
  write({ "a.csv": "event,occurred,date,reported" });
  expect(await run("upload a.csv --target floods --timeout 1")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a\.csv \(3 documents recomputed so far\).*dead-letters/s),
  });
});

test("a line break in a name that the API's refusal quotes starts no line", async () => {
  answer = () => [409, { detail: 'It is used by "a\nb".' }];
  expect(await run("delete bonds/a")).toMatchObject({ status: 2, stderr: 'It is used by "a\\u000ab".\n' });
});
