export const MAX_PROCESSES = 5000;
export const MAX_SECONDS = 3600;
/** The cost of a run follows processes times seconds. */
export const MAX_PROCESS_SECONDS = 2_000_000;
export const MAX_SCALE = 1000;
export const MAX_CPUS = 32;
export const MAX_LWPS = 10_000;
export const MAX_LIST_LENGTH = 256;
