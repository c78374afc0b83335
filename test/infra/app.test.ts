import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "@jest/globals";
import { built, packageRoot } from "../../infra/paths.ts";
import { orderOfCreation } from "./support.ts";

const outdir = mkdtempSync(join(tmpdir(), "catdesk-app-"));
afterAll(() => rmSync(outdir, { recursive: true, force: true }));

function synthesize(context) {
  const { status, stderr } = spawnSync(process.execPath, ["infra/app.ts"], {
    cwd: packageRoot,
    env: { CDK_OUTDIR: outdir, CDK_CONTEXT_JSON: JSON.stringify(context) },
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return readFileSync(join(outdir, "Catdesk.template.json"), "utf8");
}

test("the app synthesizes from the built bundles with no finding, and follows no feed by default", () => {
  const template = synthesize({});
  expect(Object.keys(JSON.parse(template).Outputs)).toEqual([
    "ApiUrl",
    "UploadsBucket",
    "DataBucket",
    "Table",
    "FirstKeyFunction",
    "ResumeFunction",
    "AlarmTopic",
  ]);
  expect(template).not.toContain("FEEDS");
});

const kept = { table: "old-table", uploadsBucket: "old-uploads", dataBucket: "old-data" };
let keptTemplate = null;
function onKeptStorage() {
  keptTemplate ??= JSON.parse(synthesize({ kept: JSON.stringify(kept), profile: "small" }));
  return keptTemplate.Resources;
}

test("a stack on kept storage makes none, and points the old bucket at its own queue and address", () => {
  const Resources = onKeptStorage();
  const all = (type) => Object.entries(Resources).filter(([, { Type }]) => Type === type);
  expect([...all("AWS::DynamoDB::Table"), ...all("AWS::S3::Bucket")]).toEqual([]);
  const idOf = (type, name) => all(type).find(([, { Metadata }]) => Metadata["catdesk:name"] === name)[0];
  expect(Resources[idOf("AWS::Lambda::Function", "ingest")].Properties.Environment.Variables).toMatchObject({
    TABLE: kept.table,
    UPLOADS_BUCKET: kept.uploadsBucket,
    DATA_BUCKET: kept.dataBucket,
  });

  const textOf = (value) => value["Fn::Join"]?.[1].map(textOf).join("") ?? value["Fn::GetAtt"]?.join(".") ?? value;
  const calls = Object.fromEntries(
    all("Custom::AWS").map(([, { Properties, DependsOn }]) => {
      const { action, parameters } = JSON.parse(textOf(Properties.Create));
      return [action, { parameters, DependsOn }];
    }),
  );
  expect(calls.PutBucketNotificationConfiguration.parameters).toEqual({
    Bucket: kept.uploadsBucket,
    NotificationConfiguration: {
      QueueConfigurations: [
        { QueueArn: `${idOf("AWS::SQS::Queue", "ingest")}.Arn`, Events: ["s3:ObjectCreated:*", "s3:ObjectRemoved:*"] },
      ],
    },
  });
  const [queuePolicy] = all("AWS::SQS::QueuePolicy").find((each) => JSON.stringify(each).includes("s3.amazonaws.com"));
  expect(calls.PutBucketNotificationConfiguration.DependsOn).toContain(queuePolicy);
  expect(calls.PutBucketCors.parameters.CORSConfiguration.CORSRules[0].AllowedOrigins).toEqual([
    `${all("AWS::ApiGatewayV2::Api")[0][0]}.ApiEndpoint`,
  ]);
  expect(calls.UpdateContinuousBackups.parameters.TableName).toBe(kept.table);
  expect(calls.UpdateTable.parameters).toEqual({ TableName: kept.table, DeletionProtectionEnabled: true });

  // With other ids, a live stack that let go of its buckets would try to give each a second policy.
  const standard = JSON.parse(readFileSync(built("template", "catdesk.json"), "utf8")).Resources;
  const policies = all("AWS::S3::BucketPolicy");
  expect(policies.map(([id]) => standard[id]?.Type)).toEqual(Array(2).fill("AWS::S3::BucketPolicy"));
});

test("a stack on kept storage grants its calls in one early policy, and makes them last and one at a time", () => {
  const Resources = onKeptStorage();
  const waves = orderOfCreation(Resources);
  const calls = Object.keys(Resources).filter((id) => Resources[id].Type === "Custom::AWS");
  const provider = Resources[calls[0]].Properties.ServiceToken["Fn::GetAtt"][0];
  const role = Resources[provider].Properties.Role["Fn::GetAtt"][0];
  const policies = Object.keys(Resources).filter((id) => Resources[id].Properties?.Roles?.[0].Ref === role);
  expect(policies).toHaveLength(1);
  expect(Resources[policies[0]].Properties.PolicyDocument.Statement.flatMap(({ Action }) => Action)).toEqual(
    expect.arrayContaining([
      "dynamodb:UpdateContinuousBackups",
      "dynamodb:UpdateTable",
      "s3:PutBucketCORS",
      "s3:PutBucketNotification",
    ]),
  );
  expect(waves[policies[0]]).toBe(2);
  for (const id of [provider, ...calls]) expect(Resources[id].DependsOn).toContain(policies[0]);

  const last = Object.keys(waves)
    .sort((a, b) => waves[a] - waves[b])
    .slice(-5);
  expect(new Set(last.map((id) => waves[id])).size).toBe(5);
  expect(last.slice(1).map((id) => JSON.stringify(Resources[id].Properties.Create).match(/action\W+(\w+)/)[1])).toEqual(
    ["UpdateContinuousBackups", "PutBucketNotificationConfiguration", "PutBucketCors", "UpdateTable"],
  );
});
