import { bondCover, payoutsSoFar, triggerStatus } from "../../../contracts/bond.ts";
import { atField } from "../../../errors.ts";
import type { Notice } from "../../../notices.ts";
import type { Documents } from "../../../schemas/documents/index.ts";
import { triggerRates } from "../../../seismic/parametric/rates.ts";
import { triggeredBetween } from "../../../seismic/parametric/trigger.ts";
import type { Obstacle } from "../../../store/results.ts";
import { isoTime } from "../../../time.ts";
import type { Context } from "../computation.ts";
import { eventsAt, finalReading } from "../index/events.ts";
import { periodNotices } from "../index/notices.ts";
import { periodOf } from "../index/risk.ts";
import { attempt, waitingFor, worstOf } from "../obstacles.ts";
import type { IndexOutput, Standing, ZoneModels } from "../outputs.ts";
import type { BondInputs } from "./inputs.ts";

/** What a bond's index, zone or perils mean for it. The standing needs no model, so it may be known where the risk is not. */
export interface TriggerState {
  readonly standing?: Standing;
  readonly risk?: BondInputs["risk"];
  readonly zones?: ZoneModels;
  readonly obstacle?: Obstacle;
  readonly notices?: readonly Notice[];
}

type Trigger<Type> = Extract<Documents["bonds"]["trigger"], { type: Type }>;

export const CLEAR: Standing = { status: "clear", principalLost: 0 };

const NAMED_EARTHQUAKES = 20;

/** Where a bond stands by its index's reports, and what its holder must know of them. */
async function onIndex({ document, blobs, now }: Context<"bonds">, output: IndexOutput) {
  const all = await blobs.load(output.events);
  const { extended, readAt } = finalReading(document, all, now);
  const events = eventsAt(all, readAt);
  const { status, lost, index } = triggerStatus(bondCover(document), events);
  return {
    standing: { status, principalLost: lost, indexLevel: index, ...(extended && { extendedTo: isoTime(readAt) }) },
    notices: [...periodNotices(periodOf(document), events, output.unreported), ...output.notices],
  };
}

async function toIndex(context: Context<"bonds">, trigger: Trigger<"index">): Promise<TriggerState> {
  const { output, obstacle } = context.outcome("indexes", trigger.index);
  if (!output) return { obstacle };
  const { standing, notices } = await onIndex(context, output);
  // Once the risk period is over, no event is to come and the classes are not needed.
  if (obstacle && context.now <= periodOf(context.document).end) return { standing, obstacle };
  const { classes, events, zones } = output;
  return { standing, risk: { type: "index", classes, events }, zones, notices };
}

/** The circular stands for the events to come, so the index's classes are never needed. */
async function toCircular(
  context: Context<"bonds">,
  { index, perils: shares = {} }: Trigger<"circular">,
): Promise<TriggerState> {
  const { output, obstacle } = index === undefined ? { output: null } : context.outcome("indexes", index);
  if (!output && obstacle) return { obstacle };
  const reported = output ? await onIndex(context, output) : { standing: CLEAR };
  const stored = Object.keys(shares).map((id) => ({ id, peril: context.content("perils", id) }));
  const missing = worstOf(stored.map(({ id, peril }) => (peril ? undefined : waitingFor({ kind: "perils", id }))));
  if (missing) return { ...reported, obstacle: missing };
  const perils = Object.fromEntries(
    stored.map(({ id, peril }) => [id, { season: peril?.season, shared: peril?.shared }]),
  );
  return { ...reported, risk: { type: "circular", perils, events: output?.events ?? null } };
}

async function toZone(
  { document, outcome, blobs, now }: Context<"bonds">,
  trigger: Trigger<"parametric">,
): Promise<TriggerState> {
  const { output, obstacle } = outcome("zones", trigger.zone);
  if (!output) return { obstacle };
  if (!output.watched) return { standing: { status: "clear", principalLost: 0, earthquakes: [] }, obstacle };
  const { start, end } = periodOf(document);
  const { record } = await blobs.load(output.watched);
  const { value: triggered, obstacle: unwatched } = attempt(() =>
    atField("trigger", () => triggeredBetween(record, trigger, start, end)),
  );
  if (unwatched) return { obstacle: unwatched };

  const { paid } = triggered;
  const { status, lost } = triggerStatus(bondCover(document), payoutsSoFar(start, paid));
  const standing = { status, principalLost: lost, earthquakes: triggered.earthquakes.slice(-NAMED_EARTHQUAKES) };
  const notices = [...triggered.notices, ...output.notices];
  if (!output.model)
    return now > end || paid === 1
      ? { standing, risk: { type: "parametric", paid, steps: [] }, notices }
      : { standing, obstacle, notices: triggered.notices };
  const model = await blobs.load(output.model);
  const { value: rates, obstacle: unrated } = attempt(() => atField("trigger", () => triggerRates(model, trigger)));
  if (unrated) return { standing, obstacle: unrated, notices: triggered.notices };
  return {
    standing,
    risk: { type: "parametric", paid, steps: rates.steps, rateRange: rates.rateRange },
    zones: { [trigger.zone]: output.model },
    notices: [...notices, ...rates.notices],
  };
}

export function triggerStateOf(context: Context<"bonds">): Promise<TriggerState> {
  const { trigger } = context.document;
  if (trigger.type === "circular") return toCircular(context, trigger);
  return trigger.type === "index" ? toIndex(context, trigger) : toZone(context, trigger);
}
