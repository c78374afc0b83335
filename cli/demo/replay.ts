import type { z } from "zod";
import type { AlertEvent, AlertView } from "../../shared/schemas/api/alerts.ts";
import type { storedPriceSchema } from "../../shared/schemas/api/figures.ts";
import type { eventViewSchema } from "../../shared/schemas/reporting/events.ts";
import type { Api } from "../api/client.ts";
import { accepted, upload } from "../api/upload.ts";
import { waitFor } from "../api/wait.ts";
import { DEFAULT_TIMEOUT_SECONDS } from "../options/common.ts";
import { amount, percent, points } from "../output/format.ts";
import { left, paragraphs, right, table } from "../output/table.ts";
import { alertText } from "../views/alerts.ts";
import { type Examples, REPLAYED } from "./examples.ts";
import type { Receiver } from "./receiver.ts";

interface ReplayedReport {
  readonly date: string;
  readonly event: z.infer<typeof eventViewSchema>;
  readonly price: z.infer<typeof storedPriceSchema>;
  readonly alerts: readonly AlertEvent[];
}

const DELIVERY_SECONDS = 120;
const MOST_ALERTS = 10;

/** The alerts that an upload raised, as the receiver got them. */
export async function deliveredFor(api: Api, uploadId: string, { received }: Receiver): Promise<AlertEvent[]> {
  const raised = (await api.list<AlertView>("alerts", MOST_ALERTS)).filter(
    ({ data }) => data.cause.upload === uploadId,
  );
  return waitFor(
    async () => raised.toReversed().flatMap(({ id }) => received.get(id) ?? []),
    (alerts) => (alerts.length < raised.length ? "an alert's delivery" : undefined),
    DELIVERY_SECONDS,
  );
}

/** Uploads each report in turn, and sees what it does before the next. */
export async function replayReports(
  api: Api,
  reports: Examples["replay"],
  receiver: Receiver,
): Promise<ReplayedReport[]> {
  const steps: ReplayedReport[] = [];
  for (const { date, file } of reports) {
    const { kind, target, filename } = file;
    const { id } = accepted(await upload(api, { kind, target, filename }, await file.read(), DEFAULT_TIMEOUT_SECONDS));
    const [event, price, alerts] = await Promise.all([
      api.get<ReplayedReport["event"]>(`indexes/${REPLAYED.index}/events/Tohoku`),
      api.get<ReplayedReport["price"]>(`bonds/${REPLAYED.bond}/price`),
      deliveredFor(api, id, receiver),
    ]);
    steps.push({ date, event, price, alerts });
  }
  return steps;
}

const whole = (value: number) => amount(Math.round(value));

export const replayView = (steps: readonly ReplayedReport[]): string[] =>
  paragraphs(
    table(steps, [
      left("Report", ({ date }) => date),
      right("Paid (JPY bn)", ({ event }) => whole(event.reported)),
      right("Ultimate", ({ event }) => whole(event.ultimate.estimate)),
      right("90% interval", ({ event }) => `${whole(event.ultimate.low)} to ${whole(event.ultimate.high)}`),
      right("P(attach)", ({ price }) => percent(price.attachmentProbability)),
      right("Price/100", ({ price }) => points(price.price)),
      left("Status", ({ price }) => price.status),
    ]),
    [
      "Alerts received by webhook, each with its signature verified:",
      ...steps.flatMap(({ date, alerts }) => alerts.map((alert) => `${date}  ${alertText(alert)}`)),
    ],
  );
