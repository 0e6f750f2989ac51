/** What `--on-abort` can ask for. It stands alone so that `--help` need not load the runner. */
export const ABORT_MODES = ["auto", "land", "rth", "hover"] as const;

export type AbortMode = (typeof ABORT_MODES)[number];
