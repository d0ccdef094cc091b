/** Marks a thread's environment. Reading it costs start-up nothing, unlike loading node:worker_threads. */
export const THREAD_VARIABLE = "STROP_INTERNAL_THREAD";
