import { listed } from "../../notices.ts";
import { oncePer } from "../../numerics/lazy.ts";
import { recentValues } from "../../numerics/recent.ts";
import type { BondRisk } from "../../pricing/bonds/risk.ts";
import { bondNotices } from "../../pricing/portfolios/bond-notices.ts";
import type { KeptLosses } from "../../pricing/portfolios/losses.ts";
import { portfolioRisk } from "../../pricing/portfolios/portfolio-risk.ts";
import { pathOf } from "../../schemas/kinds.ts";
import type { Blobs } from "../../store/blobs.ts";
import { YEAR } from "../../time.ts";
import { commonCurrency } from "../documents/consistency.ts";
import { type BondInputs, loadRisk } from "./bond/inputs.ts";
import type { Computation, Context } from "./computation.ts";
import type { StoredRisk } from "./index/risk.ts";
import { attempt, waitingFor, worstOf } from "./obstacles.ts";
import type { BondOutput } from "./outputs.ts";
import { loadZones } from "./zone.ts";

type Priced = NonNullable<BondOutput["priced"]>;

/** Each bond's risk. Of several bonds' views of one index or peril, the latest counts, and they share it. */
async function risksOf(bonds: readonly Priced[], blobs: Blobs, now: number): Promise<BondRisk[]> {
  const byAge = bonds.toSorted((a, b) => a.inputs.asOf - b.inputs.asOf);
  const zones = await loadZones(
    blobs,
    byAge.map((bond) => bond.zones),
  );
  const indexOf = ({ terms: { trigger } }: BondInputs) => ("index" in trigger ? trigger.index : undefined);
  const views = new Map<string, Partial<StoredRisk>>();
  const perils = {};
  for (const { inputs } of byAge) {
    const [index, risk] = [indexOf(inputs), inputs.risk];
    if (index !== undefined) views.set(index, { ...views.get(index), ...risk } as Partial<StoredRisk>);
    if ("perils" in risk) Object.assign(perils, risk.perils);
  }
  const shared = recentValues<Promise<BondRisk>>(Infinity);
  const load = async ({ risk, terms }: BondInputs, index: string | undefined) => {
    const { classes, events } = views.get(index ?? "") ?? {};
    const latest = { ...risk, ...(events && { events }), ...(classes && { classes }) };
    return { ...(await loadRisk({ risk: latest, terms }, blobs, now, zones)), index, perils };
  };
  return Promise.all(
    bonds.map(({ inputs }) => {
      const index = indexOf(inputs);
      return index === undefined
        ? load(inputs, index)
        : shared(`${inputs.risk.type} ${index}`, () => load(inputs, index));
    }),
  );
}

/** What one unit of each position's currency is worth in the portfolio's. */
function exchangeRates({ document, content }: Context<"portfolios">, currencies: readonly string[]) {
  const { value: currency, obstacle } = attempt(() => document.currency ?? commonCurrency(currencies));
  if (obstacle) return { obstacle };
  const ref = { kind: "exchange-rates", id: currency } as const;
  const stored = content(ref.kind, ref.id)?.rates ?? {};
  const rates = currencies.map((own) => (own === currency ? 1 : stored[own]));
  const missing = currencies.filter((_, n) => rates[n] === undefined);
  if (missing.length === 0) return { currency, rates };
  const reason = `Waiting for the rate of ${listed(missing)} in ${currency}. Add it to PUT /v1/${pathOf(ref)}.`;
  return { obstacle: { ...waitingFor(ref), reason } };
}

/** The two sides of a what-if have the same `Blobs`, which last as long as its request. */
const keptWith = oncePer((_: Blobs): KeptLosses => new Map());

export const portfolio: Computation<"portfolios"> = {
  async evaluate(context) {
    const { document, outcome, blobs, now, live } = context;
    const outcomes = document.positions.map(({ bond }) => outcome("bonds", bond));
    const obstacle = worstOf(outcomes.map((each) => each.obstacle));
    if (obstacle) return { output: null, obstacle };

    const bonds = outcomes.flatMap(({ output }) => output?.priced ?? []);
    const {
      currency,
      rates,
      obstacle: unconverted,
    } = exchangeRates(
      context,
      bonds.map(({ inputs }) => inputs.terms.currency),
    );
    if (!rates) return { output: null, obstacle: unconverted };
    const risks = await risksOf(bonds, blobs, now);
    const positions = document.positions.map((position, at) => ({
      ...position,
      face: position.face * rates[at],
      terms: bonds[at].inputs.terms,
      risk: risks[at],
      price: bonds[at].figures,
    }));
    const horizon = document.horizon === undefined ? undefined : now + document.horizon * YEAR;
    const { value, obstacle: refusal } = attempt(() => ({
      currency,
      figures: portfolioRisk({ positions, horizon, levels: document.levels }, now, live ? undefined : keptWith(blobs)),
    }));
    if (refusal) return { output: null, obstacle: refusal };
    const inherited = bondNotices(positions);
    return { output: { ...value, figures: { ...value.figures, notices: [...value.figures.notices, ...inherited] } } };
  },

  headline: ({ figures, currency }) => ({ price: figures.value, currency }),
};
