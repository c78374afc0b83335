import { identityOf, keysOf } from "../../market/identity.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { type ComputedKind, isComputed, pathOf, type Ref, type SourceKind } from "../../schemas/kinds.ts";
import type { Source } from "../../store/sources.ts";

/** A direct input of a document, and the field that names it. */
export interface Dependency extends Ref {
  readonly field: string;
}

const on = (kind: SourceKind, id: string | false | undefined, field: string): Dependency[] =>
  id ? [{ kind, id, field }] : [];

/** Data runs one way: each kind names only kinds that come before it, but that a treaty may be net of others. */
const DEPENDENCIES: { readonly [Kind in ComputedKind]: (document: Documents[Kind], id: string) => Dependency[] } = {
  zones: ({ catalog }) => on("catalogs", catalog, "catalog"),
  indexes: ({ classes }, id) => [
    ...on("loss-reports", id, ""),
    ...classes.flatMap(({ occurrence, severity, lossTable }, at) => [
      ...on("zones", occurrence?.type === "zone" && occurrence.zone, `classes.${at}.occurrence.zone`),
      ...on("sites", severity?.type === "sites" && severity.sites, `classes.${at}.severity.sites`),
      ...on("loss-tables", severity?.type === "fitted" && severity.lossTable, `classes.${at}.severity.lossTable`),
      ...on("loss-tables", lossTable, `classes.${at}.lossTable`),
    ]),
  ],
  bonds: ({ trigger, interestRate, currency, name, identifiers }, id) => [
    ...(trigger.type === "parametric"
      ? on("zones", trigger.zone, "trigger.zone")
      : on("indexes", trigger.index, "trigger.index")),
    ...Object.keys((trigger.type === "circular" && trigger.perils) || {}).flatMap((peril) =>
      on("perils", peril, `trigger.perils.${peril}`),
    ),
    ...on("curves", interestRate === undefined && currency, "currency"),
    ...keysOf(identityOf(id, { name, identifiers })).flatMap((key) => on("bond-marks", key, "identifiers")),
  ],
  treaties: ({ index, curve, netOf = [] }) => [
    ...on("indexes", index, "index"),
    ...netOf.flatMap((id, at) => on("treaties", id, `netOf.${at}`)),
    ...on("curves", curve, "curve"),
  ],
  portfolios: ({ positions, currency }) => [
    ...positions.flatMap(({ bond }, at) => on("bonds", bond, `positions.${at}.bond`)),
    ...on("exchange-rates", currency, "currency"),
  ],
  insurers: ({ index, treaties = [], bonds = [] }) => [
    ...on("indexes", index, "index"),
    ...treaties.flatMap(({ treaty }, at) => on("treaties", treaty, `treaties.${at}.treaty`)),
    ...bonds.flatMap(({ bond }, at) => on("bonds", bond, `bonds.${at}.bond`)),
  ],
};

/** Each once. Datasets, plain documents such as curves, and deleted documents have none. */
export function dependenciesOf(source: Pick<Source, "kind" | "id" | "content">): Dependency[] {
  const { content } = source;
  if (content === null || !isComputed(source)) return [];
  const all = (DEPENDENCIES[source.kind] as (document: unknown, id: string) => Dependency[])(content, source.id);
  return [...new Map(all.toReversed().map((dependency) => [pathOf(dependency), dependency])).values()].reverse();
}
