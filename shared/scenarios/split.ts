import { nameKey } from "../names.ts";
import { sum } from "../numerics/arrays.ts";
import { groupBy } from "../numerics/group.ts";
import type { ReportedEvent } from "./events.ts";
import { segmentKey } from "./events.ts";
import type { AnnualLosses } from "./source.ts";

/** What is reported of where an event's loss lies. */
export interface Whereabouts {
  readonly peril?: string;
  /** Its loss in each region, in any scale. */
  readonly regions?: Readonly<Record<string, number>>;
}

export type KnownSplit = Required<Pick<ReportedEvent, "split" | "unstated">>;

const same = (stated: string | undefined, modelled: string | undefined): boolean =>
  stated === undefined || modelled === undefined || nameKey(stated) === nameKey(modelled);

/** Whatever the reports do not say is as it is, on average, for the model's events that agree with what they do say. */
export function splitOfKnown({ peril, regions = {} }: Whereabouts, model: () => AnnualLosses): KnownSplit {
  const total = sum(Object.values(regions));
  const stated = total > 0 ? Object.entries(regions) : [[undefined, 1] as const];
  const parts = stated.flatMap(([region, figure]) => {
    const share = total > 0 ? figure / total : 1;
    const complete = peril !== undefined && region !== undefined;
    const like = (complete ? [] : model()).filter(
      (segment) => segment.loss > 0 && same(peril, segment.peril) && same(region, segment.region),
    );
    const whole = sum(like.map(({ loss }) => loss));
    if (whole === 0) return [{ peril, region, share }];
    return like.map((each) => ({
      peril: peril ?? each.peril,
      region: region ?? each.region,
      share: (share * each.loss) / whole,
    }));
  });
  const split = [...groupBy(parts, segmentKey).values()].map((alike) => ({
    ...alike[0],
    share: sum(alike.map(({ share }) => share)),
  }));
  return {
    split,
    unstated: [...(peril === undefined ? ["peril" as const] : []), ...(total > 0 ? [] : ["region" as const])],
  };
}
