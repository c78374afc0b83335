import type { DatasetKind } from "../../../shared/schemas/kinds.ts";
import { denomination } from "../../../shared/text/figures.ts";
import { v1 } from "../../api/client.ts";
import { useResource } from "../../api/resource.ts";
import type { Listed, LossEvent, LossIndex } from "../../api/types.ts";
import { amount, date, words } from "../../format.ts";
import { modelText, occurrenceText, reportingText } from "../../ui/describe.ts";
import { Panel, View } from "../../ui/layout.tsx";
import { ButtonLink, Link } from "../../ui/marks.tsx";
import { Loaded, Notices, StateNotice, WarningsMark } from "../../ui/notices.tsx";
import { type Column, columnsOf, Table } from "../../ui/table.tsx";
import { DocumentList } from "../document-list.tsx";
import { EditButton } from "../edit/kinds.tsx";
import { Files } from "../uploads/files.tsx";
import { ExceedanceCurves } from "./exceedance.tsx";

export function Indexes() {
  const { text } = columnsOf<Listed<"indexes">>();
  const columns = [
    text("Amounts in", denomination),
    text("Classes", ({ classes }) => classes.map(({ name }, at) => name ?? `class ${at + 1}`).join(", ")),
  ];
  const empty = (
    <>
      There are no indexes yet. <Link to={["new", "index"]} text="Create one" /> to hold loss reports and a model of
      events to come.
    </>
  );
  return (
    <View title="Indexes" actions={<ButtonLink to={["new", "index"]} text="New index" />}>
      <DocumentList kind="indexes" columns={columns} empty={empty} />
    </View>
  );
}

function Events({ index }: { readonly index: LossIndex }) {
  const { id, events } = index;
  const currency = denomination(index);
  const { text, figure } = columnsOf<LossEvent>();
  const columns: Column<LossEvent>[] = [
    text(
      "Event",
      ({ event }) => event,
      ({ event, notices }) => (
        <span class="flags">
          <Link to={["indexes", id, "events", event]} />
          <WarningsMark of={notices} />
        </span>
      ),
    ),
    text("Occurred", ({ occurred }) => date(occurred)),
    text("Class", (event) => event.class),
    figure("Reported", currency, ({ reported }) => reported, amount),
    figure("Ultimate", `${currency}, median`, ({ ultimate }) => ultimate.estimate, amount),
    figure("Low", `${currency}, 5%`, ({ ultimate }) => ultimate.low, amount),
    figure("High", `${currency}, 95%`, ({ ultimate }) => ultimate.high, amount),
    {
      head: "Reporting",
      cell: ({ reporting, readAs }) => reportingText({ reporting, measure: readAs === "estimate" ? readAs : null }),
    },
    text("Method", ({ method }) => words(method)),
  ];
  const empty = (
    <>
      No loss has been reported. <Link to={["uploads", "loss-reports", id]} text="Upload a loss report." />
    </>
  );
  return (
    <Panel title="Events">
      <Table label="Events" columns={columns} rows={events.toReversed()} keyOf={({ event }) => event} empty={empty} />
    </Panel>
  );
}

function Classes({ index }: { readonly index: LossIndex }) {
  const { classes, model } = index;
  const currency = denomination(index);
  const { text, figure } = columnsOf<number>();
  const wrapped = (head: string, show: (at: number) => string): Column<number> => ({
    head,
    cell: (at) => <span class="wrapped">{show(at)}</span>,
  });
  const zoneOf = (at: number) => {
    const { occurrence } = classes[at];
    return occurrence?.type === "zone" && <Link to={["zones", occurrence.zone]} />;
  };
  const columns = [
    text("Class", (at) => classes[at].name ?? `class ${at + 1}`),
    { head: "Zone", cell: zoneOf },
    wrapped("Occurrence", (at) => occurrenceText(model[at]?.occurrence ?? classes[at].occurrence ?? null)),
    wrapped("Severity", (at) =>
      classes[at].lossTable ? `table ${classes[at].lossTable}` : modelText(classes[at].severity),
    ),
    figure("Mean loss", `${currency} an event`, (at) => model[at]?.meanLoss, amount),
    wrapped("Reporting", (at) => reportingText(classes[at])),
  ];
  return (
    <Panel title="Events to come">
      <Table
        label="Classes"
        columns={columns}
        rows={[...classes.keys()]}
        empty="It has no class, so prices allow only for the events already reported."
      />
    </Panel>
  );
}

/** The loss tables and site lists that its classes read. */
function ModelFiles({ index: { classes } }: { readonly index: LossIndex }) {
  const tables = classes.flatMap(
    ({ lossTable, severity }) => lossTable ?? (severity?.type === "fitted" ? severity.lossTable : []),
  );
  const sites = classes.flatMap(({ severity }) => (severity?.type === "sites" ? severity.sites : []));
  const filesOf = (kind: DatasetKind, targets: string[]) =>
    [...new Set(targets)].map((target) => <Files key={target} kind={kind} target={target} />);
  return (
    <>
      {filesOf("loss-tables", tables)}
      {filesOf("sites", sites)}
    </>
  );
}

export function IndexView({ id }: { readonly id: string }) {
  const resource = useResource<LossIndex>(v1("indexes", id));
  const upload = <ButtonLink to={["uploads", "loss-reports", id]} text="Upload a loss report" />;
  return (
    <View
      title={id}
      about="Index"
      actions={
        <>
          {upload}
          <EditButton kind="indexes" id={id} />
        </>
      }
    >
      <Loaded from={resource}>
        {(index) => (
          <>
            <StateNotice of={index} />
            <Notices of={index.notices} />
            <Events index={index} />
            <Classes index={index} />
            {index.state === "ready" && index.classes.length > 0 && <ExceedanceCurves index={index} />}
            <Files kind="loss-reports" target={id} />
            <ModelFiles index={index} />
          </>
        )}
      </Loaded>
    </View>
  );
}
