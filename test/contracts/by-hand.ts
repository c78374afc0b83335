// Bonds and treaties settled as docs/models/cover.md words it, slowly, and with none of the product's code.
// An event is `{time, rows: [{peril, region, loss}], alpha?}`. With `alpha` it has reported 1 − e^(−α · years).

const [DAY, YEAR] = [86_400_000, 365.25 * 86_400_000];

export const total = (values) => values.reduce((a, b) => a + b, 0);
const between = (x, low, high) => Math.min(Math.max(x, low), high);

export function monthsAfter(instant, months) {
  const date = new Date(instant);
  return date.setUTCMonth(date.getUTCMonth() + months);
}

function weightOf(weights, row) {
  const fits = (given, field) => !given[field] || given[field].toLowerCase() === row[field]?.toLowerCase();
  return weights ? (weights.find((given) => fits(given, "peril") && fits(given, "region"))?.weight ?? 0) : 1;
}

/** What a stop-loss leaves is its retention, which rounding must not take below a franchise of the same amount. */
const afterTerms = (x, { franchise = 0, deductible = 0, cap = Infinity } = {}) =>
  x < franchise - 1e-9 ? 0 : between(x - deductible, 0, cap);

/** Events in order of time, in the groups that an hours clause makes of them. */
function occurrencesOf(events, { hours = 0 } = {}) {
  if (events.length === 0) return [];
  const count = hours ? events.filter(({ time }) => time <= events[0].time + hours * 3_600_000).length : 1;
  return [events.slice(0, count), ...occurrencesOf(events.slice(count), { hours })];
}

/** Each index of a bond on a date: its level, its layer, its risk year, and whether an event of it is reporting. */
function indexesOn(date, { riskStart, riskEnd, trigger }, events) {
  const { weights, divisor = 1, perEvent = {}, basis = "aggregate", resets = [] } = trigger;
  const start = Date.parse(riskStart);
  const inPeriod = events
    .filter(({ time }) => time >= start && time < Date.parse(riskEnd) + DAY && time <= date)
    .filter(({ rows }) => rows.some((row) => weightOf(weights, row) > 0))
    .sort((a, b) => a.time - b.time);
  const figureOf = ({ time, rows, alpha }) =>
    (alpha ? 1 - Math.exp((-alpha * (date - time)) / YEAR) : 1) *
    total(rows.map((row) => weightOf(weights, row) * row.loss));
  const covered = occurrencesOf(inPeriod, perEvent).map((joined) => {
    const [{ time }] = joined;
    const x = total(joined.map(figureOf)) / divisor;
    let year = 0;
    while (monthsAfter(start, 12 * (year + 1)) <= time) year++;
    const layer = resets.findLast(({ from }) => Date.parse(from) <= time) ?? trigger;
    return { x, level: afterTerms(x, perEvent), layer, year, reporting: joined.some(({ alpha }) => alpha > 0) };
  });
  const added = (some) =>
    some.slice(0, 1).map((first) => ({
      ...first,
      level: total(some.map(({ level }) => level)),
      reporting: some.some(({ reporting }) => reporting),
    }));
  if (basis === "aggregate") return added(covered);
  if (basis === "annual-aggregate") return [0, 1, 2, 3].flatMap((n) => added(covered.filter(({ year }) => year === n)));
  if (basis === "first-event") return covered.filter(({ x }) => x >= (perEvent.franchise ?? 0)).slice(0, 1);
  return covered;
}

export function lostOn(date, bond, events) {
  const { payout, basis, fromEvent = 1 } = bond.trigger;
  const attached = indexesOn(date, bond, events)
    .map(({ level, year, layer: { attachment, exhaustion } }) => ({
      year,
      lost:
        payout === "binary" ? +(level >= attachment) : between((level - attachment) / (exhaustion - attachment), 0, 1),
    }))
    .filter(({ lost }) => lost > 0);
  const paid = attached
    .filter(({ year }, n) => attached.slice(0, n).filter((before) => before.year === year).length >= fromEvent - 1)
    .map(({ lost }) => lost);
  const lost = basis === "largest-event" ? Math.max(0, ...paid) : total(paid);
  return lost > 1 - 1e-12 ? 1 : lost;
}

