// The platform, on a thread of its own so that the gateway does not share one with the clients that measure it.
import { parentPort } from "node:worker_threads";
import { serve } from "../../infra/local/channel.ts";
import { type Platform, type PlatformOptions, startPlatform } from "../../infra/local/platform.ts";
import { region } from "../../infra/local/template.ts";
import { bondSchema } from "../../shared/schemas/documents/bond.ts";
import { parse } from "../../shared/schemas/parse.ts";
import { dependenciesOf } from "../../shared/workflows/documents/dependencies.ts";
import { bondOn } from "./book.ts";
import { inLanes } from "./timing.ts";

let platform: Platform;

const thread = {
  async start(options: PlatformOptions) {
    platform = await startPlatform(options);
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

  /** Stores the bonds INDEX-0, INDEX-1, … as a PUT would, but leaves their pricing to the index's next upload. */
  async addBonds(index: string, count: number, terms: object = {}) {
    // The table's client must not be made before it can be told of the emulator.
    const { addLinks } = await import("../../shared/store/links.ts");
    const { putSource } = await import("../../shared/store/sources.ts");
    await inLanes(50, count, async (n) => {
      const ref = { kind: "bonds", id: `${index}-${n}` } as const;
      const content = parse(bondSchema, { ...bondOn(index, n, count), ...terms });
      await addLinks(ref, 1, dependenciesOf({ ...ref, content }));
      await putSource({ ...ref, content, stamp: { type: "edit", version: 1, at: Date.now() } });
    });
  },

  idle: () => platform.idle(),
  stop: () => platform.stop(),
};
export type DeskThread = typeof thread;
serve(parentPort, thread);
