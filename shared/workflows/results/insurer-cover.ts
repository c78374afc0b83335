import { bondCover } from "../../contracts/bond.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { totalPayout } from "../../seismic/parametric/trigger.ts";
import type { ZoneModel } from "../../seismic/zones/zone.ts";
import type { BoughtTreaty, SponsoredBond } from "../../solvency/insurer/insurer.ts";
import { instantOf, yearsBetween } from "../../time.ts";
import { checkBondCovers, checkOnIndex } from "../documents/consistency.ts";
import { payoutsOf } from "./bond/inputs.ts";
import type { StoredEvent } from "./index/events.ts";
import { finalReading, statusOn } from "./index/events.ts";
import { periodOf } from "./index/risk.ts";
import { coverTermsOf } from "./inuring.ts";
import type { BondOutput, Standing, TreatyOutput } from "./outputs.ts";

type Insurer = Documents["insurers"];

/** `outputs` are those of the treaties that the insurer lists, in its order. */
export function boughtTreaties(insurer: Insurer, outputs: readonly TreatyOutput[]): BoughtTreaty[] {
  return (insurer.treaties ?? []).map(({ share, premium: agreed }, at) => {
    const { terms, inuring, quoted } = outputs[at];
    checkOnIndex(insurer, terms.index, `treaties.${at}.treaty`);
    const { start } = periodOf(terms);
    const { price = 0, layers = [{ price }] } = quoted?.figures ?? {};
    const premium = agreed ?? share * price;
    const layerPremiums = layers.map((layer) => (price > 0 ? ((premium / share) * layer.price) / price : 0));
    const unpaid = start > instantOf(insurer.capitalAsOf);
    return {
      terms: coverTermsOf(terms, inuring),
      share,
      premium: unpaid ? premium : 0,
      layerPremiums,
    };
  });
}

/** The insurer's index, and the instants between which its capital is rolled forward. */
interface Accounts {
  readonly currency: string;
  readonly events: readonly StoredEvent[];
  readonly zones: Readonly<Record<string, ZoneModel>>;
  readonly struck: number;
  readonly now: number;
}

/** The share of principal paid for good since the capital was struck. A running index bond's comes with its events. */
function paidSince(terms: Documents["bonds"], standing: Standing, { events, struck, now }: Accounts): number {
  const { principalLost, earthquakes } = standing;
  if (earthquakes) {
    const later = earthquakes.filter(({ time }) => instantOf(time) > struck);
    const earlier = earthquakes.filter((earthquake) => !later.includes(earthquake));
    return Math.min(totalPayout(later), principalLost - totalPayout(earlier));
  }
  const { readAt } = finalReading(terms, events, now);
  return readAt > now || readAt <= struck ? 0 : principalLost - statusOn(bondCover(terms), events, struck).lost;
}

/** `outputs` are those of the bonds that the insurer lists, in its order. */
export function sponsoredBonds(insurer: Insurer, outputs: readonly BondOutput[], accounts: Accounts): SponsoredBond[] {
  return (insurer.bonds ?? []).flatMap(({ bond, face, yearlyCost: agreed }, at) => {
    const { standing, priced } = outputs[at];
    if (!priced) return [];
    const { terms } = priced.inputs;
    checkBondCovers(insurer, at, terms, accounts.currency);
    const spread = terms.coupon?.type === "floating" ? terms.coupon.spread : (priced.figures.fairSpread ?? 0);
    const yearlyCost = agreed ?? face * spread;
    const { start, end } = periodOf(terms);
    const yearsRun = Math.max(yearsBetween(Math.max(start, accounts.struck), Math.min(end, accounts.now)), 0);
    const arrears = yearlyCost * yearsRun - face * paidSince(terms, standing, accounts);
    return [
      {
        name: bond,
        terms,
        face,
        yearlyCost,
        own: payoutsOf(priced.inputs, accounts.zones),
        arrears,
        extended: priced.figures.extended,
      },
    ];
  });
}
