import assert from "node:assert/strict";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { connect } from "../../infra/local/channel.ts";
import { region } from "../../infra/local/template.ts";
import type { UploadView } from "../../shared/schemas/api/uploads.ts";
import { bondOn, threeClasses } from "./book.ts";
import type { DeskThread } from "./desk.worker.ts";
import { inFolder } from "./folder.ts";
import { secondsSince } from "./timing.ts";

const LONGEST_UPLOAD_SECONDS = 600;

/** The parsed answer to a request that must succeed. */
function send<Answer>(
  agent: Agent,
  method: string,
  url: string,
  headers: Record<string, string>,
  body?: string | Uint8Array,
) {
  return new Promise<Answer>((resolve, reject) => {
    const outgoing = request(url, { agent, method, headers }, (reply) => {
      const chunks: Buffer[] = [];
      reply.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
      reply.on("end", () => {
        const text = Buffer.concat(chunks).toString();
        if (Number(reply.statusCode) < 300) resolve(JSON.parse(text || "null"));
        else reject(new Error(`${method} ${url}: ${reply.statusCode} ${text}`));
      });
    });
    outgoing.on("error", reject).end(body);
  });
}

type Options = Omit<Parameters<DeskThread["start"]>[0], "port" | "dataDir">;

async function open(worker: Worker, dataDir: string, options: Options) {
  const platform = connect<DeskThread>(worker);
  const { url, apiKey, endpoint, table } = await platform.start({ port: 0, dataDir, ...options });
  const agent = new Agent({ keepAlive: true });
  const headers = { authorization: `Bearer ${apiKey}`, "content-type": "application/json" };
  const call = <Answer>(method: string, path: string, body?: object) =>
    send<Answer>(agent, method, `${url}/v1/${path}`, headers, JSON.stringify(body));

  async function put(path: string, document: object): Promise<void> {
    await call("PUT", path, document);
    await platform.idle();
  }

  /** The seconds run from asking for the upload's address until the API says that all its work is done. */
  async function upload(
    kind: string,
    target: string,
    content: string | Uint8Array,
    status = "done",
    filename = "bench.csv",
  ) {
    const start = performance.now();
    type Ticket = { id: string; url: string; headers: Record<string, string> };
    const ticket = await call<Ticket>("POST", "uploads", { kind, target, filename });
    await send(new Agent(), "PUT", ticket.url, ticket.headers, content);
    await Promise.race([platform.idle(), sleep(1000 * LONGEST_UPLOAD_SECONDS, undefined, { ref: false })]);
    const view = await call<UploadView>("GET", `uploads/${ticket.id}`);
    assert.equal(view.status, status, `The upload is not ${status}: ${JSON.stringify(view)}`);
    return { ...view, seconds: secondsSince(start) };
  }

  async function addBook(index: string, bonds: number, terms?: object): Promise<void> {
    await put(`indexes/${index}`, { currency: "EUR", classes: threeClasses });
    const each = Array.from({ length: bonds }, (_, n) => [`${index}-${n}`, { ...bondOn(index, n, bonds), ...terms }]);
    await platform.storeBonds(Object.fromEntries(each));
  }

  const credentials = { accessKeyId: "bench", secretAccessKey: "bench" };
  const dynamodb = new DynamoDBClient({ endpoint, region, credentials });
  async function close(): Promise<void> {
    agent.destroy();
    dynamodb.destroy();
    await platform.stop();
  }
  const get = <Answer>(path: string) => call<Answer>("GET", path);
  const post = <Answer>(path: string, body: object) => call<Answer>("POST", path, body);
  const { storeBonds, takeUnits } = platform;
  return { get, post, put, upload, addBook, storeBonds, takeUnits, dynamodb, table, close };
}

/** A user of a fresh local platform, with a bare SDK client of its table for the baselines. */
export type Desk = Omit<Awaited<ReturnType<typeof open>>, "close">;

export const atDesk = <T>(work: (desk: Desk) => Promise<T>, options: Options = {}): Promise<T> =>
  inFolder(async (dataDir) => {
    const worker = new Worker(join(import.meta.dirname, "desk.worker.ts"), { env: {} });
    try {
      const desk = await open(worker, dataDir, options);
      return await work(desk).finally(desk.close);
    } finally {
      await worker.terminate();
    }
  });
