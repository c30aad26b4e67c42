// Other readings of a value that is out of range. Where there is one, a clamp is not the likeliest repair.
import { systemWhereAutomatic } from '../../catalog';
import { knownFigure } from '../../catalog/curve';
import { SMALLEST_MEGABYTES } from '../../model/memory-sizes';
import type { Setting } from '../../resolve/setting';
import type { Subject } from '../../resolve/subject';
import type { Breach, Tuning } from '../../resolve/tuning';
import { DIALECTS } from '../../syntax/dialect';
import { spellHex } from '../../syntax/integer';
import { replace } from '../../text/positions';
import { formatBytes, MIB, PAGE_BYTES } from '../../text/size';
import { resetToDefault, setTo } from '../fix';
import type { Fix } from '../rule';
import { decimalLookalike, writeInDecimal } from '../syntax/numbers';

export interface OtherReading {
  /** Absent where the default was meant. */
  readonly meant?: bigint;
  readonly remark: string;
  readonly fix: Fix;
}

type Reader = (setting: Setting, subject: Subject, breach: Breach, usual?: bigint) => OtherReading | undefined;

const PAGE = BigInt(PAGE_BYTES);
/** Other systems spell "no limit" as -1 or as all bits set. */
const UNLIMITED_ELSEWHERE: readonly bigint[] = [-1n, 0xffffffffn, 0x7fffffffffffffffn, 0xffffffffffffffffn];
/** Read as bytes, a value must give a sixteenth of the default, or where that is 0, this many pages. */
const FEWEST_PLAUSIBLE_PAGES = 4096n;

const octalForDecimal: Reader = ({ record: { value } }) => {
  const meant = value && decimalLookalike(value);
  if (!value || meant === undefined) return undefined;
  return { meant, remark: 'The leading zero makes it octal.', fix: writeInDecimal(value, meant, 'as it looks') };
};

const unlimited: Reader = (setting, subject, { limit }) => {
  const { definition, value = 0n, record, name } = setting;
  if (!record.value || !UNLIMITED_ELSEWHERE.includes(value)) return undefined;
  const meant = definition?.builtIn?.unlimited;
  if (meant !== undefined) {
    const spelling = spellHex(meant);
    const fix = { title: `Set ${name} to ${spelling} (unlimited)`, edits: [replace(record.value, spelling)] };
    return { meant, remark: `For unlimited, write ${spelling}.`, fix };
  }
  const most = knownFigure(definition?.max, Math.ceil((subject.machine.memoryBytes ?? 0) / MIB) || SMALLEST_MEGABYTES);
  if (limit !== 'min' || most === undefined) return undefined;
  return {
    meant: most,
    remark: `It cannot be unlimited. Its maximum is ${most}.`,
    fix: setTo(subject, setting, name, most, 'Raise'),
  };
};

const automaticElsewhere: Reader = ({ name, value, record }, { document }) => {
  const system = systemWhereAutomatic(name, value);
  if (!system || system === document.dialect.id) return undefined;
  return {
    remark: `On ${DIALECTS[system].title}, ${value ?? 0} means a size that the kernel works out at boot. To get the default here, delete this setting.`,
    fix: resetToDefault(document, record.name),
  };
};

const bytesForPages: Reader = (setting, subject, { limit, bound }, usual) => {
  const { definition, value = 0n, name } = setting;
  if (definition?.builtIn?.unit !== 'pages' || limit !== 'max') return undefined;
  const meant = (value + PAGE - 1n) / PAGE;
  const looksLikeBytes = value % PAGE === 0n || value > 100n * bound;
  const isPlausible = usual ? meant * 16n >= usual : meant >= FEWEST_PLAUSIBLE_PAGES;
  if (!looksLikeBytes || !isPlausible) return undefined;
  return {
    meant,
    remark: `It counts pages of 4 KiB. If you meant ${formatBytes(Number(value))}, write ${meant}.`,
    fix: setTo(subject, setting, name, meant, 'Convert bytes to pages: set'),
  };
};

export function findOtherReading(
  tuning: Tuning,
  subject: Subject,
  setting: Setting,
  breach: Breach,
): OtherReading | undefined {
  const { definition } = setting;
  return [octalForDecimal, unlimited, automaticElsewhere, bytesForPages]
    .map((read) => read(setting, subject, breach, definition && tuning.defaultOf(definition)))
    .find(
      (reading) =>
        reading && definition && (reading.meant === undefined || !tuning.breachOf(definition, reading.meant)),
    );
}
