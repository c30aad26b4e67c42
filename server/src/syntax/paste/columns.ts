// Which cell of a row is which.
import type { Token } from '../../text/positions';
import type { Paste, Row, SettingRecord } from '../document';
import { readValue } from '../reading';
import { holdsValues, roleOf, unitsIn, type Role } from './headings';
import { bare, isName } from './tables';

export interface Column {
  readonly index: number;
  /** Empty in a list. */
  readonly heading: string;
  readonly role: Role;
}

/** With no headings, only a name and a value can be told. */
export function columnsOf({ headings, areMinimums }: Paste): Column[] {
  const titles = headings.length > 0 ? headings.map((cell) => bare(cell).text) : ['', ''];
  const roles: Role[] = headings.length > 0 ? titles.map(roleOf) : ['name', areMinimums ? 'minimum' : 'value'];
  // After "Parameter", "Setting" is the value.
  return roles.map((role, index) => ({
    index,
    heading: titles[index] ?? '',
    role: role === 'name' && roles.indexOf('name') < index ? 'value' : role,
  }));
}

export const valueColumns = (columns: readonly Column[]): Column[] => columns.filter(({ role }) => holdsValues(role));

export function cellOf(row: Row, column: Column | undefined): Token | undefined {
  const cell = column && row[column.index];
  return cell && bare(cell);
}

export const nameColumn = (columns: readonly Column[]): Column | undefined =>
  columns.find(({ role }) => role === 'name');

/** The setting that a row is checked as. There is none where another cell or a heading could give the number another meaning. */
export function settingIn(row: Row, columns: readonly Column[]): SettingRecord | undefined {
  const [only, second] = valueColumns(columns);
  const [name, value] = [cellOf(row, nameColumn(columns)), cellOf(row, only)];
  if (!name || !isName(name) || !value || !/^-?\d[\w.,]*(?: [a-z]+)?$/i.test(value.text)) return undefined;
  const others = row.map(bare).filter(({ start }) => start !== name.start && start !== value.start);
  const isRival = ({ text }: Token): boolean => /^\W*\d/.test(text) || (!/\d/.test(text) && unitsIn(text).length > 0);
  const isSure = !second && only?.role !== 'figure' && columns.every(({ role }) => role !== 'unknown');
  return isSure && !others.some(isRival) ? { kind: 'setting', name, value: readValue(value) } : undefined;
}
