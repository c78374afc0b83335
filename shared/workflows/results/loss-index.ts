import { about, distinct, warning } from "../../notices.ts";
import { lazy } from "../../numerics/lazy.ts";
import { assessEvents } from "../../reporting/events/assess.ts";
import { mergeNotices, mergeReports } from "../../reporting/events/merge.ts";
import { identityNotices } from "../../reporting/events/names.ts";
import { seriesAt } from "../../reporting/events/series.ts";
import { isoDate } from "../../time.ts";
import { currencyNotices, loadDataset } from "../ingest/datasets.ts";
import type { Computation, Context } from "./computation.ts";
import { givenSeverity, resolveClasses } from "./index/classes.ts";
import { storedEvent } from "./index/events.ts";
import { withExperience } from "./index/experience.ts";
import { overlapNotices, unreportedEarthquakes } from "./index/notices.ts";
import type { ResolvedClass } from "./index/resolved-class.ts";
import { classSummary } from "./index/summary.ts";
import { attempt, worstOf } from "./obstacles.ts";

async function assess(
  { id, document, content, blobs, now, live }: Context<"indexes">,
  resolved: readonly (ResolvedClass | undefined)[],
) {
  const files = await loadDataset<"loss-reports">(blobs, content("loss-reports", id));
  const classes = document.classes.map((given, at) => {
    const dated = resolved[at]?.dated;
    return {
      name: given.name,
      reporting: given.reporting,
      measure: given.measure,
      peril: given.peril,
      severity: dated && "severity" in dated ? dated.severity : givenSeverity(given),
    };
  });
  return attempt(() => {
    const rows = files.map((file) => file.reports);
    const reports = mergeReports(rows, classes);
    const { events, processes, notices } = assessEvents(reports, classes, now);
    const early = live ? reports.filter(({ date }) => date > now) : [];
    const future = early
      .slice(0, 1)
      .map(({ event, date }) =>
        warning(
          "future-reports",
          `Reports dated in the future are not used until then: ${early.length}, such as that on "${event}" of ${isoDate(date)}.`,
        ),
      );
    const ofFiles = [
      ...identityNotices(rows, now),
      ...mergeNotices(rows, now),
      ...future,
      ...currencyNotices(files, document.currency),
    ];
    const model = lazy(() => resolved.flatMap((one) => one?.losses() ?? []));
    const series = new Map(seriesAt(reports, now).map((each) => [each.event, each]));
    const stored = events.map((event) => {
      const { reports: figures = [], peril, class: named } = series.get(event.known.event) ?? {};
      const ofClass = named === undefined ? undefined : document.classes[event.classAt ?? -1]?.peril;
      return storedEvent(event, { reports: figures, peril: peril ?? ofClass }, model);
    });
    return { events, stored, processes, notices: [...ofFiles, ...notices] };
  });
}

/** Events are assessed even while a class waits for its data, since a trigger can be breached all the same. */
export const lossIndex: Computation<"indexes"> = {
  async evaluate(context) {
    const { document, blobs, now } = context;
    const attempts = await resolveClasses(context);
    const resolved = attempts.map(({ value }) => value);
    const { value: assessed, obstacle: unreadable } = await assess(context, resolved);
    if (unreadable) return { output: null, obstacle: unreadable };

    const obstacle = worstOf(attempts.map((each) => each.obstacle));
    const events = assessed.stored;
    const experienced = resolved.flatMap((one, at) => {
      const given = document.classes[at];
      const own = assessed.events.filter(({ classAt }) => classAt === at).map(({ known }) => known.occurred);
      if (!one) return [];
      const dated = { ...one.dated, reporting: assessed.processes[at] };
      return [{ ...withExperience(dated, given, own, now), table: one.table }];
    });
    const overlaps = overlapNotices(
      resolved.map((one) => one?.followed && { ...one.followed.range, zone: one.followed.zone }),
    );
    const latest = events.toSorted((a, b) => a.lastReport - b.lastReport).at(-1);
    const output = {
      currency: document.currency,
      unit: document.unit,
      zones: Object.fromEntries(
        resolved.flatMap((one) => (one?.followed ? [[one.followed.zone, one.followed.kept]] : [])),
      ),
      classes: obstacle ? null : await blobs.keep(experienced.map(({ dated }) => dated)),
      events: await blobs.keep(events),
      details: await blobs.keep({
        events: assessed.events.map(({ view }) => view),
        classes: obstacle ? [] : experienced.map(({ dated, table }) => classSummary(dated, table)),
      }),
      siteLosses: resolved.flatMap((one, at) => (one?.siteLoss ? [{ ...one.siteLoss, class: at }] : [])),
      unreported: unreportedEarthquakes(
        resolved.flatMap((one) => one?.followed ?? []),
        events,
      ),
      notices: distinct([
        ...overlaps,
        ...[assessed, ...resolved, ...experienced].flatMap((part) => part?.notices ?? []),
      ]),
      latestEventNotices: latest && about(latest.event, latest.notices),
    };
    return { output, obstacle };
  },

  headline: ({ notices, latestEventNotices = [] }) => ({ notices: [...notices, ...latestEventNotices] }),
};
