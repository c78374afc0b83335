/** From the most accurate to the least. */
export const METHODS = ["exact", "lattice", "simulation"] as const;
export type Method = (typeof METHODS)[number];
