// What a game night should come to, written from the rules and sharing no code with the bot's queues or games.
// It is told only who was picked for a game and in which seats. Time is in whole hours, and every limit falls between
// two of them, so that the seconds that a run takes never matter. Each action returns whether it should be accepted.

export const QUEUES = [
  { id: 1, name: 'Alpha', pool: 'custom', settings: {} },
  { id: 2, name: 'Bravo', pool: 'custom', settings: { ready_check: 1800 } },
  { id: 3, name: 'Charlie', pool: 'queue-3', settings: { roles: 'tank, damage', own_ratings: true } },
];
export const COMMON_SETTINGS = { game: 'custom', team_size: 2, idle_expiry: 150, game_expiry: 210 };
export const BAN = '90m';
const HOURS = { idle: 3, check: 1, queueGame: 4, balanceGame: 3, ban: 2 };

export class Model {
  hour = 0;
  /** `{ queue, id, activeAt, held }`, where `held` is the ready check that it waits on. */
  entries = [];
  games = [];
  /** Everything that bears on ratings, in order. Corrections change it in place, as if it had always been so. */
  history = [];
  changes = [];
  balances = [];
  paused = new Set();
  bannedUntil = new Map();
  roles = new Map();

  seatOf = (game, id) => game.seats.find((seat) => seat.id === id);
  gameOf = (id) => this.games.find((game) => this.seatOf(game, id)?.playing);
  isBanned = (id) => this.bannedUntil.get(id) > this.hour;
  isFree = (id) => !this.gameOf(id) && !this.isBanned(id);
  waiting = (queue) => this.entries.filter((entry) => entry.queue === queue && !entry.held);
  plays = (id, role) => !role || (this.roles.get(id) ?? role) === role;

