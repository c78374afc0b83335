// These changes reach into dynalite's store, so its version is pinned.
import type { Server } from "node:http";
import dynalite from "dynalite";
import stores, { type Store } from "dynalite/db/index.js";

/** dynalite sends each read of LevelDB through Node's thread pool, which takes far longer than the read itself. */
function readInPlace({ db }: Store): void {
  const pooled = db.get;
  db.get = (key, done) => {
    // A read that came while the database was opening comes here a second time, and wants a promise.
    if (db.status !== "open" || typeof done !== "function") return pooled(key, done);
    try {
      const value = db.getSync(key);
      return queueMicrotask(() => done(null, value));
    } catch {
      // dynalite meets the error again, and answers it in its own way.
      return pooled(key, done);
    }
  };
}

/** It also reads the table's description for every key. A call on a table itself, which may change it, has a flag. */
function rememberTables(store: Store): void {
  const { getTable } = store;
  const active = new Map<string, unknown>();
  store.getTable = (name, doneOrFlag, doneAfterFlag) => {
    if (typeof doneOrFlag !== "function") {
      active.delete(name);
      return getTable(name, doneOrFlag, doneAfterFlag);
    }
    if (active.has(name)) return doneOrFlag(null, active.get(name));
    return getTable(name, (error, table) => {
      if (!error) active.set(name, table);
      doneOrFlag(error, table);
    });
  };
}

/** dynalite on a folder, with faster reads. */
export function dynaliteServer(path: string): Server {
  const { create } = stores;
  stores.create = (options) => {
    const store = create(options);
    readInPlace(store);
    rememberTables(store);
    return store;
  };
  const server = dynalite({ path, createTableMs: 0, deleteTableMs: 0 });
  stores.create = create;
  return server;
}
