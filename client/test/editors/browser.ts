import { chromium } from 'playwright-core';
import { pathOf } from './programs';

/** A Chromium that can reach only this machine. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: pathOf('chromium'),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}
