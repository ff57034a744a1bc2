import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { brief, lines, questionOf, rosterOf } from './reading.js';

const PLAIN = ['Ana 1200', 'Bo 950', 'Cy 1430'];

describe('sheets that read with no question', () => {
  test.each([
    ['no header', lines('Ana,1200', 'Bo,950', 'Cy,1430')],
    ['no header and a counter', lines('1,Ana,1200', '2,Bo,950', '3,Cy,1430')],
    ['the skill first', lines('ELO,PLAYER', '1200,Ana', '950,Bo', '1430,Cy')],
    ['headers in an unknown language', lines('Pelaaja;Taito', 'Ana;1200', 'Bo;950', 'Cy;1430')],
    [
      'a title and details above',
      lines('Player ratings,,', 'Season,4,', ',,', 'Name,Age,Rating', 'Ana,20,1200', 'Bo,31,950', 'Cy,25,1430'),
    ],
    ['a narrow title over unknown headers', lines('Talvi 2026', '', 'Pelaaja,Taito', 'Ana,1200', 'Bo,950', 'Cy,1430')],
    ['an empty margin', lines(',,', ',Name,MMR', ',Ana,1200', ',,', ',Bo,950', ',Cy,1430')],
    ['a repeated header and a total', lines('Name,MMR', 'Ana,1200', 'Name,MMR', 'Bo,950', 'Cy,1430', 'Total,3580')],
    ['a remark below', lines('Name,MMR', 'Ana,1200', 'Bo,950', 'Cy,1430', '', 'Exported on Friday')],
    ['a declared separator', lines('sep=;', 'Name;MMR', 'Ana;1200', 'Bo;950', 'Cy;1430')],
    ['spaces round quoted cells', lines('Name, MMR', 'Ana, "1,200"', 'Bo, 950', 'Cy, "1,430"')],
    ['points between thousands', lines('Name;Wertung', 'Ana;1.200', 'Bo;950', 'Cy;1.430')],
    ['narrow spaces between thousands', lines('Nom;Niveau', 'Ana;1\u202f200,00', 'Bo;950,00', 'Cy;1\u00a0430,00')],
    ['a Markdown table', lines('| Name | Elo |', '|---|--:|', '| Ana | 1200 |', '| Bo | 950 |', '| Cy | 1430 |')],
    ['a typed list', lines('1. Ana - 1200', '2. Bo - 950', '3. Cy - 1430')],
    ['a list with single spaces', lines('Ana 1200', 'Bo 950', 'Cy 1430')],
    ['a list with brackets', lines('Ana (1200)', 'Bo (950)', 'Cy (1430)')],
    [
      'a team and a captain',
      lines('Team name,Captain,Player,Rating', 'Red,Zed,Ana,1200', 'Blue,Yan,Bo,950', 'Green,Xi,Cy,1430'),
    ],
    ['players side by side', lines('Player 1,MMR 1,Player 2,MMR 2', 'Ana,1200,Bo,950', 'Cy,1430,,')],
    ['players across the columns', lines('Name,Ana,Bo,Cy', 'MMR,1200,950,1430')],
    [
      'a form tool’s own empty columns',
      lines(
        'ID,Start time,Email,Name,Your gamertag,What is your MMR? (If unsure use your peak)',
        '1,1/2/26,anonymous,,Ana,1200',
        '2,1/2/26,anonymous,,Bo,950',
        '3,1/3/26,anonymous,,Cy,1430',
      ),
    ],
    [
      'a rating beside its deviation and change',
      lines('nick,rating_deviation,rating_change,rating', 'Ana,80,5,1200', 'Bo,90,-3,950', 'Cy,70,1,1430'),
    ],
    ['an account level', lines('Name,Level,SR', 'Ana,300,1200', 'Bo,25,950', 'Cy,71,1430')],
    ['a code block round it', lines('```csv', 'Name,MMR', 'Ana,1200', 'Bo,950', 'Cy,1430', '```')],
    ['terminal colours', lines('Name,MMR', '\x1b[32mAna\x1b[0m,1200', 'Bo,950', 'Cy,1430')],
    [
      'JSON of teams',
      '{"teams":[{"name":"Red","players":[{"name":"Ana","mmr":1200},{"name":"Bo","mmr":950}]},{"players":[{"name":"Cy","mmr":1430,"kd":NaN}]}]}',
    ],
    ['a JSON list', '[{"name":"Ana","mmr":1200},{"name":"Bo","mmr":"950"},{"name":"Cy","mmr":1430},]'],
    ['JSON of names and skills', '{"Ana":1200,"Bo":950,"Cy":1430}'],
    ['JSON keyed by name', '{"Ana":{"elo":1200,"wins":2},"Bo":{"elo":950,"wins":0},"Cy":{"elo":1430,"wins":9}}'],
    [
      'nested JSON',
      '{"ok":true,"data":{"rows":[{"user":{"displayName":"Ana"},"stats":{"rating":1200}},{"user":{"displayName":"Bo"},"stats":{"rating":950}},{"user":{"displayName":"Cy"},"stats":{"rating":1430}}]}}',
    ],
    ['JSON rows', '[["Name","Skill"],["Ana",1200],["Bo",950],["Cy",1430]]'],
    ['JSON lines', lines('{"id":"Ana","skill":1200}', '{"id":"Bo","skill":950}', '{"id":"Cy","skill":1430}')],
  ])('a file with %s', async (_, file) => {
    const roster = await rosterOf(file);
    expect(brief(roster)).toEqual(PLAIN);
    expect(roster.rejected).toEqual([]);
  });

  test.each([
    [
      'whole questions',
      'lol',
      lines(
        'Timestamp,What is your Discord name?,What role do you play if your first choice is taken?,What is your main role?,"What is your current rank? If unranked, give last season\'s",Do you agree to the rules?',
        '1/2/26,Ana,Top,Mid,Gold 2,Yes',
        '1/2/26,Bo,Fill,ADC,plat 4,Yes',
      ),
      ['Ana 1400 mid/top', 'Bo 1600 bot/top/jungle/mid/support'],
    ],
    [
      'roles with bare commas at the end',
      'lol',
      lines('name,rank,roles', 'Ana,g2,mid,top', 'Bo,p4,sup'),
      ['Ana 1400 mid/top', 'Bo 1600 support'],
    ],
    [
      'tier, division and points apart',
      'lol',
      lines('summonerName,tier,rank,leaguePoints,wins', 'Ana,GOLD,II,40,9', 'Bo,MASTER,I,120,8'),
      ['Ana 1440', 'Bo 2920'],
    ],
    [
      'a role to avoid',
      'lol',
      lines('Name,Rank,Role,Role you do not want', 'Ana,Gold 2,Fill,Jungle', 'Bo,Gold 1,Top,'),
      ['Ana 1400 top/mid/bot/support', 'Bo 1500 top'],
    ],
    [
      'ticks under roles',
      'lol',
      lines('Name,Rank,Top,Jungle,Mid,ADC,Support', 'Ana,Gold 2,x,,X,,', 'Bo,Gold 1,,,,,✓'),
      ['Ana 1400 top/mid', 'Bo 1500 support'],
    ],
    [
      'a grid of choices',
      'lol',
      lines(
        'Name,Rank,Your roles [Top],Your roles [Mid],Your roles [Support]',
        'Ana,Gold 2,Secondary,Main,Never',
        'Bo,Gold 1,Never,Can play,Main',
      ),
      ['Ana 1400 mid/top', 'Bo 1500 support/mid'],
    ],
    [
      'roles put in order',
      'lol',
      lines('Name,Elo,Top preference,Mid preference,Bot preference', 'Ana,1400,2,1,3', 'Bo,1500,,2,1'),
      ['Ana 1400 mid/top/bot', 'Bo 1500 bot/mid'],
    ],
    [
      'remarks beside ranks',
      'lol',
      lines('Name,Rank', 'Ana,Gold 2 (peak Plat 1)', 'Bo,Unranked', 'Cy,"silver 1, was gold"'),
      ['Ana 1400', 'Bo unrated', 'Cy 1100'],
    ],
    [
      'names that look like ranks and roles',
      'lol',
      lines('Player,Skill', 'P1,3', 'P2,4', 'Mid,5', 'None,6'),
      ['P1 3', 'P2 4', 'Mid 5', 'None 6'],
    ],
    [
      'positions as numbers',
      'dota2',
      lines('Name,Medal,MMR,Position 1,Position 2', 'Ana,Legend 2,3300,4,5', 'Bo,Divine 1,,2,1'),
      ['Ana 3300 pos4/pos5', 'Bo 4620 pos2/pos1'],
    ],
    [
      'comfort under a merged header',
      'dota2',
      lines('Name,MMR,Comfort,,,,', ',,Pos 1,Pos 2,Pos 3,Pos 4,Pos 5', 'Ana,3300,3,1,5,2,2', 'Bo,4100,1,2,1,2,1'),
      ['Ana 3300 pos3/pos1', 'Bo 4100 pos2/pos4'],
    ],
    [
      'bare numbers as headers',
      'dota2',
      lines('Name,MMR,1,2,3,4,5', 'Ana,3300,3,1,5,2,2', 'Bo,4100,1,1,1,4,5'),
      ['Ana 3300 pos3/pos1', 'Bo 4100 pos5/pos4'],
    ],
    [
      'a rank in each role',
      'overwatch',
      lines('BattleTag,Tank,DPS,Support', 'Ana#1,Gold 2,Unranked,Diamond 5', 'Bo#2,,Silver 1,'),
      ['Ana#1 3000 support/tank', 'Bo#2 1900 damage'],
    ],
    [
      'first and last names with grades',
      'custom',
      lines('First name,Last name,Tier', 'Ana,One,S', 'Ana,Two,B+', 'Bo,One,D'),
      ['Ana One 7', 'Ana Two 5.3', 'Bo One 3'],
    ],
    [
      'a total under the comfort scores',
      'dota2',
      lines('Name,MMR,Pos 3,Pos 2,Pos 1', 'Ana,3300,5,1,5', 'Bo,4100,5,4,1', 'Cy,900,5,1,1', 'Total,8300,15,6,7'),
      ['Ana 3300 pos1/pos3', 'Bo 4100 pos3/pos2', 'Cy 900 pos3'],
    ],
    [
      'every header starting with Player',
      'lol',
      lines('Player Rank,Player Name,Player Role', 'Or 2,Ana,Mid', 'ゴールド1,Bo,Top'),
      ['Ana 1400 mid', 'Bo 1500 top'],
    ],
    [
      'first and second choices',
      'lol',
      lines('Name,Rank,First choice,Second choice', 'Ana,g1,bot,any'),
      ['Ana 1500 bot/top/jungle/mid/support'],
    ],
    [
      'numbered players and no header',
      'dota2',
      lines('player1,1200', 'player2,1300'),
      ['player1 1200', 'player2 1300'],
    ],
    [
      'a row for each role',
      'overwatch',
      lines('Name,Role,SR', 'Ana#1234,Tank,2500', 'Ana#1234,Support,2000', 'Bo#2345,DPS,3000', 'Bo#2345,Tank,1900'),
      ['Ana#1234 2500 tank/support', 'Bo#2345 3000 damage/tank'],
    ],
    [
      'a role that someone does not play',
      'overwatch',
      lines('Name,Tank rank,Support rank', "Ana,Gold 1,I don't play support", 'Bo,N/A,GM 3'),
      ['Ana 2400 tank', 'Bo 4200 support'],
    ],
    [
      'JSON with a list of rated roles',
      'overwatch',
      '[{"name":"Ana","roles":[{"role":"support","sr":2000},{"role":"tank","sr":2500}]},{"name":"Bo","roles":[{"role":"dps","sr":3000}]}]',
      ['Ana 2000 support/tank', 'Bo 3000 damage'],
    ],
    [
      "a partner's rank beside the player's",
      'lol',
      lines('Player,Partner current rank,Solo queue rank', 'Ana,Iron 1,Gold 2', 'Bo,Gold 1,'),
      ['Ana 1400', 'Bo unrated'],
    ],
    [
      'a question about a rank',
      'lol',
      lines('Name,Is your secondary role at your primary rank?,Rank', 'Ana,Silver 1,Gold 2'),
      ['Ana 1400'],
    ],
    ['levels in words', 'custom', lines('Name,Skill level', 'Ana,Beginner', 'Bo,Advanced'), ['Ana 1', 'Bo 3']],
    [
      'labelled scores',
      'custom',
      lines('Name,How good are you?', 'Ana,2 - casual', 'Bo,5 - very good'),
      ['Ana 2', 'Bo 5'],
    ],
    ['a rank from 1 to 10', 'custom', lines('Name,Rank', 'Ana,7', 'Bo,7', 'Cy,3'), ['Ana 7', 'Bo 7', 'Cy 3']],
    ['decimal commas', 'custom', lines('Name;Skill', 'Ana;7,5', 'Bo;6,125', 'Cy;8'), ['Ana 7.5', 'Bo 6.125', 'Cy 8']],
  ])('a sign-up sheet with %s', async (_, game, file, expected) => {
    const roster = await rosterOf(file, { game });
    expect(brief(roster)).toEqual(expected);
    expect(roster.rejected).toEqual([]);
  });
});

