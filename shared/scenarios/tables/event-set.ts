// Tables meet the same events if they have one stream, or name one event set, however they are linked.
import { InputError } from "../../errors.ts";
import { nameKey } from "../../names.ts";
import { rising, sum } from "../../numerics/arrays.ts";
import type { YearTable } from "./year-table.ts";

export interface SetMember {
  readonly stream: string;
  readonly eventSet?: string;
  /** An event loss table has no periods. */
  readonly table: { readonly total: Float64Array; readonly periods?: number };
}

export const linksOf = ({ stream, eventSet }: Omit<SetMember, "table">): string[] =>
  eventSet === undefined ? [stream] : [stream, `event-sets/${nameKey(eventSet)}`];

/** Refuses tables that claim one set, but cannot have come from it. */
export function checkEventSet(set: readonly SetMember[]): void {
  const kindOf = ({ table: { periods } }: SetMember) => (periods ? `has ${periods} periods` : "is an event loss table");
  const odd = set.find((member) => kindOf(member) !== kindOf(set[0]));
  if (!odd) return;
  const name = set.find(({ eventSet }) => eventSet !== undefined)?.eventSet;
  const [first, second] = [set[0], odd].map((member) => `${member.stream} ${kindOf(member)}`);
  throw new InputError(
    `In the eventSet "${name}", ${first} and ${second}. Upload tables of one run of the model, or name two sets.`,
  );
}

export function streamOfSet(set: readonly SetMember[]): string {
  checkEventSet(set);
  return set.flatMap((member) => linksOf(member).slice(-1)).sort()[0];
}

/** ORD prints weights to six decimals. */
const SAME_WEIGHT = 1e-6;

/** The weights of the years in which any table of a set has a loss; and where each table lists each, or -1. */
export function sharedYears(set: readonly (SetMember & { readonly table: YearTable })[]) {
  const [{ table: first, stream }] = set;
  const alone = set.every(({ table }) => table.period === first.period);
  const periods = alone ? first.period : rising(set.flatMap(({ table }) => [...table.period]));
  const weight = new Float64Array(periods.length);
  const listed = set.map(({ table, stream: other }) => {
    const places = new Int32Array(periods.length).fill(-1);
    for (let n = 0, y = 0; n < periods.length; n++) {
      if (table.period[y] !== periods[n]) continue;
      if (weight[n] > 0 && Math.abs(weight[n] - table.weight[y]) > SAME_WEIGHT) {
        const reason = `Period ${periods[n]} weighs ${table.weight[y]} in ${other}, and ${weight[n]} beside ${stream}`;
        throw new InputError(`${reason}. The tables of one eventSet need the same weights.`);
      }
      weight[n] = table.weight[y];
      places[n] = y++;
    }
    return places;
  });
  if (sum(weight) > 1 + 1e-6) {
    throw new InputError(`The periods of ${stream} and its eventSet weigh more than 1 together. Number them alike.`);
  }
  return { weight, listed };
}
