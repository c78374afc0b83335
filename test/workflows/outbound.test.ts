import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { expect, test } from "@jest/globals";
import { checkUrl, guardedLookup, requestOutside } from "../../shared/workflows/access/outbound.ts";

// The guard is asked directly, as a deployed function's would be, and opens no socket.
const lookUp = (...addresses) =>
  new Promise((resolve, reject) => {
    const resolver = async () => addresses.map((address) => ({ address, family: address.includes(":") ? 6 : 4 }));
    const lookup = guardedLookup(new URL("https://hooks.example.com/"), resolver);
    lookup("hooks.example.com", { all: true }, (error, found) =>
      error ? reject(error) : resolve(found.map(({ address }) => address)),
    );
  });

const offLimits = [
  ...["127.0.0.1", "0.0.0.0", "10.0.0.1", "172.16.0.1", "192.168.1.1", "169.254.169.254", "100.64.0.1", "224.0.0.1"],
  ...["::1", "::", "fe80::1", "fd00:ec2::254", "::ffff:10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::", "::a00:1"],
];

test.each(offLimits)("%s is refused, written out or behind a name", async (address) => {
  expect(() => checkUrl(`https://${address.includes(":") ? `[${address}]` : address}/`)).toThrow(/public HTTPS/);
  await expect(lookUp(address)).rejects.toThrow(/public HTTPS/);
  await expect(lookUp("93.184.216.34", address)).rejects.toThrow(/public HTTPS/);
});

test.each([
  "http://hooks.example.com/",
  "https://localhost/",
  "https://2130706433/",
  "https://0x7f.1/",
  "https://user:pass@example.com/",
  "file:///x",
])("%s is refused as it is written", (url) => expect(() => checkUrl(url)).toThrow(/^url: /));

test("a public name is connected to at the very addresses that were checked", async () => {
  expect(checkUrl("https://hooks.example.com/a").hostname).toBe("hooks.example.com");
  expect(await lookUp("93.184.216.34", "2606:2800:220:1::1")).toEqual(["93.184.216.34", "2606:2800:220:1::1"]);
});

// Its accept queue holds two connections, and it accepts none for half a second. The kernel drops a third's first
// packet and sends it again after a second, which is what a distant receiver looks like.
const SLOW_TO_CONNECT = `
  const server = require("node:http").createServer((_, response) => response.writeHead(204).end());
  server.listen({ host: "127.0.0.1", port: 0, backlog: 1 }, () => {
    require("node:worker_threads").parentPort.postMessage(server.address().port);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
  });`;

test("a receiver that takes a second to connect is not given up for its name's next address", async () => {
  process.env.CATDESK_LOCAL = "1";
  const distant = new Worker(SLOW_TO_CONNECT, { eval: true, execArgv: [] });
  const [port] = await once(distant, "message");
  const queued = [1, 2].map(() => connect(port, "127.0.0.1"));
  const unreachable = createServer((socket) => socket.destroy())
    .on("error", () => {})
    .listen(port, "127.0.0.2");
  try {
    await Promise.race([Promise.all(queued.map((socket) => once(socket, "connect"))), sleep(50)]);
    const resolver = async () => ["127.0.0.1", "127.0.0.2"].map((address) => ({ address, family: 4 }));
    const request = { method: "POST", timeoutMs: 15_000 };
    expect((await requestOutside(`http://localhost:${port}/`, request, resolver)).status).toBe(204);
  } finally {
    delete process.env.CATDESK_LOCAL;
    for (const socket of queued) socket.destroy();
    unreachable.close();
    await distant.terminate();
  }
});
