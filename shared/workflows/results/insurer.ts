import { type Notice, warning } from "../../notices.ts";
import { knownSourcesOf } from "../../pricing/bonds/risk.ts";
import type { ReportedEvent } from "../../scenarios/events.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { insurerRuin } from "../../solvency/insurer/insurer-ruin.ts";
import { instantOf, yearsBetween } from "../../time.ts";
import type { Computation } from "./computation.ts";
import type { StoredEvent } from "./index/events.ts";
import { figureOn } from "./index/events.ts";
import { periodNotices } from "./index/notices.ts";
import { loadSources } from "./index/risk.ts";
import { boughtTreaties, sponsoredBonds } from "./insurer-cover.ts";
import { attempt, worstOf } from "./obstacles.ts";
import { loadZones } from "./zone.ts";

/** The capital is net of what was reported when it was struck, so the rest of each event is still to be paid from it. */
const inCapitalOf = (events: readonly StoredEvent[], struck: number): ReportedEvent[] =>
  events.map((event) => ({
    ...event,
    reported: Math.min(figureOn(event, struck).reported, event.reported),
  }));

function capitalNotices({ capitalAsOf, treaties = [] }: Documents["insurers"], age: number): Notice[] {
  const unpriced = treaties.filter(({ premium }) => premium === undefined).map(({ treaty }) => `"${treaty}"`);
  return [
    ...(age > 1
      ? [
          warning(
            "old-capital",
            `The capital is that of ${capitalAsOf}, rolled forward by premiums, losses and cover alone. Update it.`,
          ),
        ]
      : []),
    ...(unpriced.length > 0
      ? [
          warning(
            "quote-as-premium",
            `No premium is given for ${unpriced.join(", ")}, so the latest quote stands in, which rises with the losses.`,
          ),
        ]
      : []),
  ];
}

export const insurer: Computation<"insurers"> = {
  async evaluate({ document, outcome, blobs, now, previous = null }) {
    const { output: index, obstacle: unmodelled } = outcome("indexes", document.index);
    const treaties = (document.treaties ?? []).map(({ treaty }) => outcome("treaties", treaty));
    const bonds = (document.bonds ?? []).map(({ bond }) => outcome("bonds", bond));
    const obstacle = worstOf([unmodelled, ...[...treaties, ...bonds].map((each) => each.obstacle)]);
    // The last output is carried along, so that an alert is not repeated once the obstacle is gone.
    if (obstacle || !index?.classes) return { output: previous, obstacle };

    const priced = bonds.flatMap(({ output }) => output?.priced ?? []);
    const zones = await loadZones(blobs, [...priced.map((bond) => bond.zones), index.zones]);
    const [sources, events] = await Promise.all([loadSources(blobs, index, now, zones), blobs.load(index.events)]);
    const struck = Math.min(instantOf(document.capitalAsOf), now);
    const age = yearsBetween(struck, now);
    const capital = document.capital + document.premiumRate * age;
    const { value: ruin, obstacle: refusal } = attempt(() =>
      insurerRuin({
        ...document,
        asOf: now,
        capital,
        sources,
        known: knownSourcesOf({ events }),
        inCapital: inCapitalOf(events, struck),
        treaties: boughtTreaties(
          document,
          treaties.flatMap(({ output }) => output ?? []),
        ),
        bonds: sponsoredBonds(
          document,
          bonds.flatMap(({ output }) => output ?? []),
          { currency: index.currency, events, zones, struck, now },
        ),
      }),
    );
    if (refusal) return { output: previous, obstacle: refusal };
    const { limit = null } = document;
    const recent = periodNotices({ start: struck, end: now }, events, index.unreported);
    const figures = {
      ...ruin,
      notices: [...ruin.notices, ...capitalNotices(document, age), ...recent, ...index.notices],
    };
    return {
      output: {
        currency: index.currency,
        unit: index.unit,
        capital,
        limit,
        overLimit: ruin.net.probability > (limit ?? 1),
        figures,
      },
    };
  },

  alerts({ id, previous }, { overLimit, limit, figures }) {
    if (limit === null || overLimit === (previous?.overLimit ?? false)) return [];
    const type = overLimit ? "insurer.limit-passed" : "insurer.limit-restored";
    return [{ type, data: { insurer: id, ruinProbability: figures.net.probability, limit } }];
  },

  headline: ({ overLimit }) => ({ status: overLimit ? "over its limit" : "within its limit" }),
};