describe("other tools' exports", () => {
  test("NeatQueue's rank is a position, and its negative MMR is raised to zero", async () => {
    const roster = await rosterOf(
      lines(
        'Rank,Player Name,IGN,MMR,Wins,Losses,Total Games,Win Rate,Streak,Peak MMR,Peak Streak',
        '1,Ana,ana#eu,1210.5,9,2,11,81.8%,3,1300,5',
        '2,Bo,None,980,4,4,8,50%,-1,1050,2',
        '3,Cy,,-35,0,9,9,0%,-9,0,0',
      ),
    );
    expect(brief(roster)).toEqual(['Ana 1210.5', 'Bo 980', 'Cy 0']);
    expect(roster.players.map(({ aliases }) => aliases)).toEqual([['ana#eu'], undefined, undefined]);
    expect(roster.notes).toEqual(['Skills below zero were raised to 0: row 4 "-35".']);
  });

  test("OWcustomBalancer's CSV puts the main class first, and 0 is no rating", async () => {
    const roster = await rosterOf(
      lines(
        'BattleTag,Name,Level,Tank SR,DPS SR,Support SR,Main class,Main hero,Last updated,Private profile',
        'Ana#1,Ana,310,2900,0,2400,support,mercy,2026-01-02T10:00:00.000Z,false',
        'Ana#2,Ana,25,0,3100,0,dps,tracer,2026-01-02T10:00:00.000Z,false',
        'Cy#3,Cy,88,0,0,0,,,2026-01-02T10:00:00.000Z,true',
      ),
    );
    expect(roster.preset.id).toBe('overwatch');
    expect(brief(roster)).toEqual(['Ana 2400 support/tank', 'Ana (2) 3100 damage', 'Cy unrated']);
    expect(roster.players[0].roleSkills).toEqual({ tank: 2900, support: 2400 });
  });

  test("OWcustomBalancer's JSON lists classes best first", async () => {
    const player = {
      id: 'Ana-1',
      display_name: 'Ana',
      sr_by_class: { dps: 3000, tank: 2000, support: 2500 },
      classes: ['tank', 'dps'],
    };
    const roster = await rosterOf(JSON.stringify({ format_type: 'customs', players: [player] }));
    expect(brief(roster)).toEqual(['Ana 2000 tank/damage']);
    expect(roster.players[0].aliases).toEqual(['Ana#1']);
  });

  test("owbalancer's roles count only when active, by priority", async () => {
    const role = (rank, priority, isActive) => ({ rank, priority, isActive });
    const player = (name, classes) => ({ identity: { name }, stats: { classes } });
    const players = {
      a: player('Ana#1', { dps: role(2000, 1, true), tank: role(3500, 2, false), support: role(1800, 0, true) }),
      b: player('Bo#2', { dps: role(0, 0, false), tank: role(2600, 0, true), support: role(0, 0, false) }),
    };
    const roster = await rosterOf(JSON.stringify({ format: 'xv-1', players }));
    expect(brief(roster)).toEqual(['Ana#1 1800 support/damage', 'Bo#2 2600 tank']);
    expect(roster.players[0].roleSkills).toEqual({ damage: 2000, support: 1800 });
  });

  const tf2 = lines(
    'steamId,name,scout,soldier,demoman,medic',
    '76561198000000001,Ana,4,2,,',
    '76561198000000002,Bo,,,,5',
  );
  test("tf2pickup's classes become role skills, and a Steam id is not a Discord id", async () => {
    const { players } = await rosterOf(tf2);
    expect(players[0]).toEqual({
      row: 2,
      name: 'Ana',
      skill: 3,
      roles: ['scout', 'soldier'],
      roleSkills: { scout: 4, soldier: 2 },
    });
  });

  test("tf2pickup's classes fill an organiser's own seats", async () => {
    const roster = await rosterOf(tf2, { seats: { scout: 2, soldier: 2, demoman: 1, medic: 1 } });
    expect(brief(roster)).toEqual(['Ana 4 scout/soldier', 'Bo 5 medic']);
  });

  test("PUBobot2's ids keep every digit", async () => {
    const roster = await rosterOf(
      lines(
        'channel_id,user_id,nick,rating,deviation,wins,losses,draws',
        '900000000000000123,123456789012345678,Ana,1620,90,9,2,0',
        '900000000000000123,1234567890123456789,Bo,NULL,NULL,0,0,0',
      ),
    );
    expect(brief(roster)).toEqual(['Ana 1620', 'Bo unrated']);
    expect(roster.players.map(({ discordId }) => discordId)).toEqual(['123456789012345678', '1234567890123456789']);
  });
});

