import { useState } from "preact/hooks";
import type { ChangeView } from "../../shared/schemas/api/audit.ts";
import { actorText, changeText } from "../../shared/text/audit.ts";
import { SLOW, useRecent } from "../api/resource.ts";
import { time } from "../format.ts";
import { Panel, View } from "../ui/layout.tsx";
import { Badge, Link } from "../ui/marks.tsx";
import { Loaded } from "../ui/notices.tsx";
import { type Column, columnsOf, Older, Table } from "../ui/table.tsx";

const { text } = columnsOf<ChangeView>();

const COLUMNS: Column<ChangeView>[] = [
  text(
    "Time, UTC",
    ({ at }) => at,
    ({ at }) => time(at),
  ),
  text(
    "Who",
    ({ by }) => actorText(by),
    ({ by }) => <span title={[by.principal, by.address].filter(Boolean).join(" from ")}>{actorText(by)}</span>,
  ),
  text(
    "Did",
    ({ action }) => action,
    ({ action }) => <Badge of={action} />,
  ),
  text(
    "To",
    ({ subject }) => subject,
    ({ subject }) => <Link to={["audit", ...subject.split("/")]} text={subject} />,
  ),
  text("Version", ({ version }) => version),
  {
    head: "Detail",
    cell: (change) =>
      change.upload ? (
        <Link to={["uploads", change.upload]} text={changeText(change)} />
      ) : (
        <span class="wrapped">{changeText(change)}</span>
      ),
  },
];

/** `subject` is a kind, one of a kind, or empty for all. */
export function Audit({ subject }: { readonly subject: string }) {
  const [by, setBy] = useState("");
  const changes = useRecent<ChangeView>(`/v1/audit?${new URLSearchParams({ subject, by })}`, 100, { every: SLOW });
  const search = (
    <input
      type="search"
      aria-label="Key or principal"
      placeholder="Key or principal"
      onChange={({ currentTarget }) => setBy(currentTarget.value.trim())}
    />
  );
  return (
    <View
      title="Audit trail"
      about={
        subject && (
          <>
            Of {subject}. <Link to={["audit"]} text="Show all" />
          </>
        )
      }
    >
      <Panel title="Newest first" about="A version is the one that a figure's cause names" actions={search}>
        <Loaded from={changes}>
          {({ items }) => (
            <Table
              label="Changes"
              columns={COLUMNS}
              rows={items}
              keyOf={({ id }) => id}
              empty="There are no such changes."
            />
          )}
        </Loaded>
        <Older of={changes} />
      </Panel>
    </View>
  );
}
