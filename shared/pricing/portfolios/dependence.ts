import type { Notice } from "../../notices.ts";
import { note, warning } from "../../notices.ts";
import { groupBy, linkedGroups } from "../../numerics/group.ts";
import type { BondRisk } from "../bonds/risk.ts";
import type { Holding } from "./holdings.ts";

const INDEPENDENT = warning(
  "assumed-independent",
  "Bonds that share no zone, table, eventSet or circular's peril are independent, even where they cover one region.",
);

const NO_PERIL = warning(
  "circular-without-peril",
  "A circular bond that names no peril is independent of every other, which understates the tail. Give it its perils.",
);

/** What the simulation takes for granted about how positions depend on each other. */
export function dependenceNotices(holdings: readonly Holding[]): Notice[] {
  const atRisk = holdings.filter((holding) => holding.atRisk);
  const circulars = atRisk.flatMap(({ circular }) => circular ?? []);
  const risks = atRisk.map(({ position }) => position.risk).filter(({ sources }) => sources.length > 0);

  // Parametric bonds have no index, and together count as one reader of a zone.
  const zonesOf = (alike: readonly BondRisk[]) =>
    new Set(alike.flatMap(({ sources }) => sources.flatMap(({ zone }) => zone ?? [])));
  const zones = [...groupBy(risks, ({ index = "" }) => index).values()].flatMap((alike) => [...zonesOf(alike)]);
  const shared = new Set(zones.filter((zone, n) => zones.indexOf(zone) < n));
  // Circular bonds say themselves how they depend on each other, so together they count as one group.
  const groups =
    linkedGroups(risks, ({ sources }) => sources.flatMap(({ links }) => links)).length + Math.sign(circulars.length);
  const lone = circulars.some(({ namesPerils }) => !namesPerils);
  return [
    ...[...shared].map((id) =>
      note(
        "loss-follows-magnitude",
        `On zone "${id}" an index's loss is taken to rise strictly with magnitude, wherever the earthquake is.`,
      ),
    ),
    ...(groups > 1 ? [INDEPENDENT] : []),
    ...(lone && risks.length + circulars.length > 1 ? [NO_PERIL] : []),
  ];
}
