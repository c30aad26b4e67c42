// Preloaded into a command, whose peak memory can no longer be read from outside once it has ended.
const { readFileSync, writeSync } = require('node:fs');

const REPORT_DESCRIPTOR = 3;
process.on('exit', () => writeSync(REPORT_DESCRIPTOR, readFileSync('/proc/self/status')));
