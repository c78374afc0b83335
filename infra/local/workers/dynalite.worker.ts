import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import type { Table } from "../blueprint.ts";
import { serve } from "../channel.ts";
import { close, listen } from "../loopback.ts";
import { dynaliteServer } from "./dynalite-server.ts";

const server = dynaliteServer(workerData);
let origin = "";

// dynalite checks no signature and allows every origin, which would open the table to any page in the user's browser.
const [answer] = server.listeners("request");
server.removeAllListeners("request").on("request", (request, response) => {
  if (request.headers.origin) return void response.writeHead(403).end();
  answer.call(server, request, response);
  // It also throws when a client hangs up in mid-request, as a handler that timed out does.
  request.removeAllListeners("error");
});

interface Output {
  readonly __type?: string;
  readonly message?: string;
  readonly Table?: { readonly TableStatus: string };
  readonly TableNames?: readonly string[];
}

async function call(operation: string, input: object) {
  const headers = {
    "content-type": "application/x-amz-json-1.0",
    "x-amz-target": `DynamoDB_20120810.${operation}`,
    "x-amz-date": "unchecked",
    authorization: "AWS4-HMAC-SHA256 Credential=unchecked, SignedHeaders=unchecked, Signature=unchecked",
  };
  const [response] = await once(
    httpRequest(origin, { method: "POST", headers }).end(JSON.stringify(input)),
    "response",
  );
  const output = (await json(response)) as Output;
  if (output.__type && !output.__type.endsWith("#ResourceInUseException")) {
    throw new Error(`${operation} failed: ${output.message ?? output.__type}`);
  }
  return output;
}

async function createTable({ ref: TableName, properties }: Table): Promise<void> {
  await call("CreateTable", { ...properties, TableName });
  for (let tries = 0; tries < 1000; tries++) {
    if ((await call("DescribeTable", { TableName })).Table?.TableStatus === "ACTIVE") return;
    await sleep(5);
  }
  throw new Error(`The table was left half made, and holds nothing. Delete ${workerData} and start again.`);
}

const thread = {
  async start() {
    origin = await listen(server);
    return origin;
  },
  async provision(tables: readonly Table[]) {
    for (const table of tables) await createTable(table);
  },
  async empty(tables: readonly Table[]) {
    for (const { ref } of tables) await call("DeleteTable", { TableName: ref });
    while ((await call("ListTables", {})).TableNames?.length) await sleep(5);
    await thread.provision(tables);
  },
  stop: () => close(server),
};
export type DynaliteThread = typeof thread;
serve(parentPort, thread);
