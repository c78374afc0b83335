declare module "dynalite" {
  import type { Server } from "node:http";

  export default function dynalite(options: { path: string; createTableMs: number; deleteTableMs: number }): Server;
}

declare module "dynalite/db/index.js" {
  type Done = (error: Error | null, value: unknown) => void;

  export interface Store {
    readonly db: {
      readonly status: string;
      get(key: string, done?: Done): unknown;
      getSync(key: string): unknown;
    };
    getTable(name: string, doneOrFlag: Done | boolean, doneAfterFlag?: Done): void;
  }
  const stores: { create(options: object): Store };
  export default stores;
}
