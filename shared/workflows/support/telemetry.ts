import { Logger } from "@aws-lambda-powertools/logger";
import { Metrics, MetricUnit } from "@aws-lambda-powertools/metrics";

/** Log ids and errors only: requests, webhook addresses and stored items may hold secrets. */
export const logger = new Logger();

/** Without the desk's name, two stacks in one account would set off each other's alarms. */
const metrics = new Metrics({ defaultDimensions: { desk: process.env.CATDESK_DESK ?? "unnamed" } });

export function count(name: string, value = 1): void {
  if (value > 0) metrics.singleMetric().addMetric(name, MetricUnit.Count, value);
}
