import { atField, InputError } from "../../errors.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { type DocumentKind, isByCurrency, isComputed, nameOf, pathOf, type Ref } from "../../schemas/kinds.ts";
import { parse } from "../../schemas/parse.ts";
import { currency } from "../../schemas/values.ts";
import { newChange } from "../../store/audit.ts";
import { addLinks, dependentsOf, removeLinks } from "../../store/links.ts";
import { CONFLICT, untilWritten } from "../../store/optimistic.ts";
import { whilePending } from "../../store/pending.ts";
import { getSource, getSources, putSource, type Source } from "../../store/sources.ts";
import { isoTime } from "../../time.ts";
import { checkAgainstInputs } from "../documents/consistency.ts";
import { dependenciesOf } from "../documents/dependencies.ts";
import { fieldChanges } from "../documents/field-changes.ts";
import { storedInuring } from "../documents/net-of.ts";
import { checkSize } from "../documents/size.ts";
import { checkSince, keepMarketHistory } from "../marks/market-history.ts";
import { queueChanges } from "../queues/jobs.ts";
import { checkInuring } from "../results/inuring.ts";
import { found, Problem } from "../support/problem.ts";
import { documentView } from "./document-view.ts";
import { checkPrecondition, type Editor, standingOf } from "./preconditions.ts";

const NAMED_DEPENDENTS = 20;

/** What the trail says of a step from one content to another. Null is none. */
function deedOf(before: object | null, after: object | null) {
  if (before && after) return { action: "edit", fields: fieldChanges(before, after) } as const;
  return { action: after ? "create" : "delete" } as const;
}

/** The condition is checked against the very version that the write replaces, so no rival slips in between. */
function write<Kind extends DocumentKind>(
  ref: Ref<Kind>,
  content: Source<Kind>["content"],
  editor: Editor,
  since?: number,
) {
  return untilWritten(async () => {
    const before = await getSource(ref);
    const standing = standingOf(before);
    const isRedated = ref.kind === "bonds" && since !== undefined && since !== before?.marketPriceAt;
    const unchanged = before && !isRedated && JSON.stringify(before.content) === JSON.stringify(content);
    checkPrecondition(editor, standing, nameOf(ref), unchanged);
    if (unchanged) return before;
    const version = standing.version + 1;
    const change = newChange({
      by: editor.by,
      subject: pathOf(ref),
      version,
      ...deedOf(before?.content ?? null, since === undefined ? content : { ...content, since: isoTime(since) }),
    });
    const stamp = { type: "edit", version, at: change.at } as const;
    const next: Source<Kind> = {
      ...ref,
      content,
      stamp,
      change,
      ...(await keepMarketHistory(before, content, stamp.at, since)),
    };
    const needed = dependenciesOf(next);
    await addLinks(ref, version, needed);
    if (!(await putSource(next, before))) return CONFLICT;
    const kept = new Set(needed.map(pathOf));
    await removeLinks(ref, version, before ? dependenciesOf(before).filter((old) => !kept.has(pathOf(old))) : []);
    return next;
  });
}

/** Runs `work`, which writes some of these documents, and then queues what must follow them, all together. */
export function changing<T>(refs: readonly Ref[], work: () => Promise<T>): Promise<T> {
  async function workAndQueue() {
    const outcome = await work().catch(async (error) => {
      // Of several documents, some may have been written before one was refused.
      if (refs.length > 1) await queueChanges(refs);
      throw error;
    });
    await queueChanges(refs);
    return outcome;
  }
  return whilePending(
    refs.map((ref) => ({ ref })),
    workAndQueue,
    (error) => error instanceof Problem,
  );
}

/** Refuses a document that does not go with the rest of the book, or gives its write, to be made while `changing` it. */
export async function checkedWrite<Kind extends DocumentKind>(
  ref: Ref<Kind>,
  content: Documents[Kind],
  editor: Editor,
  since?: number,
) {
  if (isByCurrency(ref.kind)) atField("id", () => parse(currency, ref.id));
  const document = { ...ref, content: content as Source<Kind>["content"] };
  if (since !== undefined) await checkSince(ref, document.content, since);
  const needed = dependenciesOf(document).filter(isComputed);
  await checkSize(ref, content, needed);
  if (ref.kind === "treaties") {
    const terms = content as Documents["treaties"];
    checkInuring(ref.id, terms, await storedInuring(ref.id, terms));
  }
  const inputs = await getSources(needed);
  const missing = needed.find((_, at) => !inputs[at]?.content);
  if (missing) throw new InputError(`there is no ${nameOf(missing)}; PUT /v1/${pathOf(missing)} first`, missing.field);
  checkAgainstInputs(ref.kind, content, inputs);
  return () => write(ref, document.content, editor, since);
}

/** `since` backdates a curve, or a bond's `marketPrice`. */
export async function putDocument<Kind extends DocumentKind>(
  ref: Ref<Kind>,
  content: Documents[Kind],
  editor: Editor,
  since?: number,
) {
  return documentView(await changing([ref], await checkedWrite(ref, content, editor, since)));
}

async function liveDependents(ref: Ref): Promise<Source[]> {
  const linked = await dependentsOf(ref.kind, [ref.id]);
  const live: Source[] = [];
  for (let at = 0; at < linked.length && live.length === 0; at += NAMED_DEPENDENTS) {
    const sources = (await getSources(linked.slice(at, at + NAMED_DEPENDENTS))).filter(
      (source) => source !== undefined,
    );
    live.push(...sources.filter((source) => dependenciesOf(source).some((input) => pathOf(input) === pathOf(ref))));
  }
  return live;
}

/** Its history stays, and continues if the id is used again. */
export async function deleteDocument(ref: Ref<DocumentKind>, editor: Editor): Promise<void> {
  found((await getSource(ref))?.content, nameOf(ref));
  const dependents = await liveDependents(ref);
  if (dependents.length > 0) {
    const message = `The ${nameOf(ref)} is used by ${dependents.map(nameOf).join(", ")}. Delete or change what uses it first.`;
    throw new Problem(409, message, { dependents: dependents.map(pathOf) });
  }
  await changing([ref], () => write(ref, null, editor));
}
