import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect } from "@jest/globals";

const { borrowPlatform } = await importOnce(import.meta.resolve("./platforms.js"));
export const { checkAgainstOpenApi, checkWebhookBody } = await importOnce(import.meta.resolve("./openapi.ts"));

/** Polls until `probe` gives something truthy, and less often as it waits, since most probes make the platform work. */
export async function eventually(probe, seconds = 60) {
  const deadline = Date.now() + 1000 * seconds;
  for (let wait = 25; Date.now() < deadline; wait = Math.min(1.25 * wait, 250)) {
    const value = await probe();
    if (value) return value;
    await sleep(wait);
  }
  throw new Error(`Still false after ${seconds} s: ${probe}`);
}

/** A user of the public interface. Every answer that it gets is checked against the OpenAPI document. */
export function clientOf(platform) {
  async function call(method, path, body, key = platform.apiKey, headers = {}) {
    const reply = await fetch(platform.url + path, {
      method,
      headers: key === null ? headers : { authorization: `Bearer ${key}`, ...headers },
      body: body === undefined || typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await reply.text();
    const type = reply.headers.get("content-type") ?? "";
    const answer = {
      status: reply.status,
      headers: reply.headers,
      body: type.includes("json") ? JSON.parse(text) : text,
    };
    await checkAgainstOpenApi(platform.url, method, path, answer);
    return answer;
  }

  const succeeding = (method) => async (path, body) => {
    const answer = await call(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  };
  const [get, put, post, remove] = ["GET", "PUT", "POST", "DELETE"].map(succeeding);

  async function send(kind, target, filename, body, options) {
    const { id, url, headers } = await post("/v1/uploads", { kind, target, filename, options });
    expect((await fetch(url, { method: "PUT", headers, body })).status).toBe(200);
    return id;
  }

  const finished = (id) =>
    eventually(async () => {
      const upload = await get(`/v1/uploads/${id}`);
      return ["done", "rejected"].includes(upload.status) && upload;
    });

  return {
    call,
    get,
    put,
    post,
    remove,
    send,
    finished,
    upload: async (...file) => finished(await send(...file)),
    /** Stores documents, given by path in order of dependency, and waits for their results. */
    async apply(documents) {
      for (const [path, document] of Object.entries(documents)) await put(`/v1/${path}`, document);
      await platform.idle();
    },
    async all(path) {
      const items = [];
      for (let page = { items: [], next: "" }; page.next !== null; items.push(...page.items)) {
        page = await get(page.next ? `${path}?cursor=${page.next}` : path);
      }
      return items;
    },
  };
}

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), "catdesk-test-"));

/**
 * An empty platform for the tests of one file, with every SDK call held to its function's IAM policy. Its functions may
 * be warm from an earlier file, with blobs in their caches.
 */
export function useDesk(options = () => ({})) {
  const desk = {};
  let giveBack = async () => [];
  beforeAll(async () => {
    const loan = await borrowPlatform(await options());
    const { platform } = loan;
    giveBack = loan.giveBack;
    Object.assign(desk, clientOf(platform), { platform, log: () => readFileSync(platform.logFile, "utf8") });
  });
  afterAll(async () => {
    expect(await giveBack()).toEqual([]);
  });
  return desk;
}
