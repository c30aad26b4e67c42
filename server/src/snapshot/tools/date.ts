const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const PLAIN_DATE = /^\w{3} (\w{3}) +(0?[1-9]|[12]\d|3[01]) ((?:[01]\d|2[0-3]):[0-5]\d):\d\d .*\b(\d{4})\b/;

/** From `Mon Mar  2 10:00:00 GMT 2026` to `2026-03-02T10:00`. It stays the server's local time, so no Date is made. */
export function readDate(output: string | undefined): string | undefined {
  const [, name = '', day = '', time = '', year = ''] = PLAIN_DATE.exec(output ?? '') ?? [];
  const month = MONTHS.indexOf(name) + 1;
  return month > 0 ? `${year}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}T${time}` : undefined;
}