/** A quarterly floater on actual/360 at no interest, whose dates are firsts of months. */
export function settleBond(bond, events) {
  const { coupon, extension } = bond;
  const maturity = Date.parse(bond.maturity);
  const isOpen = ({ level, layer, reporting }) => reporting && level >= extension.threshold * layer.attachment;
  const extended = !!extension && lostOn(maturity, bond, events) < 1 && indexesOn(maturity, bond, events).some(isOpen);
  const end = extended ? monthsAfter(maturity, extension.months) : maturity;

  const rates = [{ from: bond.riskStart, spread: coupon.spread }, ...(coupon.steps ?? [])]
    .map(({ from, spread }) => ({ from: Date.parse(from), spread }))
    .concat({ from: maturity, spread: extension?.spread });
  let interest = 0;
  for (let from = rates[0].from; from < end; from = monthsAfter(from, 3)) {
    const to = monthsAfter(from, 3);
    const earned = rates.map(({ spread = 0, from: since }, n) => {
      const days = (Math.min(to, rates[n + 1]?.from ?? to) - Math.max(from, since)) / DAY;
      return (spread * Math.max(days, 0)) / 360;
    });
    interest += total(earned) * (1 - lostOn(to, bond, events));
  }
  const lost = lostOn(end, bond, events);
  return {
    price: 100 * (interest + 1 - lost),
    expectedLoss: lost,
    attachmentProbability: +(lost > 0),
    exhaustionProbability: +(lost === 1),
    extensionProbability: +extended,
  };
}

/** What a contract has paid on a list of events' amounts. */
function paidOn(contract, amounts) {
  const { type, share, retention, limit, reinstatements, aggregateDeductible = 0 } = contract;
  if (type === "tower") return total(contract.layers.map((layer) => paidOn(layer, amounts)));
  if (type === "quota-share") return share * total(amounts);
  if (type === "stop-loss") return between(total(amounts) - retention, 0, limit);
  const inLayer = total(amounts.map((amount) => between(amount - retention, 0, limit)));
  return between(inLayer - aggregateDeductible, 0, (reinstatements + 1) * limit);
}

/** What each of some treaties recovers in all, when each sees only what those before it leave. */
export function settleTreaties(treaties, events) {
  const left = events.map((event) => structuredClone(event)).sort((a, b) => a.time - b.time);
  return treaties.map(({ contract, weights, perEvent, start, end }) => {
    const amounts = [];
    const covered = left.filter(
      ({ time, rows }) => time >= start && time <= end && rows.some((row) => weightOf(weights, row) > 0),
    );
    for (const joined of occurrencesOf(covered, perEvent)) {
      const rows = joined.flatMap((event) => event.rows);
      const subject = total(rows.map((row) => weightOf(weights, row) * row.loss));
      const before = paidOn(contract, amounts);
      amounts.push(afterTerms(subject, perEvent));
      const recovered = paidOn(contract, amounts) - before;
      for (const row of rows) row.loss -= subject && (recovered * weightOf(weights, row) * row.loss) / subject;
    }
    return paidOn(contract, amounts);
  });
}

/** The mean of some figures over every way in which a table's periods can fall on some calendar years. */
export function meanOverYears(periods, years, figuresOf) {
  const quiet = { weight: 1 - total(periods.map(({ weight }) => weight)), events: [] };
  let ways = [{ weight: 1, events: [] }];
  for (const year of years) {
    const dated = (event) => ({ ...event, time: Date.UTC(year, event.month, event.day, 0, event.minute) });
    ways = ways.flatMap((way) =>
      [...periods, quiet].map(({ weight, events }) => ({
        weight: way.weight * weight,
        events: [...way.events, ...events.map(dated)],
      })),
    );
  }
  const means = {};
  for (const { weight, events } of ways) {
    for (const [name, value] of Object.entries(figuresOf(events))) means[name] = (means[name] ?? 0) + weight * value;
  }
  return means;
}
