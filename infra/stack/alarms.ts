import { Duration, Stack } from "aws-cdk-lib";
import type { CfnApi } from "aws-cdk-lib/aws-apigatewayv2";
import { ComparisonOperator, Metric, TreatMissingData } from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Topic } from "aws-cdk-lib/aws-sns";
import { Construct } from "constructs";
import { MISSED_AFTER_HOURS } from "../../shared/workflows/queues/daily-run.ts";
import type { Functions } from "./functions.ts";
import type { Queues } from "./queues.ts";

/** Past SQS's longest delay of 15 minutes, which webhook retries use. */
const oldMessageMinutes = 20;

function createTopic(scope: Construct): Topic {
  const topic = new Topic(scope, "Topic", { enforceSSL: true });
  // The TLS rule replaces the topic's default policy, which is what lets CloudWatch publish.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal("cloudwatch.amazonaws.com")],
      actions: ["sns:Publish"],
      resources: [topic.topicArn],
      conditions: { StringEquals: { "aws:SourceAccount": Stack.of(scope).account } },
    }),
  );
  return topic;
}

/**
 * Alarms on dead letters, old messages, function errors and throttles, undelivered alerts, 5xx answers and a missed
 * daily run. Returns the topic that they notify.
 */
export function createAlarms(
  parent: Construct,
  api: CfnApi,
  functions: Functions,
  queues: Queues,
  desk: string,
): Topic {
  const scope = new Construct(parent, "Alarms");
  const topic = createTopic(scope);
  const alarm = (id: string, metric: Metric, threshold: number, alarmDescription: string) =>
    metric
      .with({ period: Duration.minutes(1) })
      .createAlarm(scope, id, {
        threshold,
        alarmDescription,
        evaluationPeriods: 1,
        treatMissingData: TreatMissingData.NOT_BREACHING,
      })
      .addAlarmAction(new SnsAction(topic));

  for (const [name, { queue, deadLetters }] of Object.entries(queues)) {
    // Dead letters are consumed at once, so the depth stays 0; and SQS does not count a redrive as a send.
    const received = deadLetters.metricNumberOfMessagesReceived();
    alarm(`${name}-dead-letters`, received, 1, `A message of the ${name} queue failed every attempt.`);
    const age = queue.metricApproximateAgeOfOldestMessage();
    alarm(`${name}-age`, age, oldMessageMinutes * 60, `The ${name} queue is ${oldMessageMinutes} minutes behind.`);
  }
  for (const [name, lambda] of functions.created) {
    alarm(`${name}-errors`, lambda.metricErrors(), 1, `The ${name} function threw, timed out or ran out of memory.`);
    alarm(
      `${name}-throttles`,
      lambda.metricThrottles(),
      1,
      `The account had no concurrent run left for the ${name} function.`,
    );
  }
  const serverErrors = new Metric({
    namespace: "AWS/ApiGateway",
    metricName: "5xx",
    dimensionsMap: { ApiId: api.ref },
    statistic: "Sum",
  });
  const counted = (service: string, metricName: string) =>
    new Metric({ namespace: "catdesk", metricName, dimensionsMap: { service, desk }, statistic: "Sum" });
  const abandoned = counted("deliver", "DeliveriesAbandoned");
  alarm("deliveries-abandoned", abandoned, 1, "A webhook never took an alert. Replay it once the receiver is mended.");
  alarm("api-5xx", serverErrors, 1, "The API answered with a server error.");
  // By the hour, since CloudWatch looks a few periods further back for data before it takes any as missing.
  counted("schedule", "DailyRuns")
    .with({ period: Duration.hours(1) })
    .createAlarm(scope, "daily-run-missed", {
      threshold: 1,
      comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
      alarmDescription: `There has been no daily run for ${MISSED_AFTER_HOURS} hours, so figures are out of date.`,
      evaluationPeriods: MISSED_AFTER_HOURS,
      treatMissingData: TreatMissingData.BREACHING,
    })
    .addAlarmAction(new SnsAction(topic));
  return topic;
}
