export const KIB = 1024;
export const MIB = 1024 * KIB;
export const GIB = 1024 * MIB;
export const PAGE_BYTES = 4096;

const MULTIPLIERS: Record<string, number> = { k: KIB, m: MIB, g: GIB, t: 1024 * GIB };

/** A size with a binary unit, as in `256M`, `1.5 GB` or `2GiB`. */
export const SIZE_PATTERN = /^\s*(\d{1,15}(?:\.\d{1,6})?)\s*(?:([KMGTkmgt])(?:[iI]?[Bb])?|[Bb])\s*$/;

/** The bytes in a size, or undefined for anything else. A bare number is no size: its unit would be a guess. */
export function parseSize(text: string): number | undefined {
  const match = SIZE_PATTERN.exec(text);
  if (!match) return undefined;
  return Math.floor(Number(match[1]) * (MULTIPLIERS[match[2]?.toLowerCase() ?? ''] ?? 1));
}

/** The shortest exact spelling that `parseSize` reads back. */
export function spellSize(bytes: number): string {
  const [suffix, unit] = Object.entries(MULTIPLIERS).findLast(([, size]) => bytes % size === 0) ?? ['B', 1];
  return `${bytes / unit}${suffix.toUpperCase()}`;
}

/** Bytes for people: `24 MiB`, `21.3 MiB`, `1920 MiB`, `2 GiB`. */
export function formatBytes(bytes: number): string {
  const magnitude = Math.abs(bytes);
  if (magnitude < KIB) return `${bytes} ${magnitude === 1 ? 'byte' : 'bytes'}`;
  if (magnitude < MIB) return `${Math.round((bytes / KIB) * 10) / 10} KiB`;
  const mebibytes = Math.round((bytes / MIB) * 10) / 10;
  const readsWellInGiB = magnitude >= 10 * GIB || (Math.abs(mebibytes) >= 1024 && mebibytes % 256 === 0);
  return readsWellInGiB ? `${Math.round((bytes / GIB) * 100) / 100} GiB` : `${mebibytes} MiB`;
}

export function formatPages(count: number): string {
  return formatBytes(count * PAGE_BYTES);
}
