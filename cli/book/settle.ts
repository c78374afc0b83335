import { listed } from "../../shared/formats/reading.ts";
import type { ComputedKind } from "../../shared/schemas/kinds.ts";
import type { Api } from "../api/client.ts";
import { waitFor } from "../api/wait.ts";
import type { BookLine, QuoteLine } from "../views/book.ts";

type Line = Pick<BookLine, "state" | "stale" | "reason" | "inputs">;

/** A document that has no result, and why. */
export interface Unready {
  readonly document: string;
  readonly reason?: string;
}

/** A figure that has only missed the daily run gives that as its reason, and no new one need be coming. */
const isOnItsWay = ({ state, stale, reason }: Line): boolean => state === "pending" || (stale && !reason);

/** Waits for the documents at the paths `touched`, and for the prices and quotes that rest on them. */
export function settling(api: Api, touched: ReadonlySet<string>, seconds: number) {
  function settled<Each extends Line>(list: string, pathOf: (line: Each) => string): Promise<Each[]> {
    const concerned = (line: Each) => [pathOf(line), ...Object.keys(line.inputs ?? {})].some((at) => touched.has(at));
    return waitFor(
      async () => (await api.list<Each>(list)).filter(concerned),
      (lines) => listed(lines.filter(isOnItsWay).map(pathOf), 3) || undefined,
      seconds,
    );
  }

  return {
    prices: () => settled<BookLine>("prices", ({ bond }) => `bonds/${bond}`),
    quotes: () => settled<QuoteLine>("quotes", ({ treaty }) => `treaties/${treaty}`),
    async unready(...kinds: readonly ComputedKind[]): Promise<Unready[]> {
      const found: Unready[] = [];
      for (const kind of kinds.filter((each) => [...touched].some((path) => path.startsWith(`${each}/`)))) {
        for (const { id, state, reason } of await settled<Line & { id: string }>(
          kind,
          (line) => `${kind}/${line.id}`,
        )) {
          if (state !== "ready") found.push({ document: `${kind}/${id}`, reason });
        }
      }
      return found;
    },
  };
}
