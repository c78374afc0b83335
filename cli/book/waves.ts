import { type DocumentKind, pathOf } from "../../shared/schemas/kinds.ts";
import { dependenciesOf } from "../../shared/workflows/documents/dependencies.ts";
import type { BookDocument } from "./documents.ts";

const refOf = ({ kind, id }: BookDocument) => ({ kind: kind as DocumentKind, id });

/** Each wave names only documents of the waves before it. `stuck` are those in a circle, or that wait for one. */
export function inWaves(documents: readonly BookDocument[]) {
  const waves: BookDocument[][] = [];
  for (let left = documents; ; ) {
    const waiting = new Set(left.map(refOf).map(pathOf));
    const isHeldUp = (document: BookDocument) =>
      dependenciesOf({ ...refOf(document), content: document.content as never }).some((input) =>
        waiting.has(pathOf(input)),
      );
    const ready = left.filter((document) => !isHeldUp(document));
    if (ready.length === 0) return { waves, stuck: left };
    waves.push(ready);
    left = left.filter(isHeldUp);
  }
}
