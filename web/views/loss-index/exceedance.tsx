import { useState } from "preact/hooks";
import type { Exceedance } from "../../../shared/schemas/api/exceedance.ts";
import { denomination } from "../../../shared/text/figures.ts";
import { v1 } from "../../api/client.ts";
import { ONCE, useResource } from "../../api/resource.ts";
import type { LossIndex } from "../../api/types.ts";
import { Chart } from "../../charts/chart.tsx";
import { amount, count } from "../../format.ts";
import { Columns, Panel } from "../../ui/layout.tsx";
import { Loaded, Notices } from "../../ui/notices.tsx";
import { columnsOf, Table } from "../../ui/table.tsx";

type Curves = Exceedance["total"];
type Part = Curves & { readonly label: string };

const partsOf = ({ total, perils, regions }: Exceedance): Part[] => [
  { ...total, label: "All losses" },
  ...perils.map(({ name, ...curves }) => ({ ...curves, label: `Peril: ${name ?? "none named"}` })),
  ...regions.map(({ name, ...curves }) => ({ ...curves, label: `Region: ${name ?? "none named"}` })),
];

function Points({ part, of }: { readonly part: Part; readonly of: Exceedance }) {
  const [currency, { method }] = [denomination(of), of];
  const { figure } = columnsOf<Curves["returnPeriods"][number]>();
  const curve = (head: string, field: "occurrence" | "aggregate") => [
    figure(head, currency, (point) => point[field], amount),
    ...(method === "exact" ? [] : [figure("±", `${head}, 1 s.e.`, (point) => point.numericalError[field], amount)]),
  ];
  const columns = [
    figure("Return period", "years", ({ years }) => years, count),
    ...curve("OEP", "occurrence"),
    ...curve("AEP", "aggregate"),
  ];
  return <Table label={`Return periods. ${part.label}`} columns={columns} rows={part.returnPeriods} />;
}

function Parts({ parts, currency }: { readonly parts: readonly Part[]; readonly currency: string }) {
  const { text, figure } = columnsOf<Part>();
  const compared = parts[0].returnPeriods.flatMap(({ years }, n) =>
    years === 100 || years === 250 ? [{ years, n }] : [],
  );
  const columns = [
    text("Losses", ({ label }) => label),
    figure("AAL", `${currency} a year`, ({ averageAnnualLoss }) => averageAnnualLoss, amount),
    ...compared.flatMap(({ years, n }) => [
      figure(`OEP 1 in ${years}`, currency, ({ returnPeriods }) => returnPeriods[n].occurrence, amount),
      figure(`AEP 1 in ${years}`, currency, ({ returnPeriods }) => returnPeriods[n].aggregate, amount),
    ]),
  ];
  return <Table label="Average annual losses" columns={columns} rows={parts} keyOf={({ label }) => label} />;
}

function Figures({ of, shown }: { readonly of: Exceedance; readonly shown: LossIndex["notices"] }) {
  const [chosen, choose] = useState<string>();
  const parts = partsOf(of);
  const part = parts.find(({ label }) => label === chosen) ?? parts[0];
  return (
    <>
      <Notices of={of.notices.filter(({ code }) => !shown.some((notice) => notice.code === code))} />
      {parts.length > 1 && (
        <select aria-label="Losses shown" value={part.label} onChange={(event) => choose(event.currentTarget.value)}>
          {parts.map(({ label }) => (
            <option key={label}>{label}</option>
          ))}
        </select>
      )}
      {part.returnPeriods.length > 0 && (
        <Columns>
          <Chart
            name="returnPeriods"
            data={{ points: part.returnPeriods, currency: denomination(of) }}
            label={`OEP and AEP by return period. ${part.label}`}
          />
          <div class="short">
            <Points part={part} of={of} />
          </div>
        </Columns>
      )}
      <div class="short">
        <Parts parts={parts} currency={denomination(of)} />
      </div>
    </>
  );
}

/** The curves are computed on request, so they are asked for again only when the index's model changes. */
export function ExceedanceCurves({ index }: { readonly index: LossIndex }) {
  const version = JSON.stringify([index.version, index.stale, index.model]);
  const resource = useResource<Exceedance>(v1("indexes", index.id, "exceedance"), { every: ONCE, version });
  return (
    <Panel title="Annual loss" about="Ultimate losses of a year's events to come">
      <Loaded from={resource}>{(exceedance) => <Figures of={exceedance} shown={index.notices} />}</Loaded>
    </Panel>
  );
}
