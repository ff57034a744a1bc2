// SQLite waits for the disk inside a commit, which would stall every other reply for as long. So the bot's commits only
// write to the log, which survives a crash of the process. The wait that makes them survive a power cut happens here,
// off the event loop and shared between commits, before anyone is told of them.
import { type FileHandle, open } from 'node:fs/promises';
import { threadPool } from '../thread-pool.js';
import type { Checkpoint } from './checkpoint.js';
import type { Connection } from './connection.js';

const CHECKPOINT_EVERY_MS = 1000;
const COMMITS_WORTH_A_CHECKPOINT = 100;
const RESTART_LOG_AT_PAGES = 5000;
/** From here SQLite checkpoints inside a commit, in case the thread has fallen behind. */
const MOST_LOG_PAGES = 20_000;

export class BackgroundDisk {
  readonly #checkpointer = threadPool('store/checkpoint.js', 1, 60_000);
  readonly #timer = setInterval(() => this.#checkpoint(), CHECKPOINT_EVERY_MS).unref();
  readonly #file: string;
  #log: FileHandle | undefined;
  #commitsFlushed = 0;
  #commitsCheckpointed = 0;
  #flushing: Promise<void> | undefined;
  #checkpointing: Promise<unknown> | undefined;

  constructor(
    private readonly sql: Connection,
    private readonly onError: (error: unknown) => void,
  ) {
    this.#file = sql.file;
    sql.sqlite.pragma('synchronous = NORMAL');
    sql.sqlite.pragma(`wal_autocheckpoint = ${MOST_LOG_PAGES}`);
  }

  /** Resolves when every commit so far is on the disk, or the disk's refusal has been reported. */
  async flushed(): Promise<void> {
    const { commits } = this.sql;
    while (this.#commitsFlushed < commits) {
      this.#flushing ??= this.#flush();
      await this.#flushing;
    }
  }

  /** The result of `work`, once anything that it saved is on the disk. */
  async durably<Result>(work: () => Promise<Result>): Promise<Result> {
    const before = this.sql.commits;
    const result = await work();
    if (this.sql.commits !== before) await this.flushed();
    return result;
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all([this.#flushing, this.#checkpointing]);
    await Promise.all([this.#log?.close(), this.#checkpointer.destroy()]);
  }

  async #flush(): Promise<void> {
    const { commits } = this.sql;
    try {
      // SQLite holds no lock on the log's file, so opening and closing it here releases none.
      this.#log ??= await open(`${this.#file}-wal`, 'r+');
      await this.#log.datasync();
    } catch (error) {
      this.onError(error);
    }
    this.#commitsFlushed = commits;
    this.#flushing = undefined;
  }

  #checkpoint(): void {
    if (this.#checkpointing || this.sql.commits - this.#commitsCheckpointed < COMMITS_WORTH_A_CHECKPOINT) return;
    this.#commitsCheckpointed = this.sql.commits;
    this.#checkpointing = this.#copyLog()
      .catch(this.onError)
      .finally(() => {
        this.#checkpointing = undefined;
      });
  }

  /**
   * The log starts afresh only when all of it has been copied, and the thread never quite catches up with a busy bot. So
   * its second pass leaves just a few pages, which are copied here, where no commit can come between.
   */
  async #copyLog(): Promise<void> {
    const inThread = (): Promise<Checkpoint> => this.#checkpointer.run(this.#file);
    if ((await inThread()).log < RESTART_LOG_AT_PAGES) return;
    const { log, checkpointed } = await inThread();
    if (checkpointed === log && this.sql.sqlite.open) this.sql.sqlite.pragma('wal_checkpoint(PASSIVE)');
  }
}
