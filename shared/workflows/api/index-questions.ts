import { atField } from "../../errors.ts";
import { distinct, type Notice } from "../../notices.ts";
import { sum } from "../../numerics/arrays.ts";
import { indexExceedance } from "../../pricing/exceedance/exceedance.ts";
import { type PremiumTerms, renewalPremiums } from "../../pricing/premiums/renewal/premiums.ts";
import type { LossClass } from "../../probability/loss-model.ts";
import { askEach, type LossSource } from "../../scenarios/source.ts";
import { storedBlobs } from "../../store/blobs.ts";
import { isoTime } from "../../time.ts";
import { loadSources } from "../results/index/risk.ts";
import type { IndexOutput } from "../results/outputs.ts";
import { inTime } from "../support/deadline.ts";
import { readLatest, readyOutput } from "./latest.ts";

/** Runs a model on a stored index's events to come, as they stand now. */
async function onSources<Answer extends { readonly notices: readonly Notice[] }>(
  id: string,
  model: (sources: LossSource[], now: number, money: Pick<IndexOutput, "currency" | "unit">) => Answer,
) {
  const latest = await readLatest({ kind: "indexes", id });
  const { output } = readyOutput(latest, "loss model");
  const { stale } = latest.state;
  const now = Date.now();
  const sources = await loadSources(storedBlobs, output, now);
  const answer = inTime(() => model(sources, now, output));
  return {
    ...answer,
    asOf: isoTime(now),
    stale,
    notices: [...latest.notices, ...answer.notices, ...output.notices],
  };
}

/** Runs a calculator's model on a stored index's classes. */
export const askIndex = <
  Question extends { readonly horizon: number },
  Answer extends { readonly notices: readonly Notice[] },
>(
  id: string,
  question: Question,
  model: (classes: LossClass[], question: Question) => Answer,
) =>
  onSources(id, (sources, now) =>
    model(
      askEach(sources, (source, group) => source.undated(now, question.horizon, group)),
      question,
    ),
  );

export const showExceedance = (index: string) =>
  onSources(index, (sources, _now, { currency, unit }) => ({ index, currency, unit, ...indexExceedance(sources) }));

/** Premiums for a first claim belong to one class, so only the others are added up. */
export function premiumsByClass(lossClasses: readonly LossClass[], terms: PremiumTerms) {
  const classes = lossClasses.map((lossClass, at) => ({
    name: lossClass.name ?? null,
    ...atField(`classes.${at}`, () => renewalPremiums(lossClass, terms)),
  }));
  const total = (field: "net" | "levelRate" | "restOfPeriodPrice") => sum(classes.map((premiums) => premiums[field]));
  const notices = distinct(classes.flatMap((premiums) => premiums.notices));
  return {
    net: total("net"),
    levelRate: total("levelRate"),
    restOfPeriodPrice: total("restOfPeriodPrice"),
    classes,
    notices,
  };
}
