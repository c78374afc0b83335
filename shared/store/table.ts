import { DeleteItemCommand, GetItemCommand, PutItemCommand, QueryCommand } from "@aws-sdk/client-dynamodb";
import { batchGet, type Projection } from "./batch-get.ts";
import { type Attributes, dynamodb } from "./dynamodb.ts";
import { setting } from "./environment.ts";
import { STORAGE_FORMAT } from "./format.ts";
import { bodyAttributes, bodyIn } from "./item-body.ts";

export interface Key {
  readonly pk: string;
  readonly sk: string;
}

/** `body` is stored as JSON, since DynamoDB's own numbers cannot hold every double. */
export interface Item<Body> extends Key {
  readonly version: number;
  readonly body: Body;
  /** Asks for the body to be compressed however small it is, to save capacity units. */
  readonly packed?: boolean;
}

/** What the stored item's version must be for a write to take effect. An absent item has version 0. */
export type Condition = { readonly is: number } | { readonly below: number };

export interface Range {
  readonly from?: string;
  readonly to?: string;
  /** Resume after this sort key. */
  readonly after?: string;
  readonly descending?: boolean;
  /** How many items to fetch at a time. */
  readonly pageSize?: number;
}

/** What is known of an item without its body. */
export interface Head {
  readonly version: number;
  /** The size of a large body as JSON. A small one counts as 0. */
  readonly bytes: number;
}

const keyAttributes = ({ pk, sk }: Key): Attributes => ({ pk: { S: pk }, sk: { S: sk } });
const keyIn = ({ pk, sk }: Attributes): Key => ({ pk: String(pk.S), sk: String(sk.S) });
const keyText = ({ pk, sk }: Key): string => `${pk}\n${sk}`;

async function itemOf<Body>(attributes: Attributes): Promise<Item<Body>> {
  const key = keyIn(attributes);
  return { ...key, version: Number(attributes.version.N), body: await bodyIn<Body>(attributes, key) };
}

function expression(condition: Condition | undefined) {
  if (!condition) return {};
  if ("is" in condition && condition.is === 0) return { ConditionExpression: "attribute_not_exists(pk)" };
  return {
    ConditionExpression: "is" in condition ? "#v = :v" : "attribute_not_exists(pk) OR #v < :v",
    ExpressionAttributeNames: { "#v": "version" },
    ExpressionAttributeValues: { ":v": { N: String("is" in condition ? condition.is : condition.below) } },
  };
}

async function conditionHeld(write: Promise<unknown>): Promise<boolean> {
  try {
    await write;
    return true;
  } catch (error) {
    if (error instanceof Error && error.name === "ConditionalCheckFailedException") return false;
    throw error;
  }
}

/** Every read in this file is strongly consistent, and the table has no secondary index. */
export async function getItem<Body>(key: Key): Promise<Item<Body> | undefined> {
  const request = { TableName: setting("TABLE"), Key: keyAttributes(key), ConsistentRead: true };
  const { Item } = await dynamodb.send(new GetItemCommand(request));
  return Item && itemOf<Body>(Item);
}

/** What `read` makes of each item, in the order of the keys, with `undefined` for each that is absent. */
async function getEach<T>(
  keys: readonly Key[],
  read: (attributes: Attributes) => T,
  projection?: Projection,
): Promise<(T | undefined)[]> {
  const distinct = new Map(keys.map((key) => [keyText(key), keyAttributes(key)]));
  const found = await batchGet([...distinct.values()], projection);
  const byKey = new Map(found.map((attributes) => [keyText(keyIn(attributes)), read(attributes)]));
  return keys.map((key) => byKey.get(keyText(key)));
}

export const getItems = async <Body>(keys: readonly Key[]): Promise<(Item<Body> | undefined)[]> =>
  Promise.all(await getEach(keys, itemOf<Body>));

/** For a reader that needs the versions of all, and the bodies of only some. */
export const getUnopened = (keys: readonly Key[]) =>
  getEach(keys, (attributes) => ({
    version: Number(attributes.version.N),
    open: <Body>() => bodyIn<Body>(attributes, keyIn(attributes)),
  }));

const HEADS: Projection = {
  ProjectionExpression: "pk, sk, #v, #b",
  ExpressionAttributeNames: { "#v": "version", "#b": "bytes" },
};

/** No body is fetched, so there may be any number, of any size. */
export const getHeads = (keys: readonly Key[]): Promise<(Head | undefined)[]> =>
  getEach(keys, ({ version, bytes }) => ({ version: Number(version.N), bytes: Number(bytes?.N ?? 0) }), HEADS);

/** A partition's items by sort key, through as many pages as the caller reads. */
export async function* query<Body>(pk: string, range: Range = {}): AsyncGenerator<Item<Body>> {
  const { from = " ", to = "\u{10ffff}", after, descending, pageSize } = range;
  // DynamoDB refuses to start outside the range or at its far end.
  const isLast = (sk: string | undefined) => sk === (descending ? from : to);
  if (from > to || (after !== undefined && (after < from || after > to || isLast(after)))) return;
  let start = after === undefined ? undefined : keyAttributes({ pk, sk: after });
  do {
    const page = await dynamodb.send(
      new QueryCommand({
        TableName: setting("TABLE"),
        KeyConditionExpression: "pk = :pk AND sk BETWEEN :from AND :to",
        ExpressionAttributeValues: { ":pk": { S: pk }, ":from": { S: from }, ":to": { S: to } },
        ExclusiveStartKey: start,
        ScanIndexForward: !descending,
        Limit: pageSize,
        ConsistentRead: true,
      }),
    );
    for (const attributes of page.Items ?? []) yield itemOf<Body>(attributes);
    start = page.LastEvaluatedKey;
  } while (start && !isLast(start.sk.S));
}

export async function queryAll<Body>(pk: string, range?: Range): Promise<Item<Body>[]> {
  const items = [];
  for await (const item of query<Body>(pk, range)) items.push(item);
  return items;
}

/** Whether the item was written: false if the condition did not hold. */
export async function putItem<Body>(item: Item<Body>, condition?: Condition): Promise<boolean> {
  const Item = {
    ...keyAttributes(item),
    format: { N: String(STORAGE_FORMAT) },
    version: { N: String(item.version) },
    ...(await bodyAttributes(item.body, item.packed)),
  };
  return conditionHeld(
    dynamodb.send(new PutItemCommand({ TableName: setting("TABLE"), Item, ...expression(condition) })),
  );
}

export function deleteItem(key: Key, condition?: Condition): Promise<boolean> {
  const request = { TableName: setting("TABLE"), Key: keyAttributes(key), ...expression(condition) };
  return conditionHeld(dynamodb.send(new DeleteItemCommand(request)));
}
