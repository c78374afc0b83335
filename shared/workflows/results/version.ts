/** Raise it with any change that can alter a stored figure's digits. The next daily run then recomputes them all. */
export const MODEL_VERSION = "3";
