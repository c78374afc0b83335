import { listed } from "../../notices.ts";
import { bondNotices } from "../../pricing/portfolios/bond-notices.ts";
import type { Portfolio } from "../../pricing/portfolios/portfolio.ts";
import { portfolioRisk } from "../../pricing/portfolios/portfolio-risk.ts";
import { pathOf } from "../../schemas/kinds.ts";
import type { Blobs } from "../../store/blobs.ts";
import { YEAR } from "../../time.ts";
import { commonCurrency } from "../documents/consistency.ts";
import type { BondInputs } from "./bond/inputs.ts";
import type { Computation, Context } from "./computation.ts";
import type { StoredRisk } from "./index/risk.ts";
import { loadSources } from "./index/risk.ts";
import { attempt, waitingFor, worstOf } from "./obstacles.ts";
import { loadZones } from "./zone.ts";

/** Of several bonds on one index, the last one's view of it counts. A circular bond sees only its known events. */
async function indexesOf(bonds: readonly BondInputs[], blobs: Blobs, now: number, zones: Portfolio["zones"]) {
  const risks = new Map<string, StoredRisk>();
  for (const {
    terms: { trigger },
    risk,
  } of bonds) {
    if (trigger.type === "parametric" || risk.type === "parametric" || !trigger.index || !risk.events) continue;
    const classes = risk.type === "index" ? risk.classes : (risks.get(trigger.index)?.classes ?? null);
    risks.set(trigger.index, { classes, events: risk.events });
  }
  const loaded = [...risks].map(async ([id, risk]) => {
    const [sources, events] = await Promise.all([loadSources(blobs, risk, now, zones), blobs.load(risk.events)]);
    return [id, { sources, events }] as const;
  });
  return Object.fromEntries(await Promise.all(loaded));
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

export const portfolio: Computation<"portfolios"> = {
  async evaluate(context) {
    const { document, outcome, blobs, now } = context;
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
    const byAge = bonds.toSorted((a, b) => a.inputs.asOf - b.inputs.asOf);
    const zones = await loadZones(
      blobs,
      byAge.map((bond) => bond.zones),
    );
    const indexes = await indexesOf(
      byAge.map(({ inputs }) => inputs),
      blobs,
      now,
      zones,
    );
    const positions = document.positions.map((position, at) => ({
      ...position,
      face: position.face * rates[at],
      terms: bonds[at].inputs.terms,
      price: bonds[at].figures,
    }));
    const perils = Object.assign({}, ...byAge.map(({ inputs: { risk } }) => risk.type === "circular" && risk.perils));
    const horizon = document.horizon === undefined ? undefined : now + document.horizon * YEAR;
    const { value, obstacle: refusal } = attempt(() => ({
      currency,
      figures: portfolioRisk({ positions, indexes, zones, perils, horizon, levels: document.levels }, now),
    }));
    if (refusal) return { output: null, obstacle: refusal };
    const inherited = bondNotices(positions);
    return { output: { ...value, figures: { ...value.figures, notices: [...value.figures.notices, ...inherited] } } };
  },

  headline: ({ figures, currency }) => ({ price: figures.value, currency }),
};
