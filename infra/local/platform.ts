import { readFileSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../shared/errors.ts";
import type { Profile } from "../../shared/profile.ts";
import type { Feed } from "../names.ts";
import { built, templateFile } from "../paths.ts";
import { type Blueprint, blueprintOf } from "./blueprint.ts";
import { type Fault, startCheckpoint, type Verdict } from "./checkpoint.ts";
import { type DataFolder, openDataFolder } from "./data-folder.ts";
import { type OnStop, startEmulators } from "./emulators.ts";
import { consume, type Disturb } from "./event-source.ts";
import { createGateway } from "./gateway/gateway.ts";
import { startLambdas, type Usage } from "./lambdas.ts";
import { close, listen } from "./loopback.ts";
import { allows } from "./policy.ts";
import { newAccount } from "./quotas.ts";
import { schedule } from "./schedule.ts";
import type { SdkCall } from "./sdk-call.ts";
import { type Endpoints, resolveTemplate } from "./template.ts";
import type { Clock } from "./workers/handler.worker.ts";

export interface PlatformOptions {
  /** 0 takes a free port. */
  readonly port: number;
  readonly dataDir: string;
  /** The admin key. Without it one is made, and remembered in the data folder. */
  readonly apiKey?: string;
  readonly feeds?: readonly Feed[];
  /** `small` runs that profile's template, and enforces a new account's quotas. */
  readonly profile?: Profile;
  /** Denies, and lists in `violations`, every call that the function's IAM policy does not allow. */
  readonly checkPolicies?: boolean;
  /** Sees each call of a handler, and may hold it up or make it fail. */
  readonly intercept?: (call: SdkCall) => Fault | undefined | Promise<Fault | undefined>;
  readonly disturb?: Disturb;
  readonly clock?: Clock;
  /** How soon a failed message comes back, in place of the visibility timeout. By default in half a second. */
  readonly retrySeconds?: number;
  /** A folder to run in place of `dist/functions`. */
  readonly bundles?: string;
}

/** The options that a reset replaces. */
export type Conditions = Pick<PlatformOptions, "intercept" | "disturb" | "clock" | "retrySeconds">;

export interface Platform {
  readonly url: string;
  readonly apiKey: string;
  /** The emulators. They take any credentials, in the region us-east-1. */
  readonly endpoints: Endpoints;
  readonly resources: {
    readonly table: string;
    /** Names of the buckets `uploads` and `data`. */
    readonly buckets: Readonly<Record<string, string>>;
    /** URLs of the queues, such as `ingest` and `ingest-dead-letters`. */
    readonly queues: Readonly<Record<string, string>>;
  };
  readonly logFile: string;
  readonly violations: readonly SdkCall[];
  invoke(name: string, event: unknown): Promise<unknown>;
  usage(): Usage;
  /** Resolves when no function runs and no message is due. Messages under DelaySeconds are not waited for. */
  idle(): Promise<void>;
  /** Makes the messages under DelaySeconds due now, and says how many there were. */
  skipDelays(): Promise<number>;
  /** Applies from each function's next invocation. */
  setClock(clock: Clock): void;
  /**
   * Waits until it is idle, drops all that is stored or queued, and opens again with the same admin key. Its threads
   * stay warm, and so the blobs stay too: they never change, and a thread does not store again one that it has cached.
   */
  reset(conditions?: Conditions): Promise<void>;
  /** Cuts short what is running; the next start resumes it. */
  stop(): Promise<void>;
}

async function takePort(server: Server, port: number): Promise<string> {
  try {
    return await listen(server, port);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const fault = code === "EADDRINUSE" ? "is in use" : `cannot be used (${message})`;
    throw new InputError(`Port ${port} ${fault}. Choose another with --port.`);
  }
}

/** The built template has a feed function with no feeds: it gets these, or it never runs. */
function withFeeds(blueprint: Blueprint, feeds: readonly Feed[] = []): Blueprint {
  const settings: Record<string, Record<string, string> | undefined> = {
    feed: { FEEDS: JSON.stringify(feeds) },
    schedule: feeds.length === 0 ? { FEED_SECONDS: "" } : {},
  };
  return {
    ...blueprint,
    functions: blueprint.functions.map((each) => ({
      ...each,
      environment: { ...each.environment, ...settings[each.name] },
    })),
    rules: blueprint.rules.filter((rule) => rule.function !== "feed" || feeds.length > 0),
  };
}

async function adminKey(folder: DataFolder, invoke: Platform["invoke"], given?: string): Promise<string> {
  const remembered = given ? undefined : folder.recall("admin-key");
  if (remembered) return remembered;
  const { key } = (await invoke("first-key", { key: given })) as { key: string };
  if (!given) folder.remember("admin-key", key);
  return key;
}

async function assemble(options: PlatformOptions, onStop: OnStop): Promise<Omit<Platform, "stop">> {
  const folder = await openDataFolder(options.dataDir, onStop);
  // The template needs the API's origin, so the port is taken first; early requests wait for the gateway.
  const early: Parameters<RequestListener>[] = [];
  const server = createServer((...exchange) => early.push(exchange));
  const url = await takePort(server, options.port);
  onStop(() => close(server));

  const [emulators, bundles, workers] = await settled(
    startEmulators(built("local"), folder.path, onStop),
    folder.snapshot(options.bundles ?? built("functions"), "functions"),
    folder.snapshot(built("local"), "local"),
  );

  let conditions: Conditions = options;
  const violations: SdkCall[] = [];
  async function judge(call: SdkCall): Promise<Verdict> {
    const statements = blueprint.functions.find(({ name }) => name === call.function)?.statements ?? [];
    const permitted = (arn: string) => allows(statements, `${call.service}:${call.action}`, arn, call.partitions);
    if (!options.checkPolicies || call.resources.every(permitted)) return conditions.intercept?.(call);
    violations.push(call);
    return "deny";
  }
  const watched = options.checkPolicies || options.intercept;
  const checkpoint = watched ? await startCheckpoint(emulators.endpoints, judge) : undefined;
  onStop(() => checkpoint?.stop());
  const { endpoints } = checkpoint ?? emulators;

  const { profile = "standard" } = options;
  const template = JSON.parse(readFileSync(built("template", templateFile(profile)), "utf8"));
  const blueprint = withFeeds(blueprintOf(resolveTemplate(template, url, endpoints)), options.feeds);
  await emulators.dynalite.provision(blueprint.tables);
  await emulators.fauxqs.provision(blueprint.queues, blueprint.buckets);

  const lambdas = startLambdas({
    functions: blueprint.functions,
    bundles,
    workerFile: join(workers, "handler.worker.mjs"),
    endpoints,
    log: folder.log,
    clock: () => conditions.clock,
    quotas: profile === "small" ? newAccount : undefined,
  });
  const stopping = new AbortController();
  onStop(() => {
    stopping.abort();
    return lambdas.stop();
  });
  const invoke = async (name: string, event: unknown) => JSON.parse(await lambdas.invoke(name, JSON.stringify(event)));

  async function idle(): Promise<void> {
    while (lambdas.running() > 0 || (await emulators.fauxqs.hasWork()) || lambdas.running() > 0) await sleep(5);
  }

  /** Starts the schedules and the gateway. The schedules end when the result is aborted. */
  function open(): AbortController {
    const closing = new AbortController();
    const signal = AbortSignal.any([closing.signal, stopping.signal]);
    for (const rule of blueprint.rules) schedule(rule, lambdas.invoke, folder, signal);
    server.removeAllListeners("request").on("request", createGateway(blueprint.routes, lambdas.invoke, folder.log));
    return closing;
  }

  for (const source of blueprint.eventSources) {
    consume(source, emulators.fauxqs, lambdas, stopping.signal, () => conditions);
  }
  const apiKey = await adminKey(folder, invoke, options.apiKey);
  let schedules = open();
  for (const exchange of early.splice(0)) server.emit("request", ...exchange);

  return {
    url,
    apiKey,
    endpoints,
    resources: {
      table: blueprint.tables[0].ref,
      buckets: Object.fromEntries(blueprint.buckets.map(({ name, ref }) => [name, ref])),
      queues: Object.fromEntries(blueprint.queues.map(({ name, ref }) => [name, ref])),
    },
    logFile: folder.log.file,
    violations,
    invoke,
    usage: lambdas.usage,
    idle,
    skipDelays: () => emulators.fauxqs.skipDelays(),
    setClock(clock) {
      conditions = { ...conditions, clock };
    },
    async reset(next = {}) {
      schedules.abort();
      conditions = { clock: conditions.clock };
      // A delayed message may come due just before the queues are emptied.
      do {
        await idle();
        await emulators.fauxqs.empty("blobs/");
      } while (lambdas.running() > 0);
      await emulators.dynalite.empty(blueprint.tables);
      conditions = next;
      await adminKey(folder, invoke, apiKey);
      schedules = open();
    },
  };
}

/** `Promise.all`, but a failure waits for the others, so that all they started is known when it is undone. */
async function settled<T extends readonly Promise<unknown>[]>(...work: T) {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/**
 * Runs the synthesized template on this machine: the deployable bundles, with the real SDK, against emulators.
 * Unlike AWS, its reads are always consistent, a failed message is back in half a second, an upload is held in memory,
 * and no signature, checksum or presigned expiry is checked. IAM is enforced only with `checkPolicies`. Only the small
 * profile throttles, or limits more of a function's memory than its heap.
 */
export async function startPlatform(options: PlatformOptions): Promise<Platform> {
  const undoing: (() => unknown)[] = [];
  let stopped: Promise<void> | undefined;
  const stop = () => {
    // A step that fails, as on a dead emulator, must not leave the others' threads and ports open.
    stopped ??= undoing.reduceRight<Promise<void>>((done, undo) => done.finally(undo), Promise.resolve());
    return stopped;
  };
  try {
    return { ...(await assemble(options, (undo) => undoing.push(undo))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
