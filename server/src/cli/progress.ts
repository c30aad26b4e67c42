const PATIENCE_MILLISECONDS = 2000;
const REDRAW_MILLISECONDS = 100;

/** A count on standard error, shown only on a terminal and only once a run has gone on for a while. */
export class Progress {
  private nextDraw = PATIENCE_MILLISECONDS;
  private isShown = false;

  constructor(
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
    private readonly elapsed: () => number = () => performance.now(),
  ) {}

  show(done: number, total: number): void {
    if (!this.stream.isTTY || this.elapsed() < this.nextDraw) return;
    this.nextDraw = this.elapsed() + REDRAW_MILLISECONDS;
    this.isShown = true;
    this.stream.write(`\r${done} of ${total} files`);
  }

  /** Called before anything else is written, which would otherwise run on from the count. */
  clear(): void {
    if (this.isShown) this.stream.write('\r\x1b[K');
    this.isShown = false;
  }
}
