// The platform, on a thread of its own so that the gateway does not share one with the clients that measure it.
import { parentPort } from "node:worker_threads";
import { serve } from "../../infra/local/channel.ts";
import { type Platform, type PlatformOptions, startPlatform } from "../../infra/local/platform.ts";
import { region } from "../../infra/local/template.ts";
import { bondSchema } from "../../shared/schemas/documents/bond.ts";
import { parse } from "../../shared/schemas/parse.ts";
import { dependenciesOf } from "../../shared/workflows/documents/dependencies.ts";
import { capacityMeter } from "./capacity.ts";
import { inLanes } from "./timing.ts";

let platform: Platform;
const meter = capacityMeter(["ingest", "reprice", "price", "read"]);

const thread = {
  async start({ countsUnits, ...options }: PlatformOptions & { countsUnits?: boolean }) {
    platform = await startPlatform({ ...options, intercept: countsUnits ? meter.intercept : undefined });
    const { url, apiKey, endpoints, resources } = platform;
    Object.assign(process.env, {
      AWS_ENDPOINT_URL_DYNAMODB: endpoints.dynamodb,
      AWS_REGION: region,
      AWS_ACCESS_KEY_ID: "bench",
      AWS_SECRET_ACCESS_KEY: "bench",
      AWS_EC2_METADATA_DISABLED: "true",
      TABLE: resources.table,
    });
    return { url, apiKey, endpoint: endpoints.dynamodb, table: resources.table };
  },

  /** Stores bonds by their ids as a PUT would, but leaves their pricing to the next upload. */
  async storeBonds(bonds: Readonly<Record<string, object>>, version = 1) {
    // The table's client must not be made before it can be told of the emulator.
    const { addLinks } = await import("../../shared/store/links.ts");
    const { putSource } = await import("../../shared/store/sources.ts");
    const entries = Object.entries(bonds);
    await inLanes(50, entries.length, async (n) => {
      const [ref, content] = [{ kind: "bonds", id: entries[n][0] } as const, parse(bondSchema, entries[n][1])];
      await addLinks(ref, version, dependenciesOf({ ...ref, content }));
      await putSource({ ...ref, content, stamp: { type: "edit", version, at: Date.now() } });
    });
  },

  takeUnits: async () => meter.take(),
  idle: () => platform.idle(),
  stop: () => platform.stop(),
};
export type DeskThread = typeof thread;
serve(parentPort, thread);
