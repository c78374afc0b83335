import { gunzipSync } from "node:zlib";
import { expect } from "@jest/globals";
import { bondOn, floodIndex, lossReport } from "../../support/book.ts";
import { eventually } from "../../support/desk.ts";

/** A call's resources and body as text, with a blob unpacked. */
export const textOf = ({ resources, body }) => `${resources} ${body[0] === 0x1f ? gunzipSync(body) : body}`;

/** A client that repeats a request which got a 5xx, as the API asks. */
export function persistent(desk) {
  async function request(method, path, body) {
    for (let repeated = false; ; repeated = true) {
      const answer = await desk.call(method, path, body);
      if (answer.status >= 500) continue;
      const deletedAlready = repeated && method === "DELETE" && answer.status === 404;
      if (answer.status < 300 || deletedAlready) return answer.body;
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    }
  }
  return {
    put: (path, body) => request("PUT", `/v1/${path}`, body),
    remove: (path) => request("DELETE", `/v1/${path}`),
    async send(kind, target, filename, body) {
      const { id, url, headers } = await request("POST", "/v1/uploads", { kind, target, filename });
      await eventually(async () => (await fetch(url, { method: "PUT", headers, body })).ok);
      return id;
    },
  };
}

/** The alerts listed about each document, oldest first, once the receiver has each under its id and no other. */
export async function deliveredAlerts(desk, receiver) {
  const alerts = await eventually(async () => {
    const listed = await desk.all("/v1/alerts");
    return listed.every(({ deliveries }) => deliveries[0]?.status === "delivered") && listed;
  });
  const received = new Map(receiver.received.map(({ headers, body }) => [headers["webhook-id"], body]));
  expect(received).toEqual(new Map(alerts.map(({ id, type, timestamp, data }) => [id, { type, timestamp, data }])));
  const inOrder = alerts.toReversed().sort((a, b) => a.data.revision - b.data.revision);
  return (id) => inOrder.filter(({ data }) => (data.bond ?? data.treaty) === id).map(({ type }) => type);
}

/** Rules for a platform's `intercept`. Each applies to calls that read `FUNCTION ACTION … BODY`, until it is lifted. */
export function troubles() {
  const rules = new Set();
  function add(pattern, verdict, release = () => undefined, isOnce = false) {
    const rule = { pattern, verdict, isOnce, hits: 0 };
    rules.add(rule);
    return {
      met: () => eventually(() => rule.hits > 0),
      lift() {
        rules.delete(rule);
        release();
      },
    };
  }
  function hold(pattern, isOnce) {
    const { promise, resolve } = Promise.withResolvers();
    return add(pattern, promise, resolve, isOnce);
  }
  const seen = [];
  return {
    seen,
    intercept(call) {
      const text = `${call.function} ${call.action} ${textOf(call)}`;
      seen.push(text);
      const rule = [...rules].find(({ pattern }) => pattern.test(text));
      if (rule) rule.hits++;
      if (rule?.isOnce) rules.delete(rule);
      return rule?.verdict;
    },
    fail: (pattern) => add(pattern, "before"),
    failOnce: (pattern, when) => add(pattern, when, undefined, true),
    hold: (pattern) => hold(pattern, false),
    holdOnce: (pattern) => hold(pattern, true),
  };
}

/** An index with one bond, both named `id`, and what tests do with them. */
export async function floodBond(desk, id) {
  await desk.apply({ [`indexes/${id}`]: floodIndex, [`bonds/${id}`]: bondOn(id) });
  return {
    price: () => desk.get(`/v1/bonds/${id}/price`),
    report: (loss) => desk.send("loss-reports", id, "ebro.csv", lossReport(["Ebro", 30, 9, loss, loss])),
  };
}
