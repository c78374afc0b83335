import { Duration, Stack } from "aws-cdk-lib";
import { AttributeType, BillingMode, type ITable, Table } from "aws-cdk-lib/aws-dynamodb";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import {
  BlockPublicAccess,
  Bucket,
  BucketEncryption,
  type CfnBucket,
  HttpMethods,
  type IBucket,
} from "aws-cdk-lib/aws-s3";
import type { Queue } from "aws-cdk-lib/aws-sqs";
import { Construct, type IDependable } from "constructs";
import type { KeptStorage } from "../names.ts";
import { explain, named, outlivesStack } from "./annotate.ts";
import { keptBucket, keptTable, keptUploads, type UploadsWiring } from "./kept-storage.ts";
import type { Setup } from "./setup.ts";

export interface Storage {
  readonly table: ITable;
  /** Files as users put them, under `KIND/TARGET/FILENAME`. */
  readonly uploads: IBucket;
  /** Accepted files by content hash, catalogs and distributions. */
  readonly data: IBucket;
}

function newTable(scope: Construct): Table {
  const table = new Table(scope, "table", {
    partitionKey: { name: "pk", type: AttributeType.STRING },
    sortKey: { name: "sk", type: AttributeType.STRING },
    billingMode: BillingMode.PAY_PER_REQUEST,
    pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
    removalPolicy: outlivesStack,
  });
  return named("table", table);
}

function newBucket(scope: Construct, name: string): Bucket {
  const bucket = new Bucket(scope, name, {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    versioned: true,
    removalPolicy: outlivesStack,
    lifecycleRules: [
      { noncurrentVersionExpiration: Duration.days(90), abortIncompleteMultipartUploadAfter: Duration.days(7) },
    ],
  });
  explain(bucket, "S1", "Writes are versioned and uploads are recorded in the table; reads are by the stack's roles.");
  return named(name, bucket);
}

/** S3 tests the queue as it sets a notification, so the queue's policy comes first and cannot name the bucket. */
function uploadsWiring(queue: Queue, origins: string[]): UploadsWiring {
  const { policyDependable } = queue.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal("s3.amazonaws.com")],
      actions: ["sqs:SendMessage"],
      resources: [queue.queueArn],
      conditions: { StringEquals: { "aws:SourceAccount": Stack.of(queue).account } },
    }),
  );
  return {
    queueArn: queue.queueArn,
    events: ["s3:ObjectCreated:*", "s3:ObjectRemoved:*"],
    after: policyDependable ? [policyDependable] : [],
    cors: {
      allowedOrigins: origins,
      allowedMethods: [HttpMethods.PUT],
      allowedHeaders: ["*"],
      exposedHeaders: ["ETag"],
      maxAge: 3600,
    },
  };
}

function newUploads(scope: Construct, { queueArn, events, after, cors }: UploadsWiring): Bucket {
  const bucket = newBucket(scope, "uploads");
  bucket.addCorsRule(cors);
  const resource = bucket.node.defaultChild as CfnBucket;
  resource.node.addDependency(...after);
  resource.notificationConfiguration = { queueConfigurations: events.map((event) => ({ event, queue: queueArn })) };
  return bucket;
}

interface StorageSettings {
  readonly kept: KeptStorage;
  readonly ingest: Queue;
  /** Pages on these may PUT to presigned addresses. */
  readonly origins: string[];
  readonly setup: Setup;
}

/** Everything that outlives the stack: made new, or taken over by name. */
export function createStorage(parent: Construct, { kept, ingest, origins, setup }: StorageSettings): Storage {
  const scope = new Construct(parent, "Storage");
  const wiring = uploadsWiring(ingest, origins);
  return {
    table: kept.table ? keptTable(scope, kept.table, setup) : newTable(scope),
    uploads: kept.uploadsBucket ? keptUploads(scope, kept.uploadsBucket, wiring, setup) : newUploads(scope, wiring),
    data: kept.dataBucket ? keptBucket(scope, "data", kept.dataBucket) : newBucket(scope, "data"),
  };
}

/** Turns on deletion protection once all else stands. Declared on the table, it would block a failed create's rollback. */
export function protectLast({ tableName, tableArn }: ITable, setup: Setup, rest: readonly IDependable[]): void {
  setup.call("table-protection", {
    service: "DynamoDB",
    action: "UpdateTable",
    parameters: { TableName: tableName, DeletionProtectionEnabled: true },
    needs: ["dynamodb:UpdateTable", tableArn],
  });
  setup.after(...rest);
}
