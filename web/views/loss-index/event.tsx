import { denomination } from "../../../shared/text/figures.ts";
import { v1 } from "../../api/client.ts";
import { SLOW, useResource } from "../../api/resource.ts";
import type { LossEvent, LossIndex } from "../../api/types.ts";
import { Chart } from "../../charts/chart.tsx";
import { amount, date, exact, fixed, money, percent, plural, significant } from "../../format.ts";
import { Columns, Facts, Panel, View } from "../../ui/layout.tsx";
import { Link } from "../../ui/marks.tsx";
import { Empty, Loaded, Notices, StateNotice } from "../../ui/notices.tsx";
import { columnsOf, Table } from "../../ui/table.tsx";

const METHODS: Readonly<Record<LossEvent["method"], string>> = {
  "own-fit": "The ultimate is given; α and σ come from this event's reports",
  "known-ultimate": "The ultimate is given; how the figure gets there leans on the prior",
  posterior: "The ultimate, and how the figure gets there, are estimated",
  "as-reported": "The last figure is taken as final",
};

const MEASURES = { paid: "Paid claims", incurred: "Incurred claims", estimate: "Estimates", claims: "Claims" } as const;

const SIGNIFICANCE = 0.05;

const verdict = (p: number) =>
  `p ${p < 0.001 ? "< 0.001" : `= ${fixed(3)(p)}`}: normality is ${p < SIGNIFICANCE ? "rejected" : "not rejected"} at 5%`;

function Tests({ fit }: { readonly fit: LossEvent["fit"] }) {
  const tests = fit?.goodnessOfFit;
  return (
    <Panel title="Normality of the residuals" about={fit && plural(fit.steps, "step")}>
      {tests ? (
        <Facts
          facts={[
            ["Shapiro–Wilk", `W = ${fixed(3)(tests.shapiroWilk)}`, verdict(tests.shapiroWilkP)],
            [
              `Chi-square, ${tests.chiSquareClasses} classes`,
              `χ² = ${fixed(2)(tests.chiSquare)}`,
              verdict(tests.chiSquareP),
            ],
            fit.aic !== null && ["AIC", fixed(1)(fit.aic)],
          ]}
        />
      ) : (
        <Empty>The tests need the event's own fit: upload its ultimate loss, with five or more steps of reports.</Empty>
      )}
    </Panel>
  );
}

function Details({ event, currency }: { readonly event: LossEvent; readonly currency: string }) {
  const { ultimate, reporting, revisions, measure, readAs, peril, fit } = event;
  const figures = measure ?? readAs;
  const error = (of: "alpha" | "sigma") => (fit ? `, standard error ${significant(fit.standardErrors[of])}` : "");
  const { text, figure } = columnsOf<LossEvent["reports"][number]>();
  const columns = [
    text("Date", (report) => date(report.date)),
    figure("Reported", currency, ({ reported }) => reported, exact),
    figure(
      "Share",
      "of the ultimate",
      ({ reported }) => (ultimate.estimate > 0 ? reported / ultimate.estimate : null),
      percent,
    ),
  ];
  return (
    <>
      <Notices of={event.notices} />
      <Facts
        headline
        facts={[
          ["Reported", money(event.reported, currency), `since ${date(event.occurred)}`],
          [
            "Ultimate",
            money(ultimate.estimate, currency),
            event.closed ? "given" : `90% from ${amount(ultimate.low)} to ${amount(ultimate.high)}`,
          ],
          figures && [
            "Figures",
            MEASURES[figures],
            measure ? (peril ?? "no peril given") : "assumed: no measure is given",
          ],
          revisions && ["Typical error", percent(revisions.scale), "of an estimate at six weeks"],
          reporting && ["Reporting rate α", significant(reporting.alpha), `per ${reporting.per}${error("alpha")}`],
          reporting && ["Volatility σ", significant(reporting.sigma), `per √${reporting.per}${error("sigma")}`],
          reporting && [
            "Unreported loss grows",
            percent(event.growthProbability),
            `chance in the next ${reporting.per}`,
          ],
        ]}
      />
      <Panel title="Reporting curve" about={METHODS[event.method]}>
        <Chart
          name="reportingCurve"
          data={{ event, currency }}
          label="Reported loss over time, with prediction bands"
        />
      </Panel>
      <Columns>
        {readAs !== "estimate" && <Tests fit={fit} />}
        <Panel title="Reports">
          <div class="short">
            <Table label="Reports" columns={columns} rows={event.reports.toReversed()} />
          </div>
        </Panel>
      </Columns>
    </>
  );
}

export function EventView({ index, name }: { readonly index: string; readonly name: string }) {
  const parent = useResource<LossIndex>(v1("indexes", index), { every: SLOW });
  const resource = useResource<LossEvent>(v1("indexes", index, "events", name));
  return (
    <View
      title={name}
      about={
        <>
          Event of <Link to={["indexes", index]} />
        </>
      }
    >
      <Loaded from={parent}>
        {(lossIndex) => (
          <>
            <StateNotice of={lossIndex} />
            <Loaded from={resource}>{(event) => <Details event={event} currency={denomination(lossIndex)} />}</Loaded>
          </>
        )}
      </Loaded>
    </View>
  );
}
