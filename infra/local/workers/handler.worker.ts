import { randomUUID } from "node:crypto";
import { parentPort, workerData } from "node:worker_threads";
import { lazy } from "../../../shared/numerics/lazy.ts";
import type { LocalFunction } from "../blueprint.ts";
import { serve } from "../channel.ts";

/** The handlers' time, in milliseconds: stopped at `fixed`, or running `shift` ahead of the real one. */
/** With a `step`, each invocation starts at `fixed`, and finds that much time gone whenever it looks again. */
export type Clock = { readonly fixed: number; readonly step?: number } | { readonly shift: number };

export interface HandlerData {
  /** The bundle's file URL. */
  readonly entry: string;
  readonly lambda: LocalFunction;
}

const { entry, lambda }: HandlerData = workerData;
const RealDate = Date;

function setClock(clock: Clock): void {
  let readings = 0;
  const now = () => ("fixed" in clock ? clock.fixed + readings++ * (clock.step ?? 0) : RealDate.now() + clock.shift);
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args, derived) => Reflect.construct(target, args.length > 0 ? args : [now()], derived),
    get: (target, key) => (key === "now" ? now : Reflect.get(target, key)),
  });
}

const bundle = lazy((): Promise<{ handler(event: unknown, context: object): unknown }> => import(entry));

const thread = {
  async load(): Promise<void> {
    await bundle();
  },

  /** Events and answers travel as JSON, as they do on Lambda. */
  async invoke(event: string, deadline: number, clock?: Clock): Promise<string> {
    if (clock) setClock(clock);
    else globalThis.Date = RealDate;
    const answer = await (await bundle()).handler(JSON.parse(event), {
      awsRequestId: randomUUID(),
      functionName: lambda.name,
      functionVersion: "$LATEST",
      invokedFunctionArn: lambda.arn,
      memoryLimitInMB: String(lambda.megabytes),
      getRemainingTimeInMillis: () => deadline - RealDate.now(),
    });
    return JSON.stringify(answer) ?? "null";
  },
};
export type HandlerThread = typeof thread;
serve(parentPort, thread);