describe('questions', () => {
  test.each([
    ['skill', lines('Name,Elo,Rating', 'Ana,1200,7', 'Bo,950,4'), ['Elo', 'Rating'], 'Rating', ['Ana 7', 'Bo 4']],
    [
      'skill',
      lines('Name,Stated rank,Current rank', 'Ana,Emerald 4,', 'Bo,Iron 1,', 'Cy,Gold 1,Gold 2'),
      ['Stated rank', 'Current rank'],
      'Stated rank',
      ['Ana 2000', 'Bo 300', 'Cy 1500'],
    ],
    ['skill', lines('Name', 'Ana', 'Bo'), ['none'], 'none', ['Ana unrated', 'Bo unrated']],
    ['skill', lines('Name,Wins', 'Ana,3', 'Bo,8'), ['Wins', 'none'], 'Wins', ['Ana 3', 'Bo 8']],
    ['name', lines('Ana,Oslo,3', 'Bo,Rome,8'), ['column A', 'column B'], 'column A', ['Ana 3', 'Bo 8']],
    ['decimal', lines('Name;Skill', 'Ana;1.250', 'Bo;2.125'), ['point', 'comma'], 'comma', ['Ana 1250', 'Bo 2125']],
    ['game', lines('Name,Rank', 'Ana,Gold 1', 'Bo,Iron 3'), ['lol', 'valorant'], 'valorant', ['Ana 900', 'Bo 200']],
    ['best', lines('Name,Seed', 'Ana,1', 'Bo,3', 'Cy,2'), ['lowest', 'highest'], 'lowest', ['Ana 3', 'Bo 1', 'Cy 2']],
    [
      'scores',
      lines('Name,MMR,Top,Jungle,Mid', 'Ana,900,2,3,1', 'Bo,800,1,2,3'),
      ['comfort', 'order', 'skill'],
      'order',
      ['Ana 900 mid/top/jungle', 'Bo 800 top/jungle/mid'],
    ],
  ])('the %s is asked for %j, and the answer is followed', async (key, file, values, answer, expected) => {
    expect(await questionOf(file)).toMatchObject({ key, values });
    expect(brief(await rosterOf(file, { answers: { [key]: answer } }))).toEqual(expected);
  });

  test.each(['rating', 'C', '3', 'Rat'])('a column can be named as "%s"', async (skill) => {
    expect(brief(await rosterOf(lines('Name,Elo,Rating', 'Ana,1200,7'), { columns: { skill } }))).toEqual(['Ana 7']);
  });

  test('an unknown column or answer is refused with the choices', async () => {
    await expect(rosterOf('Name,Elo\nAna,1', { columns: { skill: 'mmr' } })).rejects.toThrow('"Name" and "Elo"');
    await expect(rosterOf('Name;Skill\nAna;1.250', { answers: { decimal: 'x' } })).rejects.toThrow(
      '"point" or "comma"',
    );
  });
});

