// Counts DynamoDB's capacity units from the calls that functions make, by AWS's published rules: a write costs a unit for
// each 1 KB of the item before or after it, whichever is larger, and a consistent read one for each 4 KB, whatever
// it projects. An absent item costs one unit. Every write is taken to succeed.
import type { SdkCall } from "../../infra/local/sdk-call.ts";

type Attributes = Record<string, { S?: string; N?: string; B?: string }>;

/** Units, by partition key. */
export interface Units {
  readonly written: Map<string, number>;
  readonly read: Map<string, number>;
}

export const total = (units: Map<string, number>): number => [...units.values()].reduce((a, b) => a + b, 0);
export const busiest = (units: Map<string, number>): number => Math.max(0, ...units.values());

const sizeOf = (item: Attributes): number =>
  Object.entries(item).reduce(
    (bytes, [name, { S, N, B }]) => bytes + name.length + Buffer.byteLength(S ?? N ?? B ?? "", B ? "base64" : "utf8"),
    0,
  );

/** It must see every call from when the table is empty. Only those of the `functions` are counted. */
export function capacityMeter(functions: readonly string[]) {
  const sizes = new Map<string, Map<string, number>>();
  let units: Units = { written: new Map(), read: new Map() };

  function intercept(call: SdkCall): undefined {
    if (call.service !== "dynamodb") return;
    const charge = (to: keyof Units, pk: string, bytes: number) => {
      const cost = Math.max(1, Math.ceil(bytes / (to === "read" ? 4096 : 1024)));
      if (functions.includes(call.function)) units[to].set(pk, (units[to].get(pk) ?? 0) + cost);
    };
    const { Item, Key, RequestItems = {}, ExpressionAttributeValues: values } = JSON.parse(String(call.body));
    if (call.action === "Query") {
      const [pk, from, to] = [":pk", ":from", ":to"].map((name) => values[name].S);
      const inRange = [...(sizes.get(pk) ?? [])].filter(([sk]) => sk >= from && sk <= to);
      charge("read", pk, total(new Map(inRange)));
    } else if (call.action === "PutItem" || call.action === "DeleteItem") {
      const { pk, sk } = Item ?? Key;
      const [partition, size] = [sizes.get(pk.S) ?? new Map<string, number>(), Item ? sizeOf(Item) : 0];
      charge("written", pk.S, Math.max(size, partition.get(sk.S) ?? 0));
      sizes.set(pk.S, partition.set(sk.S, size));
    } else {
      const keys = Key ? [Key] : Object.values<{ Keys: Attributes[] }>(RequestItems).flatMap(({ Keys }) => Keys);
      for (const { pk, sk } of keys) charge("read", pk.S, sizes.get(pk.S)?.get(sk.S) ?? 0);
    }
  }

  /** The units since this was last asked. */
  function take(): Units {
    const taken = units;
    units = { written: new Map(), read: new Map() };
    return taken;
  }
  return { intercept, take };
}
