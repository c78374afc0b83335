import { atField, InputError } from "../../../errors.ts";
import { about, note } from "../../../notices.ts";
import type { Severity } from "../../../probability/loss-model.ts";
import { classSource } from "../../../scenarios/sources/class.ts";
import type { IndexClass, SitesSeverity } from "../../../schemas/documents/loss-index.ts";
import { zoneSiteLoss } from "../../../seismic/hazard/zone-sites.ts";
import { zoneOccurrence } from "../../../seismic/zones/occurrence.ts";
import type { ZoneModel } from "../../../seismic/zones/zone.ts";
import { sha256 } from "../../../store/hash.ts";
import type { Obstacle } from "../../../store/results.ts";
import { instantOf } from "../../../time.ts";
import { currencyNotices, loadDataset, type ParsedFile } from "../../ingest/datasets.ts";
import type { Context } from "../computation.ts";
import { type Attempt, attempt, waitingFor, worstOf } from "../obstacles.ts";
import { MODEL_VERSION } from "../version.ts";
import { fittedSeverity, latestTable, resolveTables } from "./loss-tables.ts";
import type { ResolvedClass } from "./resolved-class.ts";
import { occurrenceAt } from "./risk.ts";

/** A later file's site replaces an earlier file's of the same id. */
export function mergeSites(files: readonly ParsedFile<"sites">[]) {
  const latest = new Map(files.flatMap((file) => file.sites.map(({ id }) => [id, file])));
  const sites = files.flatMap((file) => file.sites.filter(({ id }) => latest.get(id) === file));
  const replaced = files.reduce((count, file) => count + file.sites.length, 0) - sites.length;
  return {
    sites,
    notices:
      replaced > 0
        ? [note("sites-replaced", `${replaced} sites are replaced by those of the same id in a later file.`)]
        : [],
  };
}

async function claimsOnSites(
  context: Context<"indexes">,
  settings: SitesSeverity,
  followed: ResolvedClass["followed"] & {},
) {
  const { blobs, content, document, previous } = context;
  const manifest = content("sites", settings.sites);
  const files = await loadDataset<"sites">(blobs, manifest);
  const { sites, notices } = mergeSites(files);
  const { model, range } = followed;
  const inputs = sha256(
    JSON.stringify([MODEL_VERSION, sites, settings, range, model.zone, model.mainshocks, model.fit.b, model.fit.rate]),
  );
  const kept = previous?.siteLosses.find((loss) => loss.inputs === inputs)?.result;
  const { value, obstacle } = kept
    ? { value: await blobs.load(kept) }
    : attempt(() => zoneSiteLoss(model, range, sites, settings));
  if (!value) return { obstacle };
  const siteLoss = { inputs, result: kept ?? (await blobs.keep(value)) };
  return {
    severity: value.severity,
    siteLoss,
    notices: [...notices, ...currencyNotices(files, document.currency), ...value.notices],
  };
}

function missingFiles({ content }: Context<"indexes">, { severity }: IndexClass): Obstacle | undefined {
  const table = severity?.type === "fitted" ? severity.lossTable : undefined;
  if (table && !content("loss-tables", table)) return waitingFor({ kind: "loss-tables", id: table });
  if (severity?.type === "sites" && !content("sites", severity.sites))
    return waitingFor({ kind: "sites", id: severity.sites });
  return undefined;
}

function occurrenceOf(given: NonNullable<IndexClass["occurrence"]>, model: ZoneModel | undefined) {
  if (given.type === "zone") {
    if (!model) throw new InputError("has no fit", "zone");
    const { zone, minMagnitude, maxMagnitude } = given;
    return { ...zoneOccurrence(model, given), follows: { zone, minMagnitude, maxMagnitude } };
  }
  if (given.type === "panjer")
    return { occurrence: { type: given.type, rho: given.rho, kappa: given.kappa }, notices: [] };
  if (given.type !== "renewal") return { occurrence: given, notices: [] };
  const { type, interval, lastEvent } = given;
  const start = lastEvent === undefined ? ({ age: "equilibrium" } as const) : { lastEvent: instantOf(lastEvent) };
  return { occurrence: { type, interval, ...start }, notices: [] };
}

/** The class's severity where it is plain data, which events can be assessed by even while the rest waits. */
export const givenSeverity = ({ severity }: IndexClass): Severity | undefined =>
  severity?.type === "sites" || severity?.type === "fitted" ? undefined : severity;

type LawClass = IndexClass & Required<Pick<IndexClass, "occurrence" | "severity">>;

async function resolveLaws(context: Context<"indexes">, given: LawClass, at: number): Promise<Attempt<ResolvedClass>> {
  const { blobs, outcome, id, now } = context;
  const { name, reporting, peril, season, occurrence, severity } = given;
  const range = occurrence.type === "zone" ? occurrence : undefined;
  const zone = range && outcome("zones", range.zone);
  const obstacle = worstOf([zone?.obstacle, missingFiles(context, given)]);
  if (obstacle) return { obstacle };

  const kept = zone?.output?.model;
  const followed = kept && range ? { zone: range.zone, kept, model: await blobs.load(kept), range } : undefined;
  const sites = severity.type === "sites" && followed ? await claimsOnSites(context, severity, followed) : undefined;
  if (sites?.obstacle)
    return { obstacle: { ...sites.obstacle, reason: `classes.${at}.severity: ${sites.obstacle.reason}` } };
  const past = severity.type === "fitted" ? await latestTable(context, severity.lossTable) : undefined;

  const { value, obstacle: refusal } = attempt(() =>
    atField(`classes.${at}`, () => {
      const arrivals = atField("occurrence", () => occurrenceOf(occurrence, followed?.model));
      const fitted =
        past && severity.type === "fitted" ? atField("severity", () => fittedSeverity(past, severity)) : undefined;
      const dated = {
        type: "class",
        stream: `indexes/${id}/${name ?? at}`,
        name,
        reporting,
        peril,
        season,
        occurrence: arrivals.occurrence,
        severity: fitted?.severity ?? sites?.severity ?? (severity as Severity),
        ...("follows" in arrivals && { follows: arrivals.follows, rateRange: arrivals.rateRange }),
      } as const;
      const inherited = about(`Zone "${range?.zone}"`, zone?.output?.notices ?? []);
      return {
        dated,
        table: fitted?.table,
        losses: () => classSource({ ...dated, occurrence: occurrenceAt(dated.occurrence, now) }).annualLosses(),
        siteLoss: sites?.siteLoss,
        notices: [...inherited, ...arrivals.notices, ...(fitted?.notices ?? []), ...(sites?.notices ?? [])],
      };
    }),
  );
  return refusal ? { obstacle: refusal } : { value: { ...value, followed } };
}

/** Each of an index's classes, in order, or why it cannot be had. */
export async function resolveClasses(context: Context<"indexes">): Promise<Attempt<ResolvedClass>[]> {
  const tables = await resolveTables(context);
  return Promise.all(
    context.document.classes.map((given, at) => tables.get(at) ?? resolveLaws(context, given as LawClass, at)),
  );
}
