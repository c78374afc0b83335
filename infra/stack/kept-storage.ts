// A table or bucket that an earlier stack left, or that a restore made. The stack uses it by name and never owns it.
import { type ITable, Table } from "aws-cdk-lib/aws-dynamodb";
import { AnyPrincipal, Effect, PolicyStatement } from "aws-cdk-lib/aws-iam";
import { Bucket, BucketPolicy, type CorsRule, type IBucket } from "aws-cdk-lib/aws-s3";
import type { Construct, IDependable } from "constructs";
import type { Setup } from "./setup.ts";

/** What ties the uploads bucket to one stack's queue and pages. */
export interface UploadsWiring {
  readonly queueArn: string;
  readonly events: readonly ("s3:ObjectCreated:*" | "s3:ObjectRemoved:*")[];
  /** What must exist before S3 may notify the queue. */
  readonly after: readonly IDependable[];
  readonly cors: CorsRule;
}

/** A restored table comes without point-in-time recovery. */
export function keptTable(scope: Construct, name: string, setup: Setup): ITable {
  const table = Table.fromTableName(scope, "table", name);
  setup.call("table-recovery", {
    service: "DynamoDB",
    action: "UpdateContinuousBackups",
    parameters: { TableName: name, PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true } },
    needs: ["dynamodb:UpdateContinuousBackups", table.tableArn],
  });
  return table;
}

/** A destroy keeps a bucket but deletes its policy. This one has the id of a new bucket's, so a live stack keeps its own. */
export function keptBucket(scope: Construct, id: string, name: string): IBucket {
  const bucket = Bucket.fromBucketName(scope, id, name);
  new BucketPolicy(bucket, "Policy", { bucket }).document.addStatements(
    new PolicyStatement({
      effect: Effect.DENY,
      principals: [new AnyPrincipal()],
      actions: ["s3:*"],
      resources: [bucket.bucketArn, bucket.arnForObjects("*")],
      conditions: { Bool: { "aws:SecureTransport": "false" } },
    }),
  );
  return bucket;
}

/** Its notifications and CORS rule still name the old stack's queue and address, so both are replaced whole. */
export function keptUploads(scope: Construct, name: string, wiring: UploadsWiring, setup: Setup): IBucket {
  const { queueArn, events, after, cors } = wiring;
  const bucket = keptBucket(scope, "uploads", name);
  setup.after(...after, bucket.node.findChild("Policy"));
  setup.call("uploads-notifications", {
    service: "S3",
    action: "PutBucketNotificationConfiguration",
    parameters: {
      Bucket: name,
      NotificationConfiguration: { QueueConfigurations: [{ QueueArn: queueArn, Events: [...events] }] },
    },
    needs: ["s3:PutBucketNotification", bucket.bucketArn],
  });
  const rule = {
    AllowedOrigins: cors.allowedOrigins,
    AllowedMethods: cors.allowedMethods,
    AllowedHeaders: cors.allowedHeaders,
    ExposeHeaders: cors.exposedHeaders,
    MaxAgeSeconds: cors.maxAge,
  };
  setup.call("uploads-cors", {
    service: "S3",
    action: "PutBucketCors",
    parameters: { Bucket: name, CORSConfiguration: { CORSRules: [rule] } },
    needs: ["s3:PutBucketCORS", bucket.bucketArn],
  });
  return bucket;
}
