// The gateway would end a slow request with an error that explains nothing. So the request ends itself a little sooner.
import { AsyncLocalStorage } from "node:async_hooks";
import { createContext, Script } from "node:vm";
import { lazy } from "../../numerics/lazy.ts";
import { Problem } from "./problem.ts";

/** For the refusal to be sent. */
const MARGIN_MS = 2000;

/** By `performance.now()`. */
const deadlines = new AsyncLocalStorage<number>();

export class OutOfTime extends Problem {
  constructor() {
    const mend = "Ask for less at a time, or store it as a document, whose figures are worked out in the background.";
    super(422, `This cannot be worked out within the 30 seconds that a request may take. ${mend}`);
  }
}

/** Runs work that stores nothing, and refuses it if the function's time runs out first. */
export async function withinTime<T>(millisecondsLeft: number, work: () => Promise<T>): Promise<T> {
  const allowed = millisecondsLeft - MARGIN_MS;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new OutOfTime()), allowed);
  });
  try {
    return await Promise.race([deadlines.run(performance.now() + allowed, work), late]);
  } finally {
    clearTimeout(timer);
  }
}

const caller = lazy(() => ({ script: new Script("model()"), context: createContext() }));

/** Runs a model, and stops it if its request's time runs out. No timer can interrupt a model, but a script's timeout does. */
export function inTime<T>(model: () => T): T {
  const timeout = Math.floor((deadlines.getStore() ?? Infinity) - performance.now());
  if (timeout === Infinity) return model();
  if (timeout < 1) throw new OutOfTime();
  const { script, context } = caller();
  try {
    return script.runInContext(Object.assign(context, { model }), { timeout, displayErrors: false });
  } catch (error) {
    throw Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new OutOfTime() : error;
  } finally {
    context.model = undefined;
  }
}
