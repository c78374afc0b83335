import { eventKey } from "../../seismic/catalog/catalog.ts";
import type { CatalogFile, Earthquake, Withdrawal } from "../../seismic/earthquake.ts";

/** A row of a feed's file. */
export type Statement = Earthquake | Withdrawal;

export const isEarthquake = (statement: Statement | undefined): statement is Earthquake =>
  statement !== undefined && "time" in statement;

export const keyOf = (statement: Statement): string => (isEarthquake(statement) ? eventKey(statement) : statement.id);

export const namesOf = (statement: Statement): string[] => [keyOf(statement), ...(statement.aliases ?? [])];

export const statementsIn = ({ events, withdrawn }: CatalogFile): Statement[] => [...withdrawn, ...events];

/** The latest that a feed's files say under each id. They are added in the order of their upload. */
export class Holdings {
  readonly #latest = new Map<string, Statement>();
  readonly #lastUploaded = new Map<string, Statement>();
  readonly #aliases = new Set<string>();

  add(statements: readonly Statement[]): void {
    for (const statement of statements) {
      const key = keyOf(statement);
      if ((statement.updated ?? 0) >= (this.get(key)?.updated ?? -Infinity)) this.#latest.set(key, statement);
      this.#lastUploaded.set(key, statement);
      for (const alias of statement.aliases ?? []) this.#aliases.add(alias);
    }
  }

  get(id: string): Statement | undefined {
    return this.#latest.get(id);
  }

  /** The rows that the catalog may go by: after an upload without stamps, the last uploaded beats the latest. */
  contenders(id: string): (Statement | undefined)[] {
    return [this.get(id), this.#lastUploaded.get(id)];
  }

  /** Whether any of these is the id or an alias of something held. */
  knows(ids: readonly string[]): boolean {
    return ids.some((id) => this.#latest.has(id) || this.#aliases.has(id));
  }

  earthquakes(): Earthquake[] {
    return [...this.#latest.values()].filter(isEarthquake);
  }
}
