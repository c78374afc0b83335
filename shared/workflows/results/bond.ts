import { markAt } from "../../market/marks.ts";
import { BREAK_EVEN } from "../../pricing/bonds/notices.ts";
import { endOf } from "../../time.ts";
import { breachAlerts, earlyWarnings } from "./bond/alerts.ts";
import { attribute } from "./bond/attribution.ts";
import { pricingFrom } from "./bond/inputs.ts";
import { markLoadOf } from "./bond/mark-load.ts";
import { futureNotices, markLoadNotices, markNotices } from "./bond/mark-notices.ts";
import { quotesOn } from "./bond/marks.ts";
import { CLEAR, triggerStateOf } from "./bond/standing.ts";
import type { Computation } from "./computation.ts";
import { curveNotices } from "./curve-notices.ts";
import { unitNotices } from "./index/notices.ts";
import { periodOf } from "./index/risk.ts";
import { waitingFor, worstOf } from "./obstacles.ts";

export const bond: Computation<"bonds"> = {
  async evaluate(context) {
    const { document: terms, content, blobs, now, previous } = context;
    const {
      standing = previous?.standing ?? CLEAR,
      risk,
      zones = {},
      notices = [],
      ...state
    } = await triggerStateOf(context);
    const before = previous?.priced ?? null;
    const curve = terms.interestRate === undefined ? content("curves", terms.currency) : null;
    const undiscounted = terms.interestRate === undefined && !curve;
    const obstacle = worstOf([
      state.obstacle,
      undiscounted ? waitingFor({ kind: "curves", id: terms.currency }) : undefined,
    ]);
    if (obstacle || !risk) return { output: { standing, priced: before, notices }, obstacle };

    // A bond that has matured has no market.
    const quotes = now >= endOf(standing.extendedTo ?? terms.maturity) ? undefined : await quotesOn(context);
    const marked = { asOf: now, terms, curve, risk, mark: (quotes && markAt(quotes, now)) ?? undefined };
    const load = quotes && terms.riskLoad?.type === "mark" ? await markLoadOf(context, marked) : undefined;
    if (load?.obstacle) return { output: { standing, priced: before, notices }, obstacle: load.obstacle };
    const inputs = { ...marked, markLoad: load?.value };
    const { value: pricing, obstacle: refusal } = await pricingFrom(inputs, blobs, context.quick);
    if (refusal) return { output: { standing, priced: before, notices }, obstacle: refusal };
    const { figures: value, priceUnder } = pricing;
    const { trigger } = terms;
    const open = trigger.type === "index" && now <= periodOf(terms).end && value.annualExpectedLoss !== null;
    const units = open ? unitNotices(value, (trigger.exhaustion ?? 0) > trigger.attachment) : [];
    const ofMarks = [
      ...(load ? markLoadNotices(load.value, value.annualExpectedLoss !== null, Boolean(terms.coupon)) : []),
      ...(quotes ? await markNotices(inputs, standing, blobs) : []),
      ...(quotes && context.live ? futureNotices(quotes, now) : []),
    ];
    // Where a mark gives no load, the notice of that says what a price without one means.
    const own = value.notices.filter(({ code }) => !load || code !== BREAK_EVEN);
    const ofCurve = quotes ? curveNotices(terms.currency, curve) : [];
    const figures = { ...value, notices: [...units, ...ofMarks, ...ofCurve, ...own, ...notices] };
    const after = { inputs, price: value.price, priceUnder };
    const change = before && (await attribute({ inputs: before.inputs, price: before.figures.price }, after, blobs));
    return { output: { standing, priced: { inputs, zones, figures, change } } };
  },

  alerts({ id, previous }, { standing, priced, notices }, subscriptions) {
    const fresh = priced && priced !== previous?.priced ? priced.figures : undefined;
    return [
      ...(fresh ? earlyWarnings(id, previous?.priced?.figures, fresh, subscriptions) : []),
      ...breachAlerts(id, previous?.standing ?? CLEAR, standing, fresh ?? { price: null, notices }),
    ];
  },

  headline: ({ standing, priced }) => ({
    status: standing.status,
    price: priced?.figures.price,
    priceRange: priced?.figures.priceRange,
    currency: priced?.inputs.terms.currency,
    change: priced?.change?.total,
  }),
};
