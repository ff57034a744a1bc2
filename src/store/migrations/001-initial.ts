// Every key starts with the server's id, so one server's rows can be read, moved or deleted by themselves.
// Discord's ids are text, times are epoch milliseconds, and flags are 0 or 1.
export const initial = `
CREATE TABLE servers (
  guildId TEXT PRIMARY KEY,
  organiserRoleId TEXT,
  moderatorRoleId TEXT,
  logChannelId TEXT,
  removedAt INTEGER
) STRICT, WITHOUT ROWID;

CREATE TABLE counters (
  guildId TEXT NOT NULL,
  name TEXT NOT NULL,
  value INTEGER NOT NULL,
  PRIMARY KEY (guildId, name)
) STRICT, WITHOUT ROWID;

CREATE TABLE members (
  guildId TEXT NOT NULL,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  username TEXT NOT NULL,
  PRIMARY KEY (guildId, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE bans (
  guildId TEXT NOT NULL,
  memberId TEXT NOT NULL,
  until INTEGER NOT NULL,
  reason TEXT,
  PRIMARY KEY (guildId, memberId)
) STRICT, WITHOUT ROWID;

CREATE TABLE partyMembers (
  guildId TEXT NOT NULL,
  memberId TEXT NOT NULL,
  partyId INTEGER NOT NULL,
  PRIMARY KEY (guildId, memberId)
) STRICT, WITHOUT ROWID;

CREATE TABLE invitations (
  guildId TEXT NOT NULL,
  id INTEGER NOT NULL,
  fromId TEXT NOT NULL,
  toId TEXT NOT NULL,
  createdAt INTEGER NOT NULL,
  PRIMARY KEY (guildId, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE apartPairs (
  guildId TEXT NOT NULL,
  firstId TEXT NOT NULL,
  secondId TEXT NOT NULL,
  PRIMARY KEY (guildId, firstId, secondId),
  CHECK (firstId < secondId)
) STRICT, WITHOUT ROWID;

CREATE TABLE pools (
  guildId TEXT NOT NULL,
  id TEXT NOT NULL,
  game TEXT NOT NULL,
  name TEXT NOT NULL,
  model TEXT,
  replaysOwed INTEGER NOT NULL,
  PRIMARY KEY (guildId, id)
) STRICT, WITHOUT ROWID;
CREATE INDEX poolsToReplay ON pools (replaysOwed) WHERE replaysOwed > 0;

CREATE TABLE roleChoices (
  guildId TEXT NOT NULL,
  memberId TEXT NOT NULL,
  poolId TEXT NOT NULL,
  roles TEXT NOT NULL,
  PRIMARY KEY (guildId, memberId, poolId)
) STRICT, WITHOUT ROWID;

CREATE TABLE skillSkips (
  guildId TEXT NOT NULL,
  memberId TEXT NOT NULL,
  poolId TEXT NOT NULL,
  PRIMARY KEY (guildId, memberId, poolId)
) STRICT, WITHOUT ROWID;

CREATE TABLE ratingEvents (
  guildId TEXT NOT NULL,
  poolId TEXT NOT NULL,
  id INTEGER NOT NULL,
  at INTEGER NOT NULL,
  memberId TEXT,
  actorId TEXT,
  reason TEXT,
  change TEXT NOT NULL,
  changeId INTEGER,
  undone INTEGER NOT NULL,
  skillBefore REAL,
  skillAfter REAL,
  PRIMARY KEY (guildId, poolId, id)
) STRICT, WITHOUT ROWID;
CREATE INDEX ratingEventsByMember ON ratingEvents (guildId, memberId, poolId, id) WHERE memberId IS NOT NULL;
CREATE INDEX ratingEventsByChange ON ratingEvents (guildId, changeId) WHERE changeId IS NOT NULL;

CREATE TABLE standings (
  guildId TEXT NOT NULL,
  poolId TEXT NOT NULL,
  memberId TEXT NOT NULL,
  skill REAL NOT NULL,
  ranked INTEGER NOT NULL,
  standing TEXT NOT NULL,
  PRIMARY KEY (guildId, poolId, memberId)
) STRICT, WITHOUT ROWID;
CREATE INDEX leaderboard ON standings (guildId, poolId, skill DESC) WHERE ranked = 1;

CREATE TABLE queues (
  guildId TEXT NOT NULL,
  id INTEGER NOT NULL,
  name TEXT NOT NULL,
  channelId TEXT NOT NULL,
  poolId TEXT NOT NULL,
  settings TEXT NOT NULL,
  paused INTEGER NOT NULL,
  trouble TEXT,
  hold TEXT,
  nextRunAt INTEGER,
  lastRunAt INTEGER,
  dueAt INTEGER,
  wakes INTEGER NOT NULL,
  PRIMARY KEY (guildId, id),
  FOREIGN KEY (guildId, poolId) REFERENCES pools (guildId, id) DEFERRABLE INITIALLY DEFERRED
) STRICT, WITHOUT ROWID;
CREATE INDEX queuesDue ON queues (dueAt) WHERE dueAt IS NOT NULL;

CREATE TABLE entries (
  guildId TEXT NOT NULL,
  queueId INTEGER NOT NULL,
  memberId TEXT NOT NULL,
  roles TEXT NOT NULL,
  joinedAt INTEGER NOT NULL,
  activeAt INTEGER NOT NULL,
  passedOver INTEGER NOT NULL,
  heldFor INTEGER,
  PRIMARY KEY (guildId, queueId, memberId),
  FOREIGN KEY (guildId, queueId) REFERENCES queues (guildId, id) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED
) STRICT, WITHOUT ROWID;
CREATE INDEX entriesByMember ON entries (guildId, memberId);

CREATE TABLE matches (
  guildId TEXT NOT NULL,
  id INTEGER NOT NULL,
  queueId INTEGER,
  poolId TEXT NOT NULL,
  channelId TEXT NOT NULL,
  state TEXT NOT NULL,
  outcome TEXT,
  details TEXT NOT NULL,
  createdAt INTEGER NOT NULL,
  deadline INTEGER,
  endedAt INTEGER,
  PRIMARY KEY (guildId, id),
  CHECK (state IN ('checking', 'live', 'disputed', 'finished', 'cancelled', 'expired', 'abandoned')),
  CHECK ((state = 'finished') = (outcome IS NOT NULL))
) STRICT, WITHOUT ROWID;
CREATE INDEX matchesDue ON matches (deadline) WHERE deadline IS NOT NULL;
CREATE INDEX openMatches ON matches (guildId, state) WHERE state IN ('checking', 'live', 'disputed');

CREATE TABLE seats (
  guildId TEXT NOT NULL,
  matchId INTEGER NOT NULL,
  memberId TEXT NOT NULL,
  team INTEGER NOT NULL,
  position INTEGER NOT NULL,
  role TEXT,
  wanted TEXT NOT NULL,
  skill REAL NOT NULL,
  unrated INTEGER NOT NULL,
  playing INTEGER NOT NULL,
  ready INTEGER NOT NULL,
  vote TEXT,
  skillBefore REAL,
  skillAfter REAL,
  overallAfter REAL,
  PRIMARY KEY (guildId, matchId, memberId),
  FOREIGN KEY (guildId, matchId) REFERENCES matches (guildId, id) DEFERRABLE INITIALLY DEFERRED
) STRICT, WITHOUT ROWID;
CREATE UNIQUE INDEX oneLiveGameEach ON seats (guildId, memberId) WHERE playing = 1;
CREATE INDEX seatsByMember ON seats (guildId, memberId, matchId);

CREATE TABLE appearances (
  guildId TEXT NOT NULL,
  occasion TEXT NOT NULL,
  memberId TEXT NOT NULL,
  team INTEGER,
  at INTEGER NOT NULL,
  PRIMARY KEY (guildId, occasion, memberId)
) STRICT, WITHOUT ROWID;
CREATE INDEX appearancesByMember ON appearances (guildId, memberId, at, team);

CREATE TABLE balances (
  guildId TEXT NOT NULL,
  id INTEGER NOT NULL,
  poolId TEXT NOT NULL,
  channelId TEXT NOT NULL,
  createdAt INTEGER NOT NULL,
  revision INTEGER NOT NULL,
  draft TEXT NOT NULL,
  PRIMARY KEY (guildId, id)
) STRICT;

CREATE TABLE uploads (
  guildId TEXT NOT NULL,
  id INTEGER NOT NULL,
  memberId TEXT NOT NULL,
  createdAt INTEGER NOT NULL,
  request TEXT NOT NULL,
  bytes BLOB NOT NULL,
  PRIMARY KEY (guildId, id)
) STRICT;

CREATE TABLE posts (
  guildId TEXT NOT NULL,
  kind TEXT NOT NULL,
  subjectId INTEGER NOT NULL,
  channelId TEXT NOT NULL,
  notice TEXT,
  nonce TEXT NOT NULL,
  messageIds TEXT NOT NULL,
  revision INTEGER NOT NULL,
  announced INTEGER NOT NULL,
  attempts INTEGER NOT NULL,
  dueAt INTEGER,
  PRIMARY KEY (guildId, kind, subjectId)
) STRICT, WITHOUT ROWID;
CREATE INDEX postsDue ON posts (kind, dueAt) WHERE dueAt IS NOT NULL;

CREATE TABLE auditLog (
  guildId TEXT NOT NULL,
  id INTEGER NOT NULL,
  at INTEGER NOT NULL,
  actorId TEXT NOT NULL,
  memberId TEXT,
  summary TEXT NOT NULL,
  reason TEXT,
  PRIMARY KEY (guildId, id)
) STRICT, WITHOUT ROWID;
`;
