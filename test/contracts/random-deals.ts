import { seededRandom } from "../../shared/numerics/random.ts";
import { yearTableSource } from "../../shared/scenarios/sources/year-table.ts";
import { yearTableOf } from "../../shared/scenarios/tables/year-table.ts";
import { monthsAfter } from "./by-hand.ts";

const DAY = 86_400_000;
const dayOf = (instant) => new Date(instant).toISOString().slice(0, 10);

/** Made-up tables and terms. Amounts are round, so that losses often land just on a level. */
export function dealer(seed) {
  const random = seededRandom(seed);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const upTo = (most) => Math.floor(random() * (most + 1));
  const some = (count, make) => Array.from({ length: count }, (_, n) => make(n));
  const ofHours = seededRandom(-seed);
  const hours = () => [72, 336, 2400][Math.floor(6 * ofHours())];
  const maybe = (value) => pick(value, undefined);

  /** With `alpha`, wind is reported over time. No two events of a year are at one instant. */
  const periods = (count, alpha?) =>
    some(count, () => ({
      weight: 1 / (count + 1),
      events: some(1 + upTo(3), (minute) => {
        const peril = pick("wind", "wind", "quake");
        const regions = pick(["FL"], ["TX"], ["FL", "GA"], ["TX", "GA", "FL"]);
        const rows = regions.map((region) => ({ peril, region, loss: 8 * (1 + upTo(11)) }));
        return { month: upTo(11), day: pick(1, 1, 15, 28), minute, rows, alpha: peril === "wind" ? alpha : undefined };
      }),
    }));

  const eventTerms = () => ({
    weights: pick(
      undefined,
      [{ peril: "Wind", region: "fl", weight: 0.5 }, { peril: "quake", weight: 1 }, { weight: 0.25 }],
      [
        { region: "GA", weight: 0 },
        { peril: "WIND", weight: 1 },
      ],
      [
        { region: "TX", weight: 1 },
        { region: "FL", weight: 0.75 },
      ],
    ),
    perEvent: maybe({
      hours: hours(),
      franchise: maybe(pick(16, 40)),
      deductible: maybe(pick(4, 12)),
      cap: maybe(pick(60, 96)),
    }),
  });

  /** At risk for some months from an instant. It matures as they end, or a quarter later. */
  function bond(start, months) {
    const basis = pick(
      "aggregate",
      "annual-aggregate",
      "largest-event",
      "first-event",
      "per-occurrence",
      "per-occurrence",
    );
    const payout = pick("linear", "linear", "binary");
    const layer = (attachment = pick(8, 24, 40, 56)) => ({
      attachment,
      exhaustion: payout === "binary" ? undefined : attachment + pick(16, 64, 128),
    });
    const resetAfter = { "per-occurrence": [4, 12, 17], "annual-aggregate": [12] }[basis] ?? [];
    const resets = resetAfter
      .filter((after) => after < months && random() < 0.6)
      .map((after) => ({ from: dayOf(monthsAfter(start, after)), ...layer() }));
    const fromEvent = basis === "per-occurrence" ? pick(1, 1, 2, 3) : undefined;
    const steps = maybe([{ from: dayOf(start + (20 + upTo(130)) * DAY), spread: 0.11 }]);
    return {
      face: 100,
      interestRate: 0,
      riskStart: dayOf(start),
      riskEnd: dayOf(monthsAfter(start, months) - DAY),
      maturity: new Date(monthsAfter(start, months + pick(0, 3))).toISOString(),
      trigger: { type: "index", basis, payout, ...layer(), ...eventTerms(), divisor: pick(1, 1, 2), fromEvent, resets },
      coupon: { type: "floating", spread: 0.07, steps },
      extension: maybe({ months: pick(6, 12), threshold: pick(0.5, 0.75, 1), spread: 0.01 }),
    };
  }

  function treaty(start, end) {
    const layer = () =>
      pick(
        { type: "quota-share", share: 0.25 },
        { type: "stop-loss", retention: pick(16, 80), limit: pick(32, 128) },
        {
          type: "excess-of-loss",
          retention: pick(8, 40),
          limit: 32,
          reinstatements: upTo(2),
          aggregateDeductible: maybe(8),
        },
      );
    const excess = (retention) => ({ type: "excess-of-loss", retention, limit: 16, reinstatements: 1 });
    const contract = pick(layer(), layer(), { type: "tower", layers: [excess(16), excess(32)] });
    return { contract, ...eventTerms(), start, end };
  }

  return { pick, periods, bond, treaty };
}

/** A table for each peril, of one event set. Each period is listed `copies` times, at that share of its weight. */
export function tablesOf(periods, copies = 1) {
  const events = Array.from({ length: copies }, () => periods)
    .flat()
    .flatMap(({ weight, events }, period) => events.map((event) => ({ ...event, period, weight: weight / copies })));
  return ["wind", "quake"].map((peril) => {
    const own = events.filter(({ rows }) => rows[0].peril === peril);
    const rows = own.flatMap(({ period, weight, month, day, minute, rows }) =>
      rows.map((row, n) => {
        // Later rows of an event are dated later, which must not matter.
        const time = (Date.UTC(2000, month, day, n, minute) - Date.UTC(2000, 0)) / (366 * DAY);
        return { ...row, period, weight, time, event: `event ${minute}` };
      }),
    );
    const reporting = own[0]?.alpha && { alpha: own[0].alpha, sigma: 0, per: "year" };
    const table = yearTableOf(rows, (periods.length + 1) * copies);
    return yearTableSource({ stream: peril, eventSet: "model", table, reporting });
  });
}
