import { basename, dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { MISSING, type Source, type Unreadable } from '../text/encoding';
import type { Disk, Entry } from './disk';

/** The way to the file system failed, so nothing is known of the file itself. */
export interface Unreachable extends Unreadable {
  readonly isUnreachable: true;
}

interface Supplied<Content> {
  readonly answer: Content | Unreadable | Unreachable;
  /** Changes when the file or directory does. Absent if the file system cannot tell. */
  readonly stamp?: string;
}

/** Reads a file system that is slow to answer. No method rejects. */
export interface Supplier {
  read(path: string): Promise<Supplied<Source>>;
  list(path: string): Promise<Supplied<readonly Entry[]>>;
  /** The present stamp of each path, which costs much less than reading it. None if the way there failed. */
  stamps(paths: readonly string[]): Promise<readonly (string | undefined)[]>;
}

type Operation = 'read' | 'list';
type Answer<Asked extends Operation = Operation> = Awaited<ReturnType<Supplier[Asked]>>['answer'];

interface Question {
  readonly operation: Operation;
  readonly path: string;
  answer: Answer;
  stamp?: string;
  askedAt: number;
}

export interface Unanswered {
  readonly path: string;
  readonly isDirectory: boolean;
  /** Why it could not be read. Absent while it is on its way. */
  readonly failure?: string;
}

export const NOT_ARRIVED: Unreadable = { reason: 'has not arrived from the server yet' };

/** SFTP carries many requests on one connection. Old FTP servers allow few connections, and fail the others. */
const MANY_AT_ONCE = 32;
const FEW_AT_ONCE = 4;

const isUnreachable = (answer: Answer): answer is Unreachable => 'isUnreachable' in answer;

/** A disk that answers at once from what has arrived, and asks for the rest in the background. It never polls. */
export class RemoteDisk implements Disk {
  private readonly questions = { read: new Map<string, Question>(), list: new Map<string, Question>() };
  private readonly waiting = new Set<Question>();
  /** Answers are taken in together, so that the disk does not change between two calls of `onNews`. */
  private readonly arrived = new Map<Question, Answer>();
  private mostAtOnce = MANY_AT_ONCE;
  private underWay = 0;
  private isClosed = false;

  constructor(
    private readonly supplier: Supplier,
    /** Called when all that was asked has been answered, or something has failed, and an answer is new. */
    private readonly onNews: () => void,
  ) {}

  read(path: string): Source | Unreadable {
    return this.isAbsent(path) ? MISSING : this.answer('read', path);
  }

  list(path: string): readonly Entry[] | Unreadable {
    return this.answer('list', path);
  }

  /** A file is taken to exist until the server has said that it does not. Changes are told through `onNews` instead. */
  stamp(path: string): string | undefined {
    return this.isAbsent(path) || this.questions.read.get(path)?.answer === MISSING ? undefined : 'remote';
  }

  /** What was asked for and has not arrived, or has failed. */
  unanswered(): Unanswered[] {
    return this.all().flatMap(({ operation, path, answer }) => {
      const failure = isUnreachable(answer) ? answer.reason : undefined;
      return failure !== undefined || answer === NOT_ARRIVED
        ? { path, isDirectory: operation === 'list', failure }
        : [];
    });
  }

  /** Asks again for what failed, and for the paths that are known to have changed. The old answers stand meanwhile. */
  renew(changed: readonly string[]): void {
    for (const question of this.answered())
      if (isUnreachable(question.answer) || changed.includes(question.path)) this.ask(question);
  }

  /** Of the answers that are older than this, asks again for those that their stamps do not show to be the same. */
  async verify(ageMilliseconds: number): Promise<void> {
    const now = Date.now();
    const old = this.answered().filter((one) => now - one.askedAt > ageMilliseconds && !this.waiting.has(one));
    for (const question of old) question.askedAt = now;
    const stamped = old.filter(({ stamp }) => stamp !== undefined);
    const same = new Set<Question>();
    while (stamped.length > 0 && !this.isClosed) {
      const batch = stamped.splice(0, this.mostAtOnce);
      const stamps = await this.supplier.stamps(batch.map(({ path }) => path));
      if (stamps.length === 0) break;
      for (const [index, question] of batch.entries()) if (question.stamp === stamps[index]) same.add(question);
    }
    for (const question of old) if (!same.has(question)) this.ask(question);
  }

  /** Asks for nothing more. */
  close(): void {
    this.isClosed = true;
  }

  /** A directory that has been listed answers for the files that it lacks. */
  private isAbsent(path: string): boolean {
    const entries = this.questions.list.get(dirname(path))?.answer as Answer<'list'> | undefined;
    const wanted = basename(path).toLowerCase();
    return (
      entries !== undefined && !('reason' in entries) && !entries.some(({ name }) => name.toLowerCase() === wanted)
    );
  }

  private all(): Question[] {
    return [...this.questions.list.values(), ...this.questions.read.values()];
  }

  private answered(): Question[] {
    return this.all().filter(({ answer }) => answer !== NOT_ARRIVED);
  }

  private answer<Asked extends Operation>(operation: Asked, path: string): Answer<Asked> {
    let question = this.questions[operation].get(path);
    if (!question) {
      question = { operation, path, answer: NOT_ARRIVED, askedAt: 0 };
      this.questions[operation].set(path, question);
      this.ask(question);
    }
    return question.answer;
  }

  private ask(question: Question): void {
    this.waiting.add(question);
    this.askWhileThereIsRoom();
  }

  private askWhileThereIsRoom(): void {
    for (const question of this.waiting) {
      if (this.isClosed || this.underWay >= this.mostAtOnce) return;
      this.waiting.delete(question);
      void this.fetch(question);
    }
  }

  private async fetch(question: Question): Promise<void> {
    this.underWay++;
    const isOneOfMany = this.mostAtOnce === MANY_AT_ONCE;
    question.askedAt = Date.now();
    const { answer, stamp } = await this.supplier[question.operation](question.path);
    this.underWay--;
    const mayBeTooMany = isOneOfMany && isUnreachable(answer);
    if (mayBeTooMany) {
      this.mostAtOnce = FEW_AT_ONCE;
      this.waiting.add(question);
    } else {
      question.stamp = stamp;
      this.arrived.set(question, answer);
    }
    this.askWhileThereIsRoom();
    // After a failure, the rest may take long to fail too.
    if (this.underWay === 0 || isUnreachable(answer)) this.takeIn();
  }

  private takeIn(): void {
    const news = [...this.arrived].filter(([question, answer]) => !isDeepStrictEqual(answer, question.answer));
    this.arrived.clear();
    for (const [question, answer] of news) question.answer = answer;
    if (news.length > 0) this.onNews();
  }
}