describe('rows', () => {
  test('bad rows are reported by their spreadsheet numbers, and the rest are kept', async () => {
    const file = lines(
      'Name,Rank,Notes',
      'Ana,Gold 2,"two\nlines"',
      '',
      'Bo,banana,',
      ',Gold 1,',
      'Cy,1,500,x',
      'Di,Gold 3,',
    );
    const roster = await rosterOf(file, { game: 'lol' });
    expect(roster.players.map(({ name, row }) => [name, row])).toEqual([
      ['Ana', 2],
      ['Di', 7],
    ]);
    expect(roster.rejected).toEqual([
      { row: 4, cause: expect.stringContaining('"banana" is not a skill') },
      { row: 5, cause: 'It has no name.' },
      { row: 6, cause: expect.stringContaining('4 cells, but the header has 3') },
    ]);
  });

  test('a player with an unknown role is kept, with a note', async () => {
    const roster = await rosterOf(lines('Name,Rank,Role', 'Ana,Gold 2,mid', 'Bo,Gold 1,coach'), { game: 'lol' });
    expect(brief(roster)).toEqual(['Ana 1400 mid', 'Bo 1500']);
    expect(roster.notes.join()).toContain('row 3 "coach"');
  });

  test('a second sign-up replaces the first, and a blank rank falls back to the peak', async () => {
    const file = lines(
      'Discord username,Peak rank,Current rank',
      'ana,Gold 1,Gold 4',
      'bo,Plat 4,',
      'Ana,Gold 1,Gold 2',
    );
    const roster = await rosterOf(file, { game: 'lol' });
    expect(brief(roster)).toEqual(['bo 1600', 'Ana 1400']);
    expect(roster.notes).toEqual([
      expect.stringMatching(/"Peak rank" was used: row 3/),
      expect.stringMatching(/later row was kept: row 4/),
    ]);
  });

  test('each of several accounts in a cell is an alias', async () => {
    const { players } = await rosterOf(lines('Discord,Summoner IGN,Skill', 'ana,Ana#EUW|Ana Two#NA1,5'));
    expect(players[0].aliases).toEqual(['Ana#EUW', 'Ana Two#NA1']);
  });

  test('different people with one name are numbered without taking a name in use', async () => {
    const roster = await rosterOf(lines('Name,Skill', 'Sam,1', 'Sam,2', 'Sam (2),3'));
    expect(brief(roster)).toEqual(['Sam 1', 'Sam (3) 2', 'Sam (2) 3']);
  });

  test.each([
    ['in scientific form', ['1.23457E+17', '2,34568E+17', '1.2345678901234568e+18']],
    ['with zeros', ['123456789012345000', '223456789012345000', '1234567890123450000']],
  ])('ids rounded %s are reported and left out', async (_, ids) => {
    const roster = await rosterOf(lines('Discord ID;Name;Skill', ...ids.map((id, at) => `${id};Sample ${at};5`)));
    expect(roster.players.map(({ discordId }) => discordId)).toEqual([undefined, undefined, undefined]);
    expect(roster.notes.join()).toMatch(/rounded.*row 2.*row 3.*row 4/);
  });

  test('an id is read from a mention or a JSON number, and stands in for a missing name', async () => {
    for (const file of ['member,mmr\n<@!123456789012345678>,5', '[{"discord_id":123456789012345678,"mmr":5}]']) {
      const { players } = await rosterOf(file);
      expect(players).toMatchObject([{ name: '123456789012345678', discordId: '123456789012345678' }]);
    }
  });

  test('parties come from shared labels, or from partners who do not ask for someone else', async () => {
    const parties = async (file) => (await rosterOf(file)).players.map(({ party }) => party);
    expect(await parties(lines('Name,Skill,Party', 'Ana,1,x', 'Bo,2,X', 'Cy,3,y', 'Di,4,solo'))).toEqual([
      'x',
      'x',
      undefined,
      undefined,
    ]);
    const duos = lines('Name,Skill,Duo partner', 'Ana,1,bo', 'Bo,2,Ana', 'Cy,3,Ana', 'Di,4,Ed', 'Ed,5,');
    expect(await parties(duos)).toEqual(['Ana', 'Ana', undefined, 'Di', 'Di']);
  });
});

describe.skipIf(!process.env.SHARED_DIR)('real rosters', () => {
  test.each([
    ['dota-draft-sheet.csv', 'dota2', 'dota.json'],
    ['league-signup-form.csv', 'lol', 'league.json'],
    ['overwatch-balancer-export.json', 'overwatch', 'overwatch.json'],
  ])('%s reads as its known players, with or without the game', async (file, game, pool) => {
    const load = (...path) => readFileSync(join(process.env.SHARED_DIR, 'data', ...path));
    const { players } = JSON.parse(load('pools', pool));
    for (const [bytes, options] of [
      [load('rosters', file), { game }],
      [load('rosters', file), {}],
      [load('pools', pool), { game }],
    ]) {
      const roster = await rosterOf(bytes, options);
      const read = roster.players.map(({ name, skill, roles, roleSkills }) => ({ id: name, skill, roles, roleSkills }));
      const byId = (list) => Object.fromEntries(list.map((player) => [player.id, player]));
      expect(byId(read)).toEqual(byId(players));
    }
  });
});
