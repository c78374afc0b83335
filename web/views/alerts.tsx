import { denomination } from "../../shared/text/figures.ts";
import { useAction } from "../api/action.ts";
import { request, v1 } from "../api/client.ts";
import { refreshAll } from "../api/poll.ts";
import { SLOW, useList, useRecent } from "../api/resource.ts";
import type { Alert } from "../api/types.ts";
import { amount, date, exact, level, money, percent, plural, price, time, words } from "../format.ts";
import { Panel, View } from "../ui/layout.tsx";
import { Badge, CauseOf, Link } from "../ui/marks.tsx";
import { Failure, Loaded } from "../ui/notices.tsx";
import { type Column, columnsOf, Older, Table } from "../ui/table.tsx";
import { Webhooks } from "./market.tsx";

function documentOf({ data }: Alert): string[] {
  if ("bond" in data) return ["bonds", data.bond];
  return "treaty" in data ? ["treaties", data.treaty] : ["insurers", data.insurer];
}

function detailOf({ data }: Alert): string {
  if ("insurer" in data) return `ruin ${percent(data.ruinProbability)}, limit ${level(data.limit)}`;
  if ("treaty" in data) return `${money(data.ceded, denomination(data))} ceded`;
  if ("threshold" in data) return `${price(data.previousPrice)} to ${price(data.price)} per 100`;
  if ("level" in data)
    return `${data.direction} through ${level(data.level)}, to ${percent(data.attachmentProbability)}`;
  const trigger = data.earthquake ? `, M ${exact(data.earthquake.magnitude)}` : "";
  const index = data.indexLevel === undefined ? "" : ` at ${amount(data.indexLevel)} points`;
  const extension = data.extendedTo ? `; extended to ${date(data.extendedTo)}` : "";
  return `${percent(data.principalLost)} of principal lost${index}${trigger}${extension}`;
}

const Delivery = ({ of: { webhook, status, attempts, nextAttempt } }: { readonly of: Alert["deliveries"][number] }) => (
  <details>
    <summary>
      {webhook} <Badge of={status === "pending" && attempts.length > 0 ? "retrying" : status} />{" "}
      <span class="muted">{plural(attempts.length, "attempt")}</span>
    </summary>
    <ul class="attempts">
      {attempts.map(({ at, status, error }) => (
        <li key={at}>
          {time(at)} UTC: {[status && `HTTP ${status}`, error].filter(Boolean).join(", ")}
        </li>
      ))}
      {nextAttempt && <li>{time(nextAttempt)} UTC: next attempt</li>}
    </ul>
  </details>
);

/** An alert that went nowhere can be sent to any webhook; any other goes again where it first went. */
function Replay({ alert, webhooks }: { readonly alert: Alert; readonly webhooks: readonly string[] }) {
  const { busy, error, run } = useAction();
  const replay = (webhook?: string) =>
    run(() => request("POST", v1("alerts", alert.id, "replay"), { webhook }).then(refreshAll));
  return (
    <>
      {alert.deliveries.length > 0 ? (
        <button type="button" aria-disabled={busy} onClick={() => replay()}>
          Replay
        </button>
      ) : (
        webhooks.map((webhook) => (
          <button key={webhook} type="button" aria-disabled={busy} onClick={() => replay(webhook)}>
            Send to {webhook}
          </button>
        ))
      )}
      <Failure error={error} />
    </>
  );
}

const { text } = columnsOf<Alert>();

const WHAT: Column<Alert>[] = [
  text("Time, UTC", ({ timestamp }) => time(timestamp)),
  text(
    "About",
    (alert) => documentOf(alert)[1],
    (alert) => <Link to={documentOf(alert)} />,
  ),
  text(
    "Alert",
    ({ type }) => type,
    ({ type }) => <Badge of={words(type.split(".")[1])} />,
  ),
  { head: "Detail", cell: (alert) => <span class="wrapped">{detailOf(alert)}</span> },
];

const DELIVERY: Column<Alert>[] = [
  { head: "Cause", cell: ({ data }) => <CauseOf cause={data.cause} /> },
  {
    head: "Deliveries",
    cell: ({ deliveries }) =>
      deliveries.length > 0 ? (
        deliveries.map((delivery) => <Delivery key={delivery.webhook} of={delivery} />)
      ) : (
        <span class="muted">no webhook was subscribed</span>
      ),
  },
];

export const AlertTable = ({ alerts, more = [] }: { alerts: readonly Alert[]; more?: readonly Column<Alert>[] }) => (
  <Table
    label="Alerts"
    columns={[...WHAT, ...more]}
    rows={alerts}
    keyOf={({ id }) => id}
    empty="No alerts yet. One is raised when an upload or an edit takes a bond or treaty past its trigger."
  />
);

export function Alerts() {
  const alerts = useRecent<Alert>("/v1/alerts", 50);
  const webhooks = useList<{ id: string }>("/v1/webhooks", { every: SLOW }).value?.map(({ id }) => id);
  const replay: Column<Alert> = {
    head: "Send again",
    cell: (alert) => <Replay alert={alert} webhooks={webhooks ?? []} />,
  };
  return (
    <View title="Alerts">
      {webhooks?.length === 0 && (
        <p class="notice warn">
          No webhook is subscribed, so alerts show only here. <Link to={["new", "webhooks"]} text="Subscribe one." />
        </p>
      )}
      <Panel title="Newest first" about="A replay keeps the alert's id, so that a receiver can tell a repeat">
        <Loaded from={alerts}>{({ items }) => <AlertTable alerts={items} more={[...DELIVERY, replay]} />}</Loaded>
        <Older of={alerts} />
      </Panel>
      <Webhooks />
    </View>
  );
}
