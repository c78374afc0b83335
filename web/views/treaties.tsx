import { denomination } from "../../shared/text/figures.ts";
import { RANGE_MEANS, rangeOf } from "../../shared/text/prices.ts";
import { v1 } from "../api/client.ts";
import { ONCE, useList, useRecent, useResource } from "../api/resource.ts";
import type { Listed, PastQuote, Quote, QuoteLine } from "../api/types.ts";
import { Chart } from "../charts/chart.tsx";
import { amount, date, level, money, percent, time } from "../format.ts";
import { contractText } from "../ui/describe.ts";
import { AsJson, Facts, Panel, View } from "../ui/layout.tsx";
import { Badge, Causes, Link, Move, NamedLink } from "../ui/marks.tsx";
import { Flags, Loaded, Notices } from "../ui/notices.tsx";
import { RangeBelow, rangeText } from "../ui/price.tsx";
import { type Column, columnsOf, Older, staleRow, Table } from "../ui/table.tsx";
import { EditButton, NewButton, NoneYet } from "./edit/kinds.tsx";
import { Provenance } from "./provenance.tsx";

type Treaty = Listed<"treaties">;
type Figures = Partial<Omit<PastQuote, "treaty">>;

const { figure } = columnsOf<Figures>();
const inMoney = (value: number | null | undefined, of: Figures) => money(value, denomination(of));

const PRICE = [
  figure(
    "Premium",
    "up front",
    ({ price }) => price,
    (value, quote) => (
      <>
        {inMoney(value, quote)} <RangeBelow of={quote} format={amount} />
      </>
    ),
  ),
  figure(
    "Change",
    "of the premium",
    ({ change }) => change,
    (by, quote) => <Move by={by} format={(value) => inMoney(value, quote)} />,
  ),
];

const RISK = [
  figure("Rate on line", "of the limit", ({ rateOnLine }) => rateOnLine, percent),
  figure("Expected loss", "in its term", ({ expectedLossAmount }) => expectedLossAmount, inMoney),
  figure("Attachment", "chance in its term", ({ attachmentProbability }) => attachmentProbability, percent),
  figure("Exhaustion", "chance in its term", ({ exhaustionProbability }) => exhaustionProbability, percent),
];

const { text } = columnsOf<QuoteLine>();

const COLUMNS: Column<QuoteLine>[] = [
  text(
    "Treaty",
    ({ treaty }) => treaty,
    ({ treaty, name }) => <NamedLink to={["treaties", treaty]} name={name} />,
  ),
  text(
    "Status",
    ({ status }) => status,
    (line) => <Flags of={line} />,
  ),
  ...PRICE,
  ...RISK,
  figure("Ceded", "so far", ({ ceded }) => ceded, inMoney),
  {
    head: "Last moved by",
    cell: (line) => (line.reason ? <span class="wrapped">{line.reason}</span> : <Causes of={line} />),
  },
];

export function Treaties() {
  const quotes = useList<QuoteLine>("/v1/quotes");
  const empty = <NoneYet kind="treaties" />;
  return (
    <View title="Treaties" actions={<NewButton kind="treaties" />}>
      <div class="panel">
        <Loaded from={quotes}>
          {(rows) => (
            <Table
              label="Quotes"
              columns={COLUMNS}
              rows={rows}
              keyOf={({ treaty }) => treaty}
              classOf={staleRow}
              empty={empty}
              below={() => rows.some(rangeOf) && <small class="legend">{RANGE_MEANS}</small>}
            />
          )}
        </Loaded>
      </div>
    </View>
  );
}

function QuoteHistory({ of }: { readonly of: Quote }) {
  const { treaty, revision } = of;
  const history = useRecent<PastQuote>(v1("treaties", treaty, "quotes"), 100, { every: ONCE, version: revision });
  const columns: Column<PastQuote>[] = [
    { head: "As of, UTC", cell: ({ asOf }) => time(asOf) },
    { head: "Cause", cell: (past) => <Causes of={past} /> },
    ...PRICE,
    ...RISK,
  ];
  return (
    <Panel title="Quote history">
      <Loaded from={history}>
        {({ items }) => (
          <>
            {items.length > 1 && (
              <Chart name="history" data={{ items, unit: denomination(of) }} label="Premium over time" />
            )}
            <div class="short">
              <Table label="Quote history" columns={columns} rows={items} />
            </div>
          </>
        )}
      </Loaded>
      <Older of={history} />
    </Panel>
  );
}

function Layers({ treaty: { contract }, quote: { layers, currency, unit } }: { treaty: Treaty; quote: Quote }) {
  if (contract.type !== "tower" || layers?.length !== contract.layers.length) return null;
  const rows = layers.map((layer, at) => ({
    ...layer,
    currency,
    unit,
    terms: contractText(contract.layers[at], denomination({ currency, unit })),
  }));
  const columns: Column<(typeof rows)[number]>[] = [{ head: "Layer", cell: ({ terms }) => terms }, PRICE[0], ...RISK];
  return (
    <Panel title="Layers">
      <Table label="Layers" columns={columns} rows={rows} />
    </Panel>
  );
}

const Quoted = ({ treaty, quote }: { readonly treaty: Treaty; readonly quote: Quote }) => (
  <>
    <Notices of={quote.notices} />
    <Facts
      headline
      stale={quote.stale}
      facts={[
        [
          "Premium",
          inMoney(quote.price, quote),
          `± ${amount(quote.numericalError.price)} numerical error, ${quote.method}`,
        ],
        rangeOf(quote) && ["90% range", rangeText(rangeOf(quote), amount), "on what is uncertain today"],
        ["Rate on line", percent(quote.rateOnLine), "of the limit"],
        ["Expected loss", inMoney(quote.expectedLossAmount, quote), "not discounted or loaded"],
        ["Attachment", percent(quote.attachmentProbability), "chance"],
        ["Exhaustion", percent(quote.exhaustionProbability), "chance"],
        ["Ceded", inMoney(quote.ceded, quote), "on reports so far"],
      ]}
    />
    <Provenance of={quote} />
    <Layers treaty={treaty} quote={quote} />
    <QuoteHistory of={quote} />
  </>
);

const Terms = ({ treaty, currency }: { readonly treaty: Treaty; readonly currency: string | undefined }) => (
  <Panel title="Terms">
    <Facts
      facts={[
        ["Contract", contractText(treaty.contract, currency)],
        ["Index", <Link key="index" to={["indexes", treaty.index]} />],
        ["Risk period", `${date(treaty.riskStart)} to ${date(treaty.riskEnd)}`],
        ["Loading", level(treaty.loading), `${treaty.measure ?? "default"} measure`],
        ["Discounting", treaty.curve ? `the ${treaty.curve} curve` : `${percent(treaty.interestRate)} a year`],
      ]}
    />
    <AsJson document={treaty} />
  </Panel>
);

export function TreatyView({ id }: { readonly id: string }) {
  const document = useResource<Treaty>(v1("treaties", id));
  const latest = useResource<Quote>(v1("treaties", id, "quote"));
  return (
    <View
      title={id}
      actions={<EditButton kind="treaties" id={id} />}
      about={
        <>
          {document.value?.name} <Badge of={latest.value?.status} />
        </>
      }
    >
      <Loaded from={document}>
        {(treaty) => (
          <>
            <Loaded from={latest}>{(quote) => <Quoted treaty={treaty} quote={quote} />}</Loaded>
            <Terms treaty={treaty} currency={denomination(latest.value ?? {})} />
          </>
        )}
      </Loaded>
    </View>
  );
}
