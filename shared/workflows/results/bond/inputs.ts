import type { Curve } from "../../../market/curve.ts";
import type { Mark } from "../../../market/marks.ts";
import type { Perils } from "../../../market/peril.ts";
import { NO_LOAD, type RiskLoad } from "../../../market/risk-load.ts";
import type { Bond } from "../../../pricing/bonds/bond.ts";
import type { BondPrice } from "../../../pricing/bonds/bond-price.ts";
import type { Engine } from "../../../pricing/bonds/engine.ts";
import { engineFor } from "../../../pricing/bonds/engine.ts";
import { bondOn, priceOn, valueBond } from "../../../pricing/bonds/price.ts";
import { type BondRisk, parametricRisk } from "../../../pricing/bonds/risk.ts";
import type { BondTerms } from "../../../pricing/bonds/terms.ts";
import type { PayoutRates } from "../../../scenarios/sources/zone.ts";
import type { Documents } from "../../../schemas/documents/index.ts";
import type { ZoneModel } from "../../../seismic/zones/zone.ts";
import type { Blobs } from "../../../store/blobs.ts";
import { instantOf } from "../../../time.ts";
import { eventsAt, finalReading } from "../index/events.ts";
import type { StoredRisk } from "../index/risk.ts";
import { loadSources } from "../index/risk.ts";
import type { Attempt } from "../obstacles.ts";
import { attempt } from "../obstacles.ts";
import { sharedWork } from "../shared-work.ts";

/** A bond's risk as it is stored. */
type StoredBondRisk =
  | (StoredRisk & { readonly type: "index" })
  | (PayoutRates & { readonly type: "parametric"; readonly paid: number })
  | { readonly type: "circular"; readonly perils: Perils; readonly events: StoredRisk["events"] | null };

/** The price that a load of the type `mark` is to give, and when. */
export interface LoadBasis {
  readonly type: "mark" | "market-price" | "par";
  readonly price: number;
  readonly date: number;
}

export interface MarkLoad {
  readonly basis: LoadBasis;
  /** Wang's. Null where none gives that price. */
  readonly lambda: number | null;
  /** The clean price on that date without a load. Null where it was not worked out. */
  readonly breakEven: number | null;
  /** A hash of all that it was implied from. */
  readonly key: string;
}

/** Everything that a price is a function of. */
export interface BondInputs {
  readonly asOf: number;
  readonly terms: Documents["bonds"];
  readonly curve: Curve | null;
  readonly risk: StoredBondRisk;
  readonly mark?: Mark;
  /** Where the terms ask for the mark's load, and the bond has not matured. */
  readonly markLoad?: MarkLoad;
}

const sharedEngine = sharedWork<Engine>();

const knownEventsOf = async (risk: StoredBondRisk, blobs: Blobs) =>
  risk.type !== "parametric" && risk.events ? blobs.load(risk.events) : [];

type Zones = Readonly<Record<string, ZoneModel>>;

/** Of a parametric bond: its zone, and its payouts as a risk. */
export function payoutsOf({ risk, terms: { trigger, riskStart } }: Pick<BondInputs, "risk" | "terms">, zones: Zones) {
  if (risk.type !== "parametric" || trigger.type !== "parametric") return undefined;
  const onZone = Object.hasOwn(zones, trigger.zone) ? { ...trigger, model: zones[trigger.zone] } : undefined;
  return { zone: trigger.zone, risk: parametricRisk(risk, instantOf(riskStart), onZone) };
}

/** The risk as the models take it, with all its known events. Sources meet the earthquakes of the `zones` given. */
export async function loadRisk(
  { risk, terms }: Pick<BondInputs, "risk" | "terms">,
  blobs: Blobs,
  now: number,
  zones: Zones = {},
): Promise<BondRisk> {
  const events = await knownEventsOf(risk, blobs);
  if (risk.type === "circular") return { sources: [], events, perils: risk.perils };
  if (risk.type === "index") return { sources: await loadSources(blobs, risk, now, zones), events };
  return payoutsOf({ risk, terms }, zones)?.risk ?? { sources: [], events };
}

/** The engine of a bond's risk, which the bonds of one fan-out share, and whether the bond has extended. */
export async function engineOf(inputs: BondInputs, blobs: Blobs, quick = false) {
  const { risk, asOf, terms } = inputs;
  const events = await knownEventsOf(risk, blobs);
  const { extended, readAt } = finalReading(terms, events, asOf);
  // A parametric bond's payouts so far are dated at the start of its risk.
  const key = [risk, asOf, quick, Math.min(readAt, asOf), risk.type === "parametric" && terms.riskStart];
  const engine = await sharedEngine(blobs, key, async () => {
    const loaded = await loadRisk(inputs, blobs, asOf);
    return engineFor(events.length > 0 ? { ...loaded, events: eventsAt(events, readAt) } : loaded, asOf, quick);
  });
  return { engine, extended };
}

const appliedLoad = (markLoad: MarkLoad | undefined): RiskLoad =>
  markLoad && markLoad.lambda !== null ? { type: "wang", lambda: markLoad.lambda } : NO_LOAD;

/** The terms as the models take them: with the mark as the market's price, and the load that was implied from it. */
export function pricedTerms({ terms, mark, markLoad }: BondInputs): BondTerms {
  const riskLoad = terms.riskLoad?.type === "mark" ? appliedLoad(markLoad) : terms.riskLoad;
  return { ...terms, riskLoad, marketPrice: terms.marketPrice ?? mark?.price };
}

/** Runs a model on the bond that some inputs describe. */
export async function withBond<T>(
  inputs: BondInputs,
  blobs: Blobs,
  model: (engine: Engine, bond: Bond) => T,
  quick?: boolean,
): Promise<Attempt<T>> {
  const { engine, extended } = await engineOf(inputs, blobs, quick);
  return attempt(() => model(engine, bondOn(engine, pricedTerms(inputs), inputs.curve ?? undefined, extended)));
}

export const priceFrom = (inputs: BondInputs, blobs: Blobs): Promise<Attempt<BondPrice>> =>
  withBond(inputs, blobs, priceOn);

/** The figures, and the clean price under another mark's load, which reuses most of their work. */
export const pricingFrom = (inputs: BondInputs, blobs: Blobs, quick?: boolean) =>
  withBond(
    inputs,
    blobs,
    (engine, bond) => {
      const valued = valueBond(engine, bond);
      const priceUnder = (markLoad: MarkLoad | undefined) =>
        100 * Math.max(valued.under(appliedLoad(markLoad)).dirty.value - valued.owed, 0);
      return { figures: priceOn(engine, bond, valued), priceUnder };
    },
    quick,
  );

/** The clean price alone, which costs less. */
export const cleanPriceFrom = (inputs: BondInputs, blobs: Blobs): Promise<Attempt<number>> =>
  withBond(inputs, blobs, (engine, bond) => 100 * valueBond(engine, bond).clean);
