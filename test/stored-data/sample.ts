// A sample is a folder of plain files: the table's items and the buckets' objects, one to a line, and `about.json`.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { DynamoDBClient, PutItemCommand, paginateScan } from "@aws-sdk/client-dynamodb";
import {
  GetBucketNotificationConfigurationCommand,
  GetObjectCommand,
  PutBucketNotificationConfigurationCommand,
  PutObjectCommand,
  paginateListObjectsV2,
} from "@aws-sdk/client-s3";
import { emulatorOf, s3Of } from "../support/aws.ts";

/** Put in place of the webhook's secrets, so that nothing committed looks like a real one. */
export const MADE_UP_SECRET = `whsec_${Buffer.from("made up for the sample").toString("base64")}`;

const folderOf = (format) => new URL(`../fixtures/stored-data/format-${format}/`, import.meta.url);
const read = (format, name) => readFileSync(new URL(name, folderOf(format)), "utf8");
const linesOf = (format, name) =>
  read(format, name)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
export const tableOf = (platform) => new DynamoDBClient(emulatorOf(platform, "dynamodb"));

export const sampledFormats = () =>
  readdirSync(new URL("../fixtures/stored-data/", import.meta.url)).flatMap((name) =>
    name.startsWith("format-") ? [Number(name.slice("format-".length))] : [],
  );

export const aboutSample = (format) => JSON.parse(read(format, "about.json"));

export async function itemsOf(platform) {
  const items = [];
  for await (const { Items } of paginateScan({ client: tableOf(platform) }, { TableName: platform.resources.table }))
    items.push(...Items);
  return items.sort((a, b) => `${a.pk.S} ${a.sk.S}`.localeCompare(`${b.pk.S} ${b.sk.S}`));
}

async function objectsOf(platform) {
  const client = s3Of(platform);
  const objects = [];
  for (const [bucket, Bucket] of Object.entries(platform.resources.buckets)) {
    for await (const { Contents } of paginateListObjectsV2({ client }, { Bucket })) {
      for (const { Key } of Contents) {
        const { Body, Metadata } = await client.send(new GetObjectCommand({ Bucket, Key }));
        const bytes = Buffer.from(await Body.transformToByteArray());
        objects.push({
          bucket,
          key: Key,
          metadata: Metadata,
          text: String(Key.endsWith(".gz") ? gunzipSync(bytes) : bytes),
        });
      }
    }
  }
  return objects;
}

const inBase64 = ({ gzip, ...item }) => ({ ...item, gzip: gzip && { B: Buffer.from(gzip.B).toString("base64") } });
const inBytes = ({ gzip, ...item }) => ({ ...item, ...(gzip && { gzip: { B: Buffer.from(gzip.B, "base64") } }) });

/** Replaces a sample only if asked to: one that a release has gone out with is a promise. */
export async function saveSample(platform, format, about, mayReplace) {
  const folder = folderOf(format);
  const write = (name, text) => writeFileSync(new URL(name, folder), `${text}\n`, { flag: mayReplace ? "w" : "wx" });
  const lines = (values) => values.map((value) => JSON.stringify(value)).join("\n");
  mkdirSync(folder, { recursive: true });
  write("table.jsonl", lines((await itemsOf(platform)).map(inBase64)).replaceAll(/whsec_[\w+/=]+/g, MADE_UP_SECRET));
  write("objects.jsonl", lines(await objectsOf(platform)));
  write("about.json", JSON.stringify(about, null, 1));
}

/** The uploads bucket's notifications are off meanwhile, so no file is read again. */
export async function loadSample(platform, format) {
  const [table, s3] = [tableOf(platform), s3Of(platform)];
  const { buckets, table: TableName } = platform.resources;
  const notify = (NotificationConfiguration) =>
    s3.send(new PutBucketNotificationConfigurationCommand({ Bucket: buckets.uploads, NotificationConfiguration }));
  const notifications = await s3.send(new GetBucketNotificationConfigurationCommand({ Bucket: buckets.uploads }));
  await notify({});
  for (const { bucket, key, metadata, text } of linesOf(format, "objects.jsonl")) {
    const Body = key.endsWith(".gz") ? gzipSync(text) : text;
    await s3.send(new PutObjectCommand({ Bucket: buckets[bucket], Key: key, Metadata: metadata, Body }));
  }
  for (const Item of linesOf(format, "table.jsonl").map(inBytes))
    await table.send(new PutItemCommand({ TableName, Item }));
  await notify(notifications);
}