  #drop(isGone) {
    const gone = this.entries.filter(isGone);
    this.entries = this.entries.filter((entry) => !gone.includes(entry));
    return gone;
  }

  #end(game, state, verdict = undefined) {
    Object.assign(game, { state, verdict });
    for (const seat of game.seats) seat.playing = false;
    for (const entry of this.entries) if (entry.held === game) entry.held = undefined;
    if (state === 'abandoned' || state === 'disputed') return true;
    this.history.push({ pool: game.pool, game, hour: this.hour });
    return true;
  }

  #settle(game, verdict) {
    return this.#end(game, verdict === 'cancel' ? 'cancelled' : 'finished', verdict);
  }

  #kickOff(game) {
    Object.assign(game, { state: 'live', endsAt: this.hour + (game.queue ? HOURS.queueGame : HOURS.balanceGame) });
    this.#drop(({ id }) => this.seatOf(game, id));
  }

  addGame({ queue, pool, seats }) {
    const game = { number: this.games.length + 1, queue, pool, lineUp: 0, seats };
    this.games.push(game);
    for (const seat of seats) seat.playing = true;
    if (!queue?.settings.ready_check) return this.#kickOff(game);
    Object.assign(game, { state: 'checking', endsAt: this.hour + HOURS.check });
    for (const entry of this.entries) if (this.seatOf(game, entry.id)) entry.held = game;
  }

  /** A game that could not be posted changes nothing. */
  addUnposted(seats) {
    this.games.push({ number: this.games.length + 1, state: 'abandoned', lineUp: 0, seats });
  }

  undecidedGamesOf(id) {
    return this.games.filter((game) => ['checking', 'live', 'disputed'].includes(game.state) && this.seatOf(game, id));
  }

  join(id, queue, { skill = undefined, finished = undefined } = {}) {
    if (this.isBanned(id) || this.paused.has(queue)) return false;
    const isFrozen = this.undecidedGamesOf(id).some(({ pool }) => pool === queue.pool);
    if (skill && !isFrozen) this.history.push({ pool: queue.pool, id, change: { kind: 'declare', skill } });
    const game = this.gameOf(id);
    if (game) {
      const seat = this.seatOf(game, id);
      const reported = game.seats.some(({ team, vote }) => team === seat.team && vote);
      if (game.state === 'checking' || !(reported || game === finished)) return false;
      seat.playing = false;
    }
    const entry = this.entries.find((one) => one.queue === queue && one.id === id);
    if (entry) entry.activeAt = this.hour;
    else this.entries.push({ queue, id, activeAt: this.hour });
    return true;
  }

  leave(id, only = undefined) {
    const left = this.#drop((entry) => entry.id === id && entry.queue === (only ?? entry.queue));
    for (const { held, queue } of left) if (held?.queue === queue) this.#end(held, 'abandoned');
    return left.length > 0;
  }

  answer(id, game, ready) {
    const seat = this.seatOf(game, id);
    if (!seat || game.state !== 'checking') return false;
    if (!ready) return this.leave(id, game.queue);
    seat.ready = true;
    for (const entry of this.entries) if (entry.id === id) entry.activeAt = this.hour;
    if (game.seats.every((one) => one.ready)) this.#kickOff(game);
    return true;
  }

  report(id, rank, game, verdict, lineUp) {
    if (game.state === 'disputed' && rank === 'moderator') return this.#settle(game, verdict);
    if (game.state !== 'live' || lineUp !== game.lineUp) return false;
    if (rank !== 'member') return this.#settle(game, verdict);
    const own = this.seatOf(game, id);
    if (!own) return false;
    for (const seat of game.seats) if (seat.team === own.team) seat.vote = seat === own ? verdict : undefined;
    const theirs = game.seats.find(({ team, vote }) => team !== own.team && vote)?.vote;
    if (!theirs) return true;
    return theirs === verdict ? this.#settle(game, verdict) : this.#end(game, 'disputed');
  }

  amend(game, verdict) {
    if (game.state === 'live' || game.state === 'disputed') return this.#settle(game, verdict);
    if (game.state === 'checking' || game.state === 'abandoned' || game.verdict === verdict) return false;
    Object.assign(game, { verdict, state: verdict === 'cancel' ? 'cancelled' : 'finished' });
    return true;
  }

  /** The game in which the substitution should be made, if it should. */
  gameToMend(outId, inId) {
    const latest = this.games.findLast((game) => this.seatOf(game, outId) && !/checking|abandoned/.test(game.state));
    const game = [this.gameOf(outId), latest].find((one) => one?.state === 'live');
    return game && !this.seatOf(game, inId) && this.isFree(inId) ? game : undefined;
  }

  substitute(game, inId, seats) {
    this.leave(inId);
    game.seats = seats.map((seat) => ({ ...seat, playing: this.seatOf(game, seat.id)?.playing ?? true }));
    game.lineUp++;
  }

  changeRating(pool, id, change) {
    const event = { pool, id, change };
    this.changes.push(event);
    this.history.push(event);
    return true;
  }

  undo(change) {
    if (!this.history.includes(change)) return false;
    this.history.splice(this.history.indexOf(change), 1);
    return true;
  }

  ban(id) {
    this.bannedUntil.set(id, this.hour + HOURS.ban);
    this.leave(id);
    return true;
  }

  clear(queue) {
    for (const { id } of this.entries.filter((entry) => entry.queue === queue)) this.leave(id, queue);
    return true;
  }

  erase(id, alias) {
    if (this.undecidedGamesOf(id).some(({ state }) => state !== 'checking')) return false;
    this.leave(id);
    this.roles.delete(id);
    for (const mention of [...this.history, ...this.games.flatMap(({ seats }) => seats)]) {
      if (mention.id === id) mention.id = alias;
    }
    for (const balance of this.balances) if (balance.ids.includes(id)) balance.closed = true;
    return true;
  }

  /** Nobody could answer while the bot was down, so ready checks start again. */
  restart(hours) {
    this.hour += hours;
    for (const game of this.games) if (game.state === 'checking') game.endsAt = this.hour + HOURS.check;
  }

  runTimers() {
    for (const game of this.games.filter(({ endsAt }) => endsAt <= this.hour)) {
      if (game.state === 'live') this.#end(game, 'expired');
      if (game.state !== 'checking') continue;
      this.#drop(({ id }) => this.seatOf(game, id) && !this.seatOf(game, id).ready);
      this.#end(game, 'abandoned');
    }
  }

  dropIdle(queue) {
    this.#drop((entry) => entry.queue === queue && !entry.held && this.hour - entry.activeAt >= HOURS.idle);
  }

  canStaff(queue) {
    const ids = this.waiting(queue).map(({ id }) => id);
    const roles = queue.settings.roles?.split(', ') ?? [];
    const isStaffed = (role) => ids.filter((id) => this.plays(id, role)).length >= 2;
    return !this.paused.has(queue) && ids.length >= 4 && roles.every(isStaffed);
  }
}
