import { useState } from "preact/hooks";
import { sum } from "../../../shared/numerics/arrays.ts";
import { groupBy } from "../../../shared/numerics/group.ts";
import { BREAK_EVEN_MEANS, isBreakEven, RANGE_MEANS, rangeOf } from "../../../shared/text/prices.ts";
import { useList, useRecent } from "../../api/resource.ts";
import type { Alert, BookLine } from "../../api/types.ts";
import { Chart } from "../../charts/chart.tsx";
import { count, money, plural } from "../../format.ts";
import { ExportButton } from "../../ui/export.tsx";
import { Columns, type Fact, Facts, Panel, View } from "../../ui/layout.tsx";
import { ButtonLink, Link } from "../../ui/marks.tsx";
import { Empty, Loaded } from "../../ui/notices.tsx";
import { staleRow, Table } from "../../ui/table.tsx";
import { AlertTable } from "../alerts.tsx";
import { NewButton } from "../edit/kinds.tsx";
import { COLUMNS, EXPORTED } from "./columns.tsx";

type Filters = Readonly<Record<string, (line: BookLine) => boolean>>;

/** These are also counted above the book. */
const COUNTED: Filters = {
  "All bonds": () => true,
  "Attached or exhausted": ({ status = "clear" }) => status !== "clear",
  "With warnings": ({ warnings = [] }) => warnings.length > 0,
  "Stale or unpriced": ({ stale, state }) => stale || state !== "ready",
};

const FILTERS: Filters = {
  ...COUNTED,
  "With a mark": ({ mark }) => Boolean(mark),
  "Without a mark": ({ mark }) => !mark,
  "With a price range": (line) => rangeOf(line) !== undefined,
};

function totals(lines: readonly BookLine[]): Fact[] {
  const values = [...groupBy(lines, ({ currency }) => currency)].map(([currency, held]): Fact => {
    const priced = held.filter(({ state }) => state === "ready");
    const left = held.length > priced.length ? `; ${count(held.length - priced.length)} unpriced left out` : "";
    const value = priced.length > 0 ? sum(priced.map(({ value = 0 }) => value)) : null;
    const face = money(sum(priced.map(({ face }) => face)), currency);
    return [`Value in ${currency}`, money(value, currency), `at model, on ${face} of face${left}`];
  });
  const counts = Object.entries(COUNTED).map(([label, holds]): Fact => [label, count(lines.filter(holds).length)]);
  return [...values, ...counts];
}

function Lines({ lines }: { readonly lines: readonly BookLine[] }) {
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState(Object.keys(FILTERS)[0]);
  const sought = search.trim().toLowerCase();
  const rows = lines
    .filter(FILTERS[filter])
    .filter(({ bond, name = "", currency }) => `${bond} ${name} ${currency}`.toLowerCase().includes(sought));
  const columns = COLUMNS.filter(
    ({ numeric, sortKey }) => !numeric || lines.some((line) => typeof sortKey?.(line) === "number"),
  );
  const legend = [lines.some(rangeOf) && RANGE_MEANS, lines.some(isBreakEven) && BREAK_EVEN_MEANS].filter(Boolean);
  const controls = (
    <>
      <input
        type="search"
        aria-label="Find a bond"
        placeholder="Find a bond"
        onInput={({ currentTarget }) => setSearch(currentTarget.value)}
      />
      <select aria-label="Show" onChange={({ currentTarget }) => setFilter(currentTarget.value)}>
        {Object.keys(FILTERS).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </>
  );
  return (
    <Panel title="Prices" about={plural(rows.length, "bond")} actions={controls}>
      <Table
        label="Book"
        columns={columns}
        rows={rows}
        keyOf={({ bond }) => bond}
        classOf={staleRow}
        empty="No bond matches. Clear the search, or show all bonds."
        below={(sorted) => (
          <div class="legend">
            <small>{legend.join(" ")}</small>
            <ExportButton filename="book.csv" columns={EXPORTED} rows={sorted} />
          </div>
        )}
      />
    </Panel>
  );
}

function LatestAlerts() {
  const alerts = useRecent<Alert>("/v1/alerts", 7);
  return (
    <Panel title="Latest alerts" actions={<Link to={["alerts"]} text="All alerts" />}>
      <Loaded from={alerts}>{({ items }) => <AlertTable alerts={items} />}</Loaded>
    </Panel>
  );
}

const FirstSteps = () => (
  <Empty>
    The book is empty. <Link to={["import"]} text="Import a sheet of holdings" />. Or{" "}
    <Link to={["new", "index"]} text="create an index" /> or <Link to={["new", "zone"]} text="a zone" />, then{" "}
    <Link to={["new", "bond"]} text="a bond" /> on it, and <Link to={["uploads"]} text="upload" /> its loss reports or
    catalog.
  </Empty>
);

export function Book() {
  const book = useList<BookLine>("/v1/prices");
  return (
    <View
      title="Book"
      actions={
        <>
          <ButtonLink to={["import"]} text="Import holdings" />
          <ButtonLink to={["uploads", "marks"]} text="Upload marks" />
          <NewButton kind="bonds" />
        </>
      }
    >
      <Loaded from={book}>
        {(lines) =>
          lines.length === 0 ? (
            <FirstSteps />
          ) : (
            <>
              <Facts headline facts={totals(lines)} />
              <Lines lines={lines} />
              <Columns>
                <LatestAlerts />
                <Panel title="Spread against expected loss">
                  <Chart name="spreads" data={{ lines }} label="Each bond's fair spread against its expected loss" />
                </Panel>
              </Columns>
            </>
          )
        }
      </Loaded>
    </View>
  );
}
