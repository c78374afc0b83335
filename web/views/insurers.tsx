import { denomination } from "../../shared/text/figures.ts";
import { v1 } from "../api/client.ts";
import { useResource } from "../api/resource.ts";
import type { Listed, Ruin } from "../api/types.ts";
import { Chart } from "../charts/chart.tsx";
import { count, date, fixed, level, money, percent, plural, significant } from "../format.ts";
import { AsJson, Columns, type Fact, Facts, Panel, View } from "../ui/layout.tsx";
import { Badge, Link } from "../ui/marks.tsx";
import { Loaded, Notices } from "../ui/notices.tsx";
import { columnsOf } from "../ui/table.tsx";
import { DocumentList } from "./document-list.tsx";
import { EditButton, NewButton } from "./edit/kinds.tsx";
import { Provenance } from "./provenance.tsx";

type Insurer = Listed<"insurers">;

export function Insurers() {
  const { text, figure } = columnsOf<Insurer>();
  const columns = [
    text("Name", ({ name }) => name),
    text(
      "Index",
      ({ index }) => index,
      ({ index }) => <Link to={["indexes", index]} />,
    ),
    figure("Share", "of its losses", ({ share }) => share, level),
    figure("Horizon", "years", ({ horizon }) => horizon, significant),
    figure("Limit", "chance of ruin", ({ limit }) => limit, level),
    figure("Covers", "", ({ treaties = [], bonds = [] }) => treaties.length + bonds.length, count),
  ];
  return (
    <View title="Insurers" actions={<NewButton kind="insurers" />}>
      <DocumentList kind="insurers" columns={columns} />
    </View>
  );
}

const withError = ({ standardError }: { readonly standardError: number }) => `standard error ${percent(standardError)}`;

const Figures = ({ ruin }: { readonly ruin: Ruin }) => (
  <>
    {ruin.overLimit && (
      <p class="notice bad">
        The chance of ruin net of cover, {percent(ruin.net.probability)}, is over the limit of {level(ruin.limit)}.
      </p>
    )}
    <Notices of={ruin.notices} />
    <Facts
      headline
      stale={ruin.stale}
      facts={[
        ["Ruin, net of cover", percent(ruin.net.probability), withError(ruin.net)],
        ["Ruin, gross", percent(ruin.gross.probability), withError(ruin.gross)],
        ["Relief from cover", fixed(2)(100 * ruin.relief.probability), "percentage points"],
        ruin.limit !== null && ["Limit", level(ruin.limit), "chance of ruin, net"],
        ["Capital", money(ruin.capital, denomination(ruin)), "with premiums, before later losses"],
        ["Horizon", `${significant(ruin.horizon)} yr`, plural(ruin.paths, "simulated path")],
      ]}
    />
    <Provenance of={ruin} />
    <Columns>
      <Panel title="Ruin against capital" about="By the horizon">
        <Chart name="ruinCurve" data={{ ruin, over: "capital" }} label="The chance of ruin for each capital" />
      </Panel>
      <Panel title="Ruin over time">
        <Chart name="ruinCurve" data={{ ruin, over: "time" }} label="The chance of ruin by each time" />
      </Panel>
    </Columns>
  </>
);

function Terms({ insurer, currency }: { readonly insurer: Insurer; readonly currency: string | undefined }) {
  const { treaties = [], bonds = [] } = insurer;
  const cover = [
    ...treaties.map(
      ({ treaty, share }, at): Fact => [
        `Treaty ${at + 1}`,
        <Link key={treaty} to={["treaties", treaty]} />,
        `${level(share)} of it`,
      ],
    ),
    ...bonds.map(
      ({ bond, face }, at): Fact => [
        `Bond ${at + 1}`,
        <Link key={bond} to={["bonds", bond]} />,
        `${money(face, currency)} of face`,
      ],
    ),
  ];
  return (
    <Panel title="Terms">
      <Facts
        facts={[
          ["Index", <Link key="index" to={["indexes", insurer.index]} />, `pays ${level(insurer.share)} of its losses`],
          ["Stated capital", money(insurer.capital, currency), `on ${date(insurer.capitalAsOf)}`],
          ["Premiums", money(insurer.premiumRate, currency), "a year"],
          ...cover,
        ]}
      />
      <AsJson document={insurer} />
    </Panel>
  );
}

export function InsurerView({ id }: { readonly id: string }) {
  const document = useResource<Insurer>(v1("insurers", id));
  const latest = useResource<Ruin>(v1("insurers", id, "ruin"));
  return (
    <View
      title={id}
      actions={<EditButton kind="insurers" id={id} />}
      about={
        <>
          {document.value?.name} {latest.value?.overLimit && <Badge of="over limit" />}
        </>
      }
    >
      <Loaded from={document}>
        {(insurer) => (
          <>
            <Loaded from={latest}>{(ruin) => <Figures ruin={ruin} />}</Loaded>
            <Terms insurer={insurer} currency={denomination(latest.value ?? {})} />
          </>
        )}
      </Loaded>
    </View>
  );
}
