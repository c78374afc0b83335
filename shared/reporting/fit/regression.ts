import { inverse, Matrix, SingularValueDecomposition } from "ml-matrix";
import { sum } from "../../numerics/arrays.ts";
import type { Fall } from "../development.ts";

/** A term of A(t), which the fit multiplies by a rate. */
export type Term = (time: number) => number;

export interface Regression {
  readonly rates: readonly number[];
  readonly rateErrors: readonly number[];
  readonly sigma: number;
  /** (x − its fitted mean)/(σ√Δ) for each step, and none where σ is 0. */
  readonly residuals: readonly number[];
  readonly logLikelihood: number;
}

const dot = (a: readonly number[], b: readonly number[]): number => sum(a.map((x, i) => x * b[i]));

/** (XᵀX)⁻¹ for columns of length 1, or nothing if they are not independent. */
function inverseGram(columns: readonly number[][]): number[][] | undefined {
  if (columns.length === 1) return [[1]];
  const gram = new Matrix(columns.map((a) => columns.map((b) => dot(a, b))));
  return new SingularValueDecomposition(gram).condition < 1e12 ? inverse(gram).to2DArray() : undefined;
}

/**
 * Maximum likelihood for xᵢ ~ N(Σⱼ rateⱼ·Δtermⱼ + vΔᵢ/2, vΔᵢ), with σ² = v·n/(n − p) for p parameters. Once the terms
 * are projected out of x and of Δ/2, v solves a quadratic. With the one term t this is m = Σx/ΣΔ and α = m − v/2.
 * Gives nothing where the steps cannot tell the rates apart.
 */
export function regress(steps: readonly Fall[], terms: readonly Term[], p = terms.length): Regression | undefined {
  const n = steps.length;
  const roots = steps.map(({ from, to }) => Math.sqrt(to - from));
  const raw = terms.map((term) => steps.map(({ from, to }, i) => (term(to) - term(from)) / roots[i]));
  const lengths = raw.map((column) => Math.sqrt(dot(column, column)));
  if (n <= p || !lengths.every((length) => length > 0 && length < Infinity)) return undefined;
  const columns = raw.map((column, j) => column.map((x) => x / lengths[j]));
  const covariance = inverseGram(columns);
  if (!covariance) return undefined;

  const project = (values: readonly number[]) => {
    const products = columns.map((column) => dot(column, values));
    const loads = covariance.map((row) => dot(row, products));
    const rest = values.map((value, i) => value - sum(loads.map((load, j) => load * columns[j][i])));
    return { loads, rest, squares: dot(rest, rest), total: dot(values, values) };
  };
  const falls = project(steps.map(({ fall }, i) => fall / roots[i]));
  const drift = project(roots.map((root) => root / 2));
  const exact = falls.squares <= 1e-20 * falls.total;
  const v = exact ? 0 : (2 * falls.squares) / (n + Math.sqrt(n ** 2 + 4 * falls.squares * drift.squares));
  const variance = (v * n) / (n - p);
  const misses = falls.rest.map((rest, i) => rest - v * drift.rest[i]);
  const errorOf = (j: number) =>
    Math.sqrt(variance * covariance[j][j] + (2 * (variance * drift.loads[j]) ** 2) / (n - p));
  return {
    rates: lengths.map((length, j) => (falls.loads[j] - v * drift.loads[j]) / length),
    rateErrors: lengths.map((length, j) => errorOf(j) / length),
    sigma: Math.sqrt(variance),
    residuals: exact ? [] : misses.map((miss) => miss / Math.sqrt(variance)),
    logLikelihood: exact
      ? Infinity
      : -(n * Math.log(2 * Math.PI * v) + dot(misses, misses) / v) / 2 - sum(roots.map(Math.log)),
  };
}
