// A platform's threads take seconds to load and warm up, so one file hands its platform on to the next in its process.
// This module is loaded outside jest's sandbox, where it outlives each file.
import { mkdtempSync, rmSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** A failed test may leave a call held up, and then its platform never comes to rest. */
const REST_MS = 10_000;
const NEXT_FILE_MS = 250;

const spares = [];
let lastCall;

async function start(options) {
  const { startPlatform } = await import("../../infra/local/platform.ts");
  const dataDir = mkdtempSync(join(tmpdir(), "catdesk-test-"));
  const platform = await startPlatform({ port: 0, dataDir, checkPolicies: true, ...options });
  return { ...platform, stop: () => platform.stop().finally(() => rmSync(dataDir, { recursive: true, force: true })) };
}

/** Lends an empty platform. `giveBack` gives the calls that broke a policy meanwhile. */
export async function borrowPlatform(options) {
  const { intercept, disturb, clock, retrySeconds, ...fixedAtStart } = options;
  const isStandard = Object.keys(fixedAtStart).length === 0;
  const spare = isStandard ? spares.shift() : undefined;
  await spare?.reset(options);
  const platform = spare ?? (await start(options));
  truncateSync(platform.logFile);

  async function giveBack() {
    const rests = () => Promise.race([platform.reset().then(() => true), sleep(REST_MS, false, { ref: false })]);
    if (isStandard && (await rests())) spares.push(platform);
    else await platform.stop();
    return platform.violations.splice(0);
  }
  return { platform, giveBack };
}

/** Jest does not say which file is a process's last, so the spares are stopped unless another begins. */
export function stopSparesSoon() {
  lastCall = setTimeout(() => Promise.all(spares.splice(0).map((platform) => platform.stop())), NEXT_FILE_MS);
}

export const keepSpares = () => clearTimeout(lastCall);
